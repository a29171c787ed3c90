"""Empirical resistance and roll."""
