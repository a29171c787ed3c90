"""From a hull as it was drawn to one in Forefoot's axes and units."""
