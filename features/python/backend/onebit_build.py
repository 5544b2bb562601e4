"""Builds the wheel for pip (PEP 517). It needs no other package, so it also works on a machine with no index."""

import base64
import hashlib
import os
import re
import subprocess
import sys
import tarfile
import zipfile
from io import BytesIO
from pathlib import Path

try:
    import tomllib
except ModuleNotFoundError:
    sys.exit(f"onebit needs Python 3.11 or later, and this is {sys.version.split()[0]}")

HERE = Path(__file__).resolve().parents[1]
CHECKOUT = HERE.parents[1]
PROJECT = tomllib.loads((HERE / "pyproject.toml").read_text("utf-8"))["project"]
JAR = "src/onebit/onebit.jar"


def _jar() -> bytes:
    """That of a source archive, or else the checkout's, which is built if need be."""
    if (HERE / JAR).is_file():
        return (HERE / JAR).read_bytes()
    launcher = [str(CHECKOUT / "onebit.cmd")] if os.name == "nt" else ["sh", str(CHECKOUT / "onebit")]
    subprocess.run([*launcher, "--version"], check=True)
    return (CHECKOUT / "target/run/onebit.jar").read_bytes()


def _metadata() -> str:
    if (HERE / "PKG-INFO").is_file():
        return (HERE / "PKG-INFO").read_text("utf-8")
    version = re.findall("<revision>(.*)</revision>", (CHECKOUT / "pom.xml").read_text("utf-8"))[0]
    return (
        f"Metadata-Version: 2.2\nName: {PROJECT['name']}\nVersion: {version}\nSummary: {PROJECT['description']}\n"
        f"Requires-Python: {PROJECT['requires-python']}\n"
        + "".join(f"Requires-Dist: {needed}\n" for needed in PROJECT["dependencies"])
    )


def _stem() -> str:
    return f"{PROJECT['name']}-{re.findall('(?m)^Version: (.*)', _metadata())[0]}"


def _sources(*patterns: str) -> dict[str, bytes]:
    files = sorted(file for pattern in patterns for file in HERE.glob(pattern))
    return {file.relative_to(HERE).as_posix(): file.read_bytes() for file in files}


def _package() -> dict[str, bytes]:
    return _sources("src/onebit/*.py", "src/onebit/py.typed") | {JAR: _jar()}


def _record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return _wheel(wheel_directory, {name.removeprefix("src/"): content for name, content in _package().items()})


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """For `pip install -e`. The package then runs from this folder, on the checkout's jar."""
    _jar()
    return _wheel(wheel_directory, {f"{PROJECT['name']}.pth": os.fsencode(HERE / "src") + b"\n"})


def _wheel(wheel_directory: str, package: dict[str, bytes]) -> str:
    info = f"{_stem()}.dist-info"
    scripts = "".join(f"{name} = {target}\n" for name, target in PROJECT["scripts"].items())
    files = package | {
        f"{info}/METADATA": _metadata().encode(),
        f"{info}/WHEEL": b"Wheel-Version: 1.0\nGenerator: onebit_build\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/entry_points.txt": f"[console_scripts]\n{scripts}".encode(),
    }
    files[f"{info}/RECORD"] = ("".join(_record(*file) for file in files.items()) + f"{info}/RECORD,,\n").encode()
    wheel = f"{_stem()}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_STORED if name.endswith(".jar") else zipfile.ZIP_DEFLATED)
    return wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = _package() | _sources("pyproject.toml", "backend/*.py") | {"PKG-INFO": _metadata().encode()}
    source = f"{_stem()}.tar.gz"
    with tarfile.open(Path(sdist_directory, source), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{_stem()}/{name}")
            entry.size = len(content)
            archive.addfile(entry, BytesIO(content))
    return source
