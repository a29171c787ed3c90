"""Wave pressure, inertia and hull-girder loads."""
