import sys

from catalog_helper.cli import main

if __name__ == "__main__":
    sys.exit(main())
