"""The ways to pick each user's offset Δf."""
