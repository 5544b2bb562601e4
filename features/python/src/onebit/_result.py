"""Results, with the keys of the JSON as attributes."""

from collections.abc import Iterable, Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.float64]


class Result(SimpleNamespace):
    """What every result has. A number that is unknown is NaN."""

    file: str

    def __init__(self, /, **fields: object) -> None:
        super().__init__(**{key: np.nan if value is None else value for key, value in fields.items()})


class Estimate(Result):
    """The targets of a capture, strongest first. With range there are also `delay`, `delay_std` and `range_m`."""

    nsf: Column
    ndf: Column
    magnitude: Column
    phase: Column
    angle_deg: Column
    nsf_std: Column
    ndf_std: Column
    magnitude_std: Column
    phase_std: Column
    angle_std: Column
    group: Column
    estimator: str
    seconds: float
    noise_sigma: float
    warnings: list[str]
    faults: list[dict[str, Any]]
    targets: list[dict[str, Any]]


class Points(Result):
    """The points of an FMCW frame, strongest first."""

    range_m: Column
    velocity_mps: Column
    angle_deg: Column
    elevation_deg: Column
    magnitude: Column
    snr_db: Column
    x_m: Column
    y_m: Column
    z_m: Column
    range_std: Column
    velocity_std: Column
    angle_std: Column
    elevation_std: Column
    velocity_step_mps: Column
    group: Column
    frame: int
    precision: str
    estimator: str
    seconds: float
    noise_sigma: float
    warnings: list[str]
    targets: list[dict[str, Any]]


class Bound(Result):
    """Variances, in the order of the true targets. With range there is also `delay`."""

    nsf: Column
    ndf: Column
    magnitude: Column
    phase: Column
    kind: str
    loss_db: dict[str, float]


def columns(kind: type[Result], rows: Iterable[Mapping[str, object]]) -> dict[str, Column]:
    """An array for each key of the targets. The usual keys are there even with no target."""
    rows = list(rows)
    keys = [key for key, hint in kind.__annotations__.items() if hint == Column]
    if not rows and kind is Estimate:
        keys += ["delay", "delay_std", "range_m", "range_std", "velocity_mps"]
    return {
        key: np.array([row.get(key) for row in rows], dtype=float)
        for key in dict.fromkeys(keys + [key for row in rows for key in row])
    }
