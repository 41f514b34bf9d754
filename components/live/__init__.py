"""The live loop: edits in, and out come the new scenario and the panels that changed."""
