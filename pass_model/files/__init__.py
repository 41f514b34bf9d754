"""Scenario files, links and user lists, read as people save them."""
