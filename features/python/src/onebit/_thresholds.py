"""Threshold strategies that are NumPy functions or arrays. The worker asks for each pulse's thresholds in turn."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError


@dataclass(frozen=True)
class Pulse:
    """What a threshold function is told. It returns an array that broadcasts to `shape`, with I and Q as its parts."""

    #: From 0, in each capture.
    index: int
    #: The pulses in the capture.
    count: int
    #: Receivers x samples.
    shape: tuple[int, int]
    #: The peak of one part of the signal. The DAC reaches no further.
    full_scale: float
    #: That of one part of the signal, noise included.
    rms: float
    #: `index` x receivers x samples, each +-1 +-1j. It cannot be written to.
    earlier_signs: NDArray[np.complex128]


Strategy = Callable[[Pulse], ArrayLike] | ArrayLike


class Functions:
    """The caller's strategies in one call, by their names."""

    def __init__(self, strategies: Mapping[str, Strategy]) -> None:
        self._strategies = {
            name: strategy if callable(strategy) else _played(name, strategy) for name, strategy in strategies.items()
        }
        self._signs: NDArray[np.complex128] = np.empty(0, complex)

    def answer(self, question: Mapping[str, Any], last_signs: bytes) -> bytes:
        index, name = question["pulse"], question["name"]
        count, receivers, samples = question["shape"]
        if index == 0:
            self._signs = np.empty((count, receivers, samples), complex)
        else:
            self._signs[index - 1].flat = np.frombuffer(last_signs, np.int8).astype(float).view(complex)
        earlier = self._signs[:index]
        earlier.flags.writeable = False
        pulse = Pulse(index, count, (receivers, samples), question["full_scale"], question["rms"], earlier)
        return _fitted(f"{name}, pulse {index}", self._strategies[name](pulse), pulse.shape).astype("<c16").tobytes()


def _played(name: str, array: ArrayLike) -> Callable[[Pulse], ArrayLike]:
    numbers = _numbers(name, array)
    return lambda pulse: np.asarray(_broadcast(name, numbers, (pulse.count, *pulse.shape))[pulse.index])


def _fitted(name: str, value: object, shape: tuple[int, ...]) -> NDArray[Any]:
    return _broadcast(name, _numbers(name, value), shape)


def _numbers(name: str, value: object) -> NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError as ragged:
        raise InputError(f"thresholds: {name}: this is not an array of one shape") from ragged
    if array.dtype.kind not in "iufc":
        raise InputError(f"thresholds: {name}: expected numbers, found {type(value).__name__}")
    if not np.isfinite(array).all():
        raise InputError(f"thresholds: {name}: some are not finite")
    return array


def _broadcast(name: str, array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    try:
        return np.broadcast_to(array, shape)
    except ValueError as mismatch:
        raise InputError(f"thresholds: {name}: the shape {array.shape} does not broadcast to {shape}") from mismatch
