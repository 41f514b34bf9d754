"""Results as figures and sentences, and any figure as a file fit to print."""
