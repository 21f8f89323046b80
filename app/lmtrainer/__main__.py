import sys

from lmtrainer.cli import main

sys.exit(main())
