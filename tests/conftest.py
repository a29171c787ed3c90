import os

# The tests run in one process for each core, so threads in the linear algebra would only compete.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
# Every test does its own work, and leaves the user's cache alone.
os.environ["FOREFOOT_CACHE"] = "off"

SLOWEST = ("test_demo.py", "test_export_calculix.py", "test_other_hulls.py")


def pytest_collection_modifyitems(items):
    """The slowest files start first, so that no process is left with one at the end."""
    items.sort(key=lambda item: (item.path.name not in SLOWEST, item.path.parent.name != "study"))
