"""Compiled inner loops. They see paths as bare (PA, user) arrays and hold no propagation physics.

Every innermost loop runs over independent users or pixels, so that it vectorises.
"""
