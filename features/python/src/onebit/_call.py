"""One command, from Python's values to the worker and back."""

import json
import logging
import os
import re
import warnings
import zipfile
from collections.abc import Generator, Iterable, Mapping
from contextlib import closing
from io import BytesIO
from pathlib import Path

import numpy as np

from . import _worker
from ._errors import Error, InputError, RadarWarning
from ._functions import Functions
from ._result import Design

#: The options that name a file of one array, for which the array itself will do.
_ARRAYS = ("waveforms", "calibration", "tx_codes")
#: The name of a file in memory.
_HELD = re.compile(r"\((\w+)\)\.(?:npz|txt|json|png)")


class Call:
    def __init__(self, command: str, options: Mapping[str, object]) -> None:
        self._command = command
        self._files: dict[str, bytes] = {}
        self._input = ""
        self.functions = Functions(forgiving=command == "study")
        self.options = {
            key.lower(): self.file(key.lower(), value) if key.lower() in _ARRAYS else text(value)
            for key, value in options.items()
            if value is not None
        }

    def file(self, label: str, value: object) -> str:
        """A name for a path, a mapping of arrays or one array."""
        if isinstance(value, str | os.PathLike):
            return text(value)
        return self.hold(f"({label}).npz", _npz(label, value if isinstance(value, Mapping) else {label: value}))

    def hold(self, name: str, content: bytes) -> str:
        """Sends a file with the call. An empty one is for the command to write."""
        self._files[name] = content
        return name

    def read(self, label: str, value: object) -> "Call":
        self._input = self.file(label, value)
        return self

    def thresholds(self, strategies: Mapping[str, object]) -> "Call":
        """Takes strategies by their labels. A name is that of an installed one, and needs no label."""
        names = []
        for label, strategy in strategies.items():
            if isinstance(strategy, Design):
                if "designed.file" in self.options:
                    raise InputError("thresholds: one call can play only one design")
                design = {"levels": strategy.levels.tolist(), "shares": strategy.shares.tolist()}
                self.options["designed.file"] = self.hold("(design).json", json.dumps(design).encode())
                names.append("designed")
            elif isinstance(strategy, str):
                names.append(strategy)
            else:
                names.append(re.sub(r"[^\w.-]+", "-", label).strip("-") or "function")
                self.functions.add("thresholds", names[-1], strategy)
        if names:
            self.options["thresholds"] = ",".join(names)
        return self

    def run(self) -> _worker.Reply:
        try:
            reply = _worker.ask(self._request(), self._files, self._plugins(), self.functions.answer)
        finally:
            self.functions.have_run()
        errors: list[str] = []
        for message in reply.messages:
            errors += _pass_on(message)
        if reply.status != 0:
            raise _failure(reply.status, errors)
        return reply

    def lines(self) -> Generator[str, None, None]:
        """A stream's results. Once there is one, an input that fails is only warned of."""
        errors: list[str] = []
        answered = False
        with closing(_worker.talk(self._request(), self._files, self._plugins(), self.functions.answer)) as talk:
            while True:
                try:
                    kind, line = next(talk)
                except StopIteration as end:
                    if end.value.status != 0 and not answered:
                        raise _failure(end.value.status, errors) from None
                    return
                answered |= kind == "result"
                errors += [] if kind == "result" else _pass_on(line)
                while answered and errors:
                    warnings.warn(errors.pop(0), RadarWarning, stacklevel=3)
                if kind == "result":
                    yield line

    def _request(self) -> dict[str, object]:
        if self.functions and self._command in ("compare", "study"):
            # A function may keep state from one pulse to the next, so captures must not overlap.
            self.options["threads"] = "1"
        functions = self.functions.declared()
        return {"command": self._command, "input": self._input, "options": self.options, "functions": functions}

    def _plugins(self) -> str | None:
        if "plugins" not in self.options:
            return None
        folder = Path(self.options["plugins"]).expanduser()
        if not folder.is_dir():
            raise InputError(f"{folder}: the plug-in folder does not exist")
        return str(folder.resolve())


def _pass_on(message: str) -> list[str]:
    """Warns or logs, and returns the message if it is an error."""
    kind, _, rest = plain(message).partition(": ")
    if kind == "warning":
        warnings.warn(rest, RadarWarning, stacklevel=4)
    elif kind != "error":
        logging.getLogger("onebit").info("%s", plain(message))
    return [rest] if kind == "error" else []


def _failure(status: int, errors: list[str]) -> Error:
    return (InputError if status == 2 else Error)("\n".join(errors))


def plain(message: str) -> str:
    return _HELD.sub(r"\1", message)


def text(value: object) -> str:
    """A value as the command line takes it: a list apart by spaces, and its rows by bars."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, str | bytes | os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, complex):
        return f"{value.real!r}{value.imag:+}j"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, Iterable):
        items = list(value)
        return (" | " if any(np.ndim(item) for item in items) else " ").join(map(text, items))
    return str(value)


def _npz(label: str, arrays: Mapping[str, object]) -> bytes:
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, value in arrays.items():
            if value is None:
                continue
            try:
                array = np.asarray(value)
            except ValueError as ragged:
                raise InputError(f"{label}: {name}: this is not an array of one shape") from ragged
            entry = BytesIO()
            # As in a file, what is not numbers is an error only if it is needed.
            np.save(entry, np.array("") if array.dtype.hasobject else array, allow_pickle=False)
            archive.writestr(f"{name}.npy", entry.getvalue())
    if not archive.namelist():
        raise InputError(f"{label}: there is no array in it")
    return content.getvalue()
