"""Threshold strategies that are NumPy functions or arrays. The worker asks for each pulse's thresholds in turn."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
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
    #: `index` x receivers x samples, each +-1 +-1j, or their sums over the repeats. It cannot be written to.
    earlier_signs: NDArray[np.complex128]
    #: Those that the DAC played, in the same shape.
    earlier_thresholds: NDArray[np.complex128] = field(default_factory=lambda: np.empty(0, complex))
    #: The codes, as the receivers sample them at no delay: transmitters x samples.
    waveforms: NDArray[np.complex128] = field(default_factory=lambda: np.empty(0, complex))
    #: The noise level of a sample.
    noise_sigma: float = np.nan
    #: Draws from it follow from the seed, and so can be repeated.
    random: np.random.Generator = field(default_factory=lambda: np.random.default_rng(0))


Strategy = Callable[[Pulse], ArrayLike] | ArrayLike


class Player:
    """Runs one strategy, and keeps the earlier pulses of the capture under way."""

    def __init__(self, name: str, strategy: Strategy) -> None:
        self._name = name
        self._strategy = strategy if callable(strategy) else _played(name, strategy)
        #: The signs, and the thresholds.
        self._past: NDArray[np.complex128] = np.empty(0, complex)
        self._random = np.random.default_rng(0)

    def thresholds(self, question: Mapping[str, Any], files: Mapping[str, bytes]) -> bytes:
        index = question["pulse"]
        count, receivers, samples = question["shape"]
        sent = {name: np.frombuffer(content, "<c16") for name, content in files.items()}
        if index == 0:
            self._past = np.empty((2, count, receivers, samples), complex)
            self._random = np.random.default_rng(question["seed"])
        else:
            self._past[:, index - 1] = np.reshape([sent["signs"], sent["thresholds"]], (2, receivers, samples))
        earlier = self._past[:, :index]
        earlier.flags.writeable = False
        pulse = Pulse(
            index,
            count,
            (receivers, samples),
            question["full_scale"],
            question["rms"],
            earlier_signs=earlier[0],
            earlier_thresholds=earlier[1],
            waveforms=sent["waveforms"].reshape(question["transmitters"], -1),
            noise_sigma=np.nan if question["noise_sigma"] is None else question["noise_sigma"],
            random=self._random,
        )
        return _fitted(f"{self._name}, pulse {index}", self._strategy(pulse), pulse.shape).astype("<c16").tobytes()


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
