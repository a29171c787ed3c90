"""The study file, the pipeline that joins the stages, and results on disk."""

import time

# Source files that change after this may not be the code that is running.
IMPORTED_AT = time.time()
