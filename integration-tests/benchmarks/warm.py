#!/usr/bin/env python3
"""Compares a tracked stream, which starts each capture from the one before, with the same stream searched afresh.

usage: warm.py [FIRST_SEED [DRIVES]]
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import drive
import numpy as np
from drive import Chip

ONEBIT = Path(__file__).resolve().parents[2] / "onebit"
CAPTURES = 12
PERIOD = 0.05
KEYS = ("range_m", "velocity_mps", "nsf")
ERRORS = ("range_std", "velocity_std", "nsf_std")


def stream(folder: Path, *flags: str) -> list[dict[str, Any]]:
    command = [str(ONEBIT), "stream", str(folder), "--track", "--threads", "1", *flags]
    small = os.environ | {"ONEBIT_JAVA_OPTIONS": "-Xmx400m"}
    done = subprocess.run(command, capture_output=True, text=True, check=True, env=small)
    return [json.loads(line) for line in done.stdout.splitlines()]


def cloud(result: dict[str, Any], keys: tuple[str, ...] = KEYS) -> np.ndarray:
    """Rows of range, velocity and sine, or of their errors."""
    return np.array([[t[key] for key in keys] for t in result["targets"]], dtype=float) * [1, 1, 2]


def agreeing(result: dict[str, Any], other: dict[str, Any]) -> float:
    """The share of one result's points that the other has within three of their joint errors."""
    errors = np.hypot(cloud(result, ERRORS)[:, None], cloud(other, ERRORS))
    return float((abs(cloud(result)[:, None] - cloud(other)) < 3 * errors).all(-1).any(1).mean())


def measure(folder: Path, seed: int) -> None:
    drive.write(folder, seed, CAPTURES, period=PERIOD)
    things = drive.road(np.random.default_rng(seed))
    worlds = [drive.scatterers(Chip(), things, n * PERIOD) for n in range(CAPTURES)]
    command = [sys.executable, drive.__file__, str(folder / "0000.npz"), "--classic"]
    runs = {}
    for name, flags in (("from the last", []), ("afresh", ["--afresh"])):
        runs[name] = results = stream(folder, *flags)
        chain = json.loads(subprocess.check_output(command, env=os.environ | {"OMP_NUM_THREADS": "1"}))["seconds"]
        scores = [drive.judge(Chip(), things, world, cloud(r)) for world, r in zip(worlds, results, strict=True)]
        seen, ghosts = (statistics.mean(score[key] for score in scores) for key in ("seen", "ghosts"))
        ours = statistics.mean(result["seconds"] for result in results[CAPTURES // 2 :])
        print(f"seed {seed}, {name}: seen {seen:.1%}, {ghosts:.2f} ghosts, {ours:.2f} s, {ours / chain:.1f} chains")
    pairs = list(zip(*runs.values(), strict=True))[1:]
    shares = [statistics.mean(agreeing(*pair[::order]) for pair in pairs) for order in (1, -1)]
    print(f"  points that the other has within their errors: {shares[0]:.1%} and {shares[1]:.1%}", flush=True)


def main(first: int = 701, count: int = 4) -> None:
    for seed in range(first, first + count):
        with tempfile.TemporaryDirectory() as folder:
            measure(Path(folder), seed)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
