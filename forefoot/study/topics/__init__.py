"""Side topics that follow from the motions, such as operability."""
