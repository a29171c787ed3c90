"""From a surface of triangles to sections."""
