"""A finished run: its folder, its front, choosing a design, and pictures."""
