"""Users: a TDMA frame with an offset for each user."""
