"""The command that runs the jar."""

import os
import shlex
import shutil
from pathlib import Path

from ._errors import Error


def command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=Path(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise Error(f"Java 17 or later is needed, and there is no java {where}")
    jar = Path(os.environ.get("ONEBIT_JAR") or Path(__file__).with_name("onebit.jar"))
    if not jar.is_file():
        raise Error(f"{jar} is missing; install the package with pip, or set ONEBIT_JAR to the built jar")
    return [
        java,
        *shlex.split(os.environ.get("ONEBIT_JAVA_OPTIONS", ""), posix=os.name != "nt"),
        # From Java 24 on, Felix would draw a warning about Unsafe. Older ones do not know the option.
        "-XX:+IgnoreUnrecognizedVMOptions",
        "--sun-misc-unsafe-memory-access=allow",
        "-jar",
        str(jar.resolve()),
    ]
