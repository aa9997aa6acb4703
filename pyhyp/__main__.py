"""`python -m pyhyp`."""

import sys

from pyhyp._command import main

if __name__ == "__main__":
    sys.exit(main())
