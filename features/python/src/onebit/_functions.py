"""The caller's functions in one call. The worker asks for their answers, and each side waits for the other."""

import re
import struct
import traceback
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from . import _code, _estimators
from ._errors import InputError
from ._estimators import Estimator
from ._thresholds import Player, Strategy


class Functions:
    """With `forgiving`, an exception is handed to the worker as text, where it fails one trial."""

    def __init__(self, *, forgiving: bool) -> None:
        self._forgiving = forgiving
        self._given: dict[str, object] = {}
        self._hashes: dict[str, str] = {}
        self._players: dict[str, Player] = {}

    def __bool__(self) -> bool:
        return bool(self._given)

    def add(self, kind: str, name: str, function: object) -> None:
        if not re.fullmatch(r"[\w.-]+", name):
            raise InputError(f"{kind}: '{name}' cannot be a name; use letters, digits, hyphens and underscores")
        if kind == "thresholds":
            self._players[name] = Player(name, cast(Strategy, function))
        elif not callable(function):
            raise InputError(f"{kind}: {name}: expected a function, found {type(function).__name__}")
        self._given[f"{kind} {name}"] = function
        self._hashes[f"{kind} {name}"] = _code.identity(function) if self._forgiving else "-"

    def declared(self) -> dict[str, str]:
        return {key: f"{self._hashes[key]} {getattr(each, 'version', '1.0.0')}" for key, each in self._given.items()}

    def have_run(self) -> None:
        for key, function in self._given.items() if self._forgiving else ():
            _code.has_run(function, self._hashes[key])

    def answer(self, question: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
        try:
            answer = self._answer(question, files)
        except Exception as problem:
            if not self._forgiving:
                raise
            text = f"the function '{question['name']}' failed: {_one_line(problem)}".encode(errors="replace")
            return struct.pack("<i", -len(text)) + text
        return struct.pack("<i", len(answer)) + answer

    def _answer(self, question: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
        name = question["name"]
        if question["ask"] == "thresholds":
            return self._players[name].thresholds(question, files)
        capture = arrays(files["capture"])
        if "targets" in question:
            capture["targets"] = np.array(question["targets"])
        return _estimators.rows(name, cast(Estimator, self._given[f"estimator {name}"])(capture))


def arrays(npz: bytes) -> dict[str, NDArray[Any]]:
    with np.load(BytesIO(npz)) as stored:
        return dict(stored)


def _one_line(problem: Exception) -> str:
    """The exception, and then the calls that led to it, innermost first and without ours."""
    here = Path(__file__).parent
    calls = [call for call in traceback.extract_tb(problem.__traceback__) if Path(call.filename).parent != here]
    places = [f"{call.filename}, line {call.lineno}, in {call.name}: {call.line}" for call in reversed(calls)]
    return " ".join(" | ".join([f"{type(problem).__name__}: {problem}", *places]).split())
