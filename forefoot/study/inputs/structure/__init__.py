"""The structure, its steel and its cargo, or the user's own model."""
