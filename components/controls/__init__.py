"""The pieces that pages are built from, and the scenario panel that they all share."""
