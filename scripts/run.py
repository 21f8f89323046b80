"""Installs what lm-trainer needs, then starts it. Arguments are passed on to `lm-trainer`."""

import subprocess
import sys

from environment import PYTHON, prepare

if __name__ == "__main__":
    prepare()
    try:
        sys.exit(subprocess.call([str(PYTHON), "-m", "lmtrainer", *sys.argv[1:]]))
    except KeyboardInterrupt:
        sys.exit(130)
