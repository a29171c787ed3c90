"""Fine meshes around a hot spot."""
