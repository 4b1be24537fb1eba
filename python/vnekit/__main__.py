"""The `vnekit` command, which is the native program that the package carries."""

import os
import signal
import sys
from pathlib import Path

from vnekit import _core


def main() -> None:
    # Beside the extension, which an editable install keeps apart from this file.
    program = Path(_core.__file__).parent / "bin" / "vnekit"
    # Python ignores these, and the program would inherit that.
    for ignored in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored, signal.SIG_DFL)
    os.execv(program, ["vnekit", *sys.argv[1:]])


if __name__ == "__main__":
    main()
