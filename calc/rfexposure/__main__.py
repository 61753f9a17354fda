"""python -m rfexposure"""

import sys

from rfexposure.cli import main

if __name__ == "__main__":
    sys.exit(main())
