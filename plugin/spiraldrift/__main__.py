"""Lets `python -m spiraldrift` stand for the command `spiraldrift`."""

import sys

from spiraldrift._command import main

sys.exit(main())
