"""The 3D pictures."""
