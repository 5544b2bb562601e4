"""The command line, as `onebit` or `python -m onebit`."""

import os
import signal
import subprocess
import sys

from . import _java
from ._errors import Error


def main() -> None:
    try:
        command = [*_java.command(), *sys.argv[1:]]
    except Error as problem:
        sys.exit(f"error: {problem}")
    if os.name == "nt":
        # Ctrl-C reaches Java too, which then keeps what it has finished. Python would kill it first.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command))
    os.execve(command[0], command, _java.environment())


if __name__ == "__main__":
    main()
