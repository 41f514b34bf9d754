"""Rates, and a module for each way of sharing the radio."""
