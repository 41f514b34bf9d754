"""The `freqtune` command: parse, call, print."""
