"""Compiled inner loops, on bare arrays. All kernels live here: this folder keys their cache.

Every innermost loop runs over independent users or pixels, so that it vectorises.
"""
