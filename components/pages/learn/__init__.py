"""Learn: guided lessons beside the live plots, and the theory."""
