"""Tables of offsets, as people type them."""
