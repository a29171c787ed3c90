"""Motions from another program or a tank, and checks on them."""
