import sys

from fatigue_tui.cli import main

sys.exit(main())
