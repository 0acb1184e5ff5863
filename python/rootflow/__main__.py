"""The `rootflow` command."""

import signal
import sys

from . import _native


def main() -> int:
    # Python would hold Ctrl-C back until the command is over, and then print a traceback.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["rootflow", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
