import os
import sys

if __name__ == "__main__":
    if getattr(sys, "frozen", False) and os.environ.get("CATALOG_HELPER_PDF_WORKER"):
        from catalog_helper.features.sources.pdf_file import worker

        worker.main()
    else:
        from catalog_helper.cli import main

        sys.exit(main())
