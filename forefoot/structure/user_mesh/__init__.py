"""Completes a mesh that a user supplies."""
