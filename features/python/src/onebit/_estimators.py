"""Estimators that are NumPy functions."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError
from ._result import Result

Targets = Mapping[str, ArrayLike] | Result
Estimator = Callable[[dict[str, NDArray[Any]]], Targets]

#: In the order that the worker takes them.
_VALUES = ("nsf", "ndf", "delay", "nef", "magnitude", "phase")
_COLUMNS = (*_VALUES, *(f"{key}_std" for key in _VALUES))


def rows(name: str, targets: object) -> bytes:
    """A row for each target, with NaN for what the estimator leaves out."""
    fields = vars(targets) if isinstance(targets, Result) else targets
    if not isinstance(fields, Mapping) or not {"nsf", "ndf"} <= fields.keys():
        found = f"the keys {list(fields)}" if isinstance(fields, Mapping) else type(fields).__name__
        raise InputError(f"{name}: expected a mapping with nsf and ndf, found {found}")
    columns = {key: _column(f"{name}: {key}", fields[key]) for key in _COLUMNS if fields.get(key) is not None}
    count = len(columns.get("nsf", ()))
    for key in ("nsf", "ndf"):
        if key not in columns or np.isnan(columns[key]).any():
            raise InputError(f"{name}: {key}: some are not finite")
    for key, column in columns.items():
        if len(column) != count:
            raise InputError(f"{name}: {key}: it has {len(column)} values, and nsf has {count}")
        if key in _VALUES and np.isinf(column).any():
            raise InputError(f"{name}: {key}: some are not finite")
    return np.column_stack([columns.get(key, np.full(count, np.nan)) for key in _COLUMNS]).astype("<f8").tobytes()


def _column(name: str, values: ArrayLike) -> NDArray[Any]:
    column = np.ravel(values)
    if column.dtype.kind not in "iuf":
        raise InputError(f"{name}: expected real numbers, found {column.dtype}")
    return column
