"""Results, with the keys of the JSON as attributes."""

from collections.abc import Iterable, Mapping
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.float64]


class Result(SimpleNamespace):
    """The keys of a command's JSON, as attributes or by index. A number that is unknown is NaN."""

    def __init__(self, /, **fields: object) -> None:
        super().__init__(**{key: np.nan if value is None else value for key, value in fields.items()})

    def __getitem__(self, key: str) -> Any:  # noqa: ANN401
        return vars(self)[key]


class Estimate(Result):
    """The targets of a capture, strongest first. With range or height there are more, such as `delay` and `nef`."""

    file: str
    loss_db: float
    weakest_magnitude: float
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
    snr_db: Column
    group: Column
    complete: bool
    time_s: float
    estimator: str
    seconds: float
    noise_sigma: float
    warnings: list[str]
    faults: list[dict[str, Any]]
    targets: list[dict[str, Any]]


class Points(Result):
    """The points of an FMCW frame, strongest first."""

    file: str
    loss_db: float
    weakest_magnitude: float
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
    complete: bool
    time_s: float
    warnings: list[str]
    faults: list[dict[str, Any]]
    targets: list[dict[str, Any]]


class Bound(Result):
    """Variances, in the order of the true targets. With range there is also `delay`.

    A frame has `range`, `velocity`, `angle` and `elevation` instead, where its radar tells them.
    """

    file: str
    nsf: Column
    ndf: Column
    magnitude: Column
    phase: Column
    kind: str
    loss_db: dict[str, float]


class Design(Result):
    """The best shares of a DAC's levels. It can be given as `thresholds`."""

    levels: Column
    shares: Column
    loss_db: float
    floor_db: float
    uniform_loss_db: float
    zero_loss_db: float


class Loss(Result):
    """One strategy at one SNR, in dB against the unquantized bound."""

    thresholds: str
    snr: float
    loss_db: float
    stored_share: float


class Reach(Result):
    """One receiver: the range at which it finds the object nine times in ten, and the whole curve."""

    receiver: str
    range_m: float
    loss_db: float
    bits_per_s: float
    ranges_m: Column
    chances: Column


class Study(Result):
    """`summary` has a row for each radar and swept value, as in summary.csv."""

    summary: list[dict[str, Any]]
    warnings: list[str]


def columns(kind: type[Result], rows: Iterable[Mapping[str, object]]) -> dict[str, Column]:
    """An array for each key of the targets. The usual keys are there even with no target."""
    rows = list(rows)
    keys = [key for key, hint in kind.__annotations__.items() if hint == Column]
    if not rows and kind is Estimate:
        keys += ["delay", "delay_std", "range_m", "range_std", "velocity_mps", "velocity_std", "x_m", "y_m", "z_m"]
        keys += ["nef", "nef_std", "elevation_deg", "elevation_std"]
    return {
        key: np.array([row.get(key) for row in rows], dtype=float)
        for key in dict.fromkeys(keys + [key for row in rows for key in row])
    }
