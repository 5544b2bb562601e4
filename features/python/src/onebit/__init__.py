"""OneBit Radar on NumPy arrays.

Every flag of a command is a keyword, with underscores for its hyphens, and so is every setting of a service.
Bad input raises `InputError`, and what the command line would warn of becomes a `RadarWarning`.
"""

import json
import os
from collections.abc import Mapping
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._call import Call, plain, text
from ._errors import Error, InputError, RadarWarning
from ._result import Bound, Estimate, Points, Result, columns
from ._worker import close

__all__ = [
    "Bound",
    "Error",
    "Estimate",
    "InputError",
    "Points",
    "RadarWarning",
    "Result",
    "bound",
    "close",
    "estimate",
    "fmcw",
    "simulate",
]

FilePath = str | os.PathLike[str]
Arrays = Mapping[str, ArrayLike]


def estimate(
    capture: FilePath | Arrays | ArrayLike, estimator: str | None = None, targets: int | None = None, **settings: object
) -> Estimate:
    """Finds the targets in a capture, or in a snapshot matrix of virtual elements x pulses.

    The estimator is `ml`, unless a solver or one of its settings implies `anm`. `targets` fixes their number.
    """
    reply = Call("estimate", {"estimator": estimator, "targets": targets, **settings}).read("capture", capture).run()
    fields = _fields(reply.results[0])
    return Estimate(**fields, **columns(Estimate, fields["targets"]))


def simulate(**scene: object) -> dict[str, NDArray[Any]]:
    """Gives the arrays of a capture with its truth, or with `frame=True` those of an FMCW frame.

    What is left out is as in the standard scene. `targets` may be rows of NSF, NDF, magnitude and phase.
    """
    if "out" in scene:
        raise InputError("out: simulate returns the arrays; save them with np.savez(file, **arrays)")
    call = Call("simulate", scene)
    name = call.options["out"] = call.hold("(capture).npz", b"")
    with np.load(BytesIO(call.run().files[name])) as arrays:
        return dict(arrays)


def bound(capture: FilePath | Arrays, **options: object) -> Bound:
    """Gives the Cramér-Rao bounds at a capture's truth, as variances."""
    fields = _fields(Call("bound", options).read("capture", capture).run().results[0])
    arrays = {key: np.array(value, dtype=float) for key, value in fields.items() if isinstance(value, list)}
    return Bound(**fields | arrays)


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


def _fields(line: str) -> dict[str, Any]:
    fields: dict[str, Any] = json.loads(line)
    name = Path(fields["file"]).name
    return fields if plain(name) == name else fields | {"file": plain(name)}
