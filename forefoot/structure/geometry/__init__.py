"""From a design and the hull's lines to panels and stiffeners."""
