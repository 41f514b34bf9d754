"""A module or folder for each page. A page arranges panels, and imports no other page."""
