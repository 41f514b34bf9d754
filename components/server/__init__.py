"""Hosting: settings, cache, request guards, and the channel that every callback uses."""
