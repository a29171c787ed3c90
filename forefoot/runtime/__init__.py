"""The cache, worker processes and the sharing of cores. Nothing here knows of ships."""
