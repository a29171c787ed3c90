"""Strip theory."""
