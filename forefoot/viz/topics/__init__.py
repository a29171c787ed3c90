"""The sentences and charts of each side topic."""
