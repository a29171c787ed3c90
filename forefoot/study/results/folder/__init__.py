"""The results folder: what it holds, and how it is replaced without loss of a user's file."""
