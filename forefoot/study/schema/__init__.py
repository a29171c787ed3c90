"""The keys of a study file, and its validation."""
