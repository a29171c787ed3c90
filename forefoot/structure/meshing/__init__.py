"""From panels and stiffeners to elements."""
