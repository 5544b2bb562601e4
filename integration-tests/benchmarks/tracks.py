#!/usr/bin/env python3
"""Judges the tracks of ./onebit on the drives of drive.py: 25 captures of one-bit counts, 0.1 s apart.

usage: tracks.py [FIRST_SEED [DRIVES]]
"""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import drive
import numpy as np
from scipy.optimize import linear_sum_assignment

ONEBIT = Path(__file__).resolve().parents[2] / "onebit"
#: A track within so many metres of an object's centre holds it.
NEAR = 3
#: An object counts once it has been in view for so many seconds.
SETTLED = 0.5
SPEED = 15


def columns(rows: list[dict[str, Any]], *keys: str) -> np.ndarray:
    return np.array([[row[key] for key in keys] for row in rows], dtype=float).reshape(-1, len(keys))


def judge(results: list[dict[str, Any]], truth: list[dict[str, Any]]) -> dict[str, float]:
    first: dict[int, float] = {}
    last: dict[int, int] = {}
    held, errors, false, switches = [], [], 0, 0
    for result, world in zip(results, truth, strict=True):
        objects, tracks = world["objects"], result["tracks"]
        gaps = np.linalg.norm(columns(objects, "x_m", "y_m")[:, None] - columns(tracks, "x_m", "y_m"), axis=2)
        pairs = {k: t for k, t in zip(*linear_sum_assignment(gaps.clip(max=NEAR)), strict=True) if gaps[k, t] < NEAR}
        false += len(tracks) - len(pairs)
        for k, thing in enumerate(objects):
            if world["time_s"] - first.setdefault(thing["id"], world["time_s"]) > SETTLED - 1e-9:
                held.append(k in pairs)
            if k in pairs:
                track = tracks[pairs[k]]
                switches += last.get(thing["id"], track["id"]) != track["id"]
                last[thing["id"]] = track["id"]
                errors.append(np.hypot(track["vx_mps"] - thing["vx_mps"], track["vy_mps"] - thing["vy_mps"]))
    egos = [result["ego"] or {"vx_mps": 0, "vy_mps": 0} for result in results]
    return {
        "held": statistics.mean(held),
        "false tracks": false / len(results),
        "switches": switches,
        "median error m/s": statistics.median(errors),
        "worst own speed m/s": max(abs(np.hypot(ego["vx_mps"], ego["vy_mps"]) - SPEED) for ego in egos),
    }


def measure(seed: int) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as name:
        drive.write(Path(name), seed, 25, period=0.1)
        lines = subprocess.run([ONEBIT, "stream", name, "--track"], capture_output=True, text=True, check=True).stdout
        truth = json.loads(Path(name, "truth.json").read_text())
    return judge([json.loads(line) for line in lines.splitlines()], truth)


def show(name: str, score: dict[str, float]) -> None:
    print(f"{name}:", ", ".join(f"{key} {value:.3f}" for key, value in score.items()), flush=True)


def main(first: int = 201, count: int = 5) -> None:
    scores = []
    for seed in range(first, first + count):
        scores.append(measure(seed))
        show(f"seed {seed}", scores[-1])
    show("mean", {key: statistics.mean(score[key] for score in scores) for key in scores[0]})


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
