"""The command line and the window."""

import os

# Read as numpy loads. The matrices are too small to share among threads, which only delay the start.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
