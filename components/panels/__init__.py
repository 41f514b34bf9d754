"""A module for each plot: its card, the inputs it depends on, its data, figure and table."""
