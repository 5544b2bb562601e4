"""OneBit Radar on NumPy arrays.

Every flag of a command is a keyword, with underscores for its hyphens, and so is every setting of a service.
Bad input raises `InputError`, and what the command line would warn of becomes a `RadarWarning`.
"""

import json
import os
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from numbers import Number
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._call import Call, plain, text
from ._errors import Error, InputError, RadarWarning
from ._estimators import Estimator, Targets
from ._functions import arrays
from ._result import Bound, Design, Estimate, Loss, Points, Reach, Result, Study, columns
from ._thresholds import Pulse, Strategy
from ._worker import close

__all__ = [
    "Bound",
    "Design",
    "Error",
    "Estimate",
    "InputError",
    "Loss",
    "Points",
    "Pulse",
    "RadarWarning",
    "Reach",
    "Result",
    "Study",
    "bound",
    "close",
    "compare",
    "design",
    "estimate",
    "fmcw",
    "load",
    "reach",
    "score",
    "simulate",
    "stream",
    "study",
]

FilePath = str | os.PathLike[str]
Arrays = Mapping[str, ArrayLike]
Thresholds = str | Design | Strategy


def estimate(
    capture: FilePath | Arrays | ArrayLike, estimator: str | None = None, targets: int | None = None, **settings: object
) -> Estimate:
    """Finds the targets in a capture or a frame, or in a snapshot matrix of virtual elements x pulses.

    The estimator is `ml`, unless a solver or one of its settings implies `anm`. `targets` fixes their number.
    """
    reply = Call("estimate", {"estimator": estimator, "targets": targets, **settings}).read("capture", capture).run()
    fields = _fields(reply.results[0])
    return Estimate(**fields, **columns(Estimate, fields["targets"]))


def simulate(*, thresholds: Thresholds | None = None, **scene: object) -> dict[str, NDArray[Any]]:
    """Gives the arrays of a capture with its truth, or with `frame=True` those of an FMCW frame.

    What is left out is as in the standard scene. `targets` may be rows of NSF, NDF, magnitude and phase.
    `thresholds` is a strategy's name, a `Design`, a function of a `Pulse`, or an array of pulses x receivers x samples.
    """
    if "out" in scene:
        raise InputError("out: simulate returns the arrays; save them with np.savez(file, **arrays)")
    call = Call("simulate", scene).thresholds(_labelled([] if thresholds is None else [thresholds]))
    name = call.options["out"] = call.hold("(capture).npz", b"")
    return arrays(call.run().files[name])


def load(capture: FilePath | Arrays) -> dict[str, NDArray[Any]]:
    """Gives any capture, packed or not, with plain `signs` or `counts` and a threshold for every sample."""
    call = Call("convert", {}).read("capture", capture)
    name = call.options["out"] = call.hold("(plain).npz", b"")
    return arrays(call.run().files[name])


def compare(
    thresholds: Thresholds | Sequence[Thresholds] | Mapping[str, Thresholds] | None = None, **scene: object
) -> list[Loss]:
    """Gives the loss of strategies at each `snr`. By default they are all that are installed.

    A mapping gives labels to functions and arrays. `plot` names a PNG or SVG for the chart.
    """
    strategies: dict[str, object]
    if isinstance(thresholds, Mapping):
        strategies = dict(thresholds)
    elif isinstance(thresholds, list | tuple) and not any(isinstance(each, Number | list) for each in thresholds):
        strategies = _labelled(thresholds)
    else:
        strategies = _labelled([] if thresholds is None else [thresholds])
    call = Call("compare", scene).thresholds(strategies)
    if "plot" not in call.options:
        call.options["plot"] = call.hold("(plot).png", b"")
    order = call.options.get("thresholds", "").split(",")
    rows = [Loss(**json.loads(line)) for line in call.run().results]
    return sorted(rows, key=lambda row: ([*order, row.thresholds].index(row.thresholds), row.thresholds, row.snr))


def reach(receivers: str | Sequence[str | int] | None = None, **scene: object) -> list[Reach]:
    """Tells how far each receiver sees the object that `find` or `rcs_dbsm` names, in the world of the scene.

    A receiver is its bits and then any strategy, as in `[12, 4, "1 servo"]`. `trials` checks the curves with ml.
    """
    named = receivers if receivers is None or isinstance(receivers, str) else " | ".join(map(str, receivers))
    rows = [json.loads(line) for line in Call("reach", {"receivers": named, **scene}).run().results]
    return [Reach(**row | {key: np.array(row[key], dtype=float) for key in ("ranges_m", "chances")}) for row in rows]


def design(goal: str | None = None, **scene: object) -> Design:
    """Finds the best shares of the DAC's levels. The goal, or `for_`, is "all", "frequencies" or "detection"."""
    fields = json.loads(Call("design", {"for_": goal, **scene}).run().results[0])
    return Design(**fields | {key: np.array(fields[key]) for key in ("levels", "shares")})


def study(
    name: FilePath,
    out: FilePath | None = None,
    *,
    estimators: Mapping[str, Estimator] | None = None,
    thresholds: str | Mapping[str, Strategy] | None = None,
    **options: object,
) -> Study:
    """Runs a study file, or a bundled study by its name. The trials, charts and report are kept only with `out`.

    `estimators` and `thresholds` give names to functions, and the study's file uses them as it does any service's.
    An estimator gets a capture's arrays, and returns a mapping with `nsf` and `ndf`. If it raises, one trial fails.
    """
    if not isinstance(estimators or {}, Mapping):
        raise InputError('estimators: expected a mapping of names to functions, such as {"mine": f}')
    named = thresholds if isinstance(thresholds, Mapping) else {}
    if callable(thresholds):
        raise InputError('thresholds: expected a mapping of names to functions, such as {"mine": g}')
    with tempfile.TemporaryDirectory(prefix="onebit-") as passing:
        common = None if isinstance(thresholds, Mapping) else thresholds
        call = Call("study", {"out": out or passing, "thresholds": common, **options}).read("study", name)
        for kind, functions in (("estimator", estimators or {}), ("thresholds", named)):
            for label, function in functions.items():
                call.functions.add(kind, label, function)
        reply = call.run()
    return Study(**json.loads(reply.results[0]) | {"out": out})


def score(result: Targets, capture: FilePath | Arrays) -> Result:
    """Scores targets against a capture's truth, as `estimate` scores its own.

    `result` is a mapping with `nsf` and `ndf`, and perhaps `delay`, `nef`, `magnitude` and `phase`, or an `Estimate`.
    """
    call = Call("estimate", {"estimator": "result"}).read("capture", capture)
    call.functions.add("estimator", "result", lambda _: result)
    fields = json.loads(call.run().results[0])
    if "score" not in fields:
        raise InputError("capture: true_nsf, true_ndf, true_amplitude: missing, and a score needs the truth")
    return Result(**fields["score"])


def stream(
    recording: FilePath | None = None, out: FilePath | Sequence[FilePath] | None = None, **options: object
) -> Iterator[Estimate | Points]:
    """Yields each result of a folder or a recording as it comes, or those of `watch=FOLDER` or `simulate=True`.

    With `track=True` a result also has `tracks` and `ego`. Closing the iterator ends the stream and its files.
    """
    if not isinstance(options.get("thresholds", ""), str):
        raise InputError("thresholds: a stream takes the name of an installed strategy")
    call = Call("stream", options)
    if out is not None:
        call.options["out"] = text(out) if isinstance(out, str | os.PathLike) else "\n".join(map(text, out))
    with closing((call if recording is None else call.read("recording", recording)).lines()) as lines:
        for fields in map(_fields, lines):
            kind = Points if "frame" in fields else Estimate
            yield kind(**fields, **columns(kind, fields["targets"]))


def bound(capture: FilePath | Arrays, **options: object) -> Bound:
    """Gives the Cramér-Rao bounds at the truth of a capture or a frame, as variances."""
    fields = _fields(Call("bound", options).read("capture", capture).run().results[0])
    variances = {key: np.array(value, dtype=float) for key, value in fields.items() if isinstance(value, list)}
    return Bound(**fields | variances)


def fmcw(
    recording: FilePath | Arrays | ArrayLike, config: FilePath | Mapping[str, object] | None = None, **options: object
) -> list[Points]:
    """Finds the points in each frame of a recording, or of a cube of loops x channels x samples.

    `config` is a file, or a mapping with the keys of a properties file. A simulated frame needs none.
    `frames` is a frame's number, a range, or text such as "0-9".
    """
    frames = options.get("frames")
    if isinstance(frames, range):
        if frames.step != 1 or not frames:
            raise InputError(f"frames: {frames} is not one frame after another")
        options["frames"] = f"{frames[0]}-{frames[-1]}"
    call = Call("fmcw", options).read("recording", recording)
    if isinstance(config, Mapping):
        lines = "".join(f"{key} = {text(value)}\n" for key, value in config.items() if value is not None)
        call.options["config"] = call.hold("(config).txt", f"{lines}\n".encode())
    elif config is not None:
        call.options["config"] = text(config)
    return [Points(**fields, **columns(Points, fields["targets"])) for fields in map(_fields, call.run().results)]


def _labelled(strategies: Sequence[object]) -> dict[str, object]:
    """Functions go by their names, and a label that is taken gets a number."""
    names = [strategy for strategy in strategies if isinstance(strategy, str)]
    labelled: dict[str, object] = {}
    for strategy in strategies:
        label = getattr(strategy, "__name__", "function" if callable(strategy) else "array").strip("<>")
        if isinstance(strategy, str):
            label = strategy
        elif label in labelled or label in names:
            label = f"{label}-{len(labelled) + 1}"
        labelled[label] = strategy
    return labelled


def _fields(line: str) -> dict[str, Any]:
    fields: dict[str, Any] = json.loads(line)
    name = Path(fields["file"]).name
    return fields if plain(name) == name else fields | {"file": plain(name)}
