"""The hull as a beam: section properties, vibration and load balance."""
