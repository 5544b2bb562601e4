"""The command that runs the jar."""

import locale
import os
import re
import shlex
import shutil
import zipfile
from pathlib import Path

from ._errors import Error

_OPTIONS = ("ONEBIT_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


def command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=Path(home, "bin") if home else None)
    if java is None:
        where = f"in JAVA_HOME, which is {home}" if home else "on the PATH"
        raise Error(f"Java 17 or later is needed, and there is no java {where}")
    packed = Path(__file__).with_name("onebit.jar")
    # After `pip install -e`, this file is in a checkout.
    built = (packed.parent / "../../../../target/run/onebit.jar").resolve()
    jar = Path(os.environ.get("ONEBIT_JAR") or (built if built.is_file() and not packed.is_file() else packed))
    if not jar.is_file():
        raise Error(f"{jar} is missing; install the package with pip, or set ONEBIT_JAR to the built jar")
    return [
        java,
        *_tuning(jar),
        *words(os.environ.get("ONEBIT_JAVA_OPTIONS", ""), windows=os.name == "nt"),
        # From Java 24 on, Felix would draw a warning about Unsafe.
        "-Dsun.misc.unsafe.memory.access=allow",
        "-jar",
        str(jar.resolve()),
    ]


def _tuning(jar: Path) -> list[str]:
    """What ./onebit gives a long job: Java compiles sooner and less, and on a few cores collects on one thread."""
    given = " ".join(os.environ.get(name, "") for name in _OPTIONS)
    serial = (os.cpu_count() or 99) <= 4 and not re.search(r"Use\w*GC|@|VMOptionsFile", given)
    files = zipfile.Path(jar, "java-options/").iterdir() if zipfile.is_zipfile(jar) else ()
    text = "".join(file.read_text("utf-8") for file in files)
    return [*(["-XX:+UseSerialGC"] if serial else []), *re.findall(r"^-\S+", text, re.MULTILINE)]


def words(options: str, *, windows: bool) -> list[str]:
    """On Windows a backslash belongs to a path, and only double quotes group."""
    reader = shlex.shlex(options, posix=True)
    reader.whitespace_split, reader.commenters = True, ""
    if windows:
        reader.escape, reader.quotes = "", '"'
    return list(reader)


def environment() -> dict[str, str]:
    """In the C locale Java can name no file outside ASCII, whereas Python takes names there as UTF-8."""
    plain = os.name != "nt" and locale.setlocale(locale.LC_CTYPE) in ("C", "POSIX")
    return dict(os.environ, LC_ALL="C.UTF-8") if plain else dict(os.environ)
