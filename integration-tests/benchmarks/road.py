#!/usr/bin/env python3
"""Judges ./onebit on the roads of drive.py, and times it against that file's classic chain.

usage: road.py [FIRST_SEED [SCENES]]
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
KINDS = {
    "one-bit counts": (Chip(), "counts", 15),
    "full precision": (Chip(), "full", 15),
    "counts, 20 dBm": (Chip(power_dbm=20), "counts", 15),
    "counts, parked": (Chip(), "counts", 0),
    "counts, 511 chips x 64 pulses, 2 x 4": (Chip(chips=511, repeats=16, pulses=64, tx=2), "counts", 15),
    "counts, 2047 chips x 64 pulses, 4 x 8": (Chip(chips=2047, repeats=4, pulses=64, rx=8), "counts", 15),
}


def estimate(files: list[Path]) -> list[dict[str, Any]]:
    command = [str(ONEBIT), "estimate", "--threads", "1", "--json", *map(str, files)]
    small = os.environ | {"ONEBIT_JAVA_OPTIONS": "-Xmx400m"}
    done = subprocess.run(command, capture_output=True, text=True, check=True, env=small)
    return [json.loads(line) for line in done.stdout.splitlines()]


def report(name: str, scores: list[dict[str, float]]) -> None:
    seen = [score["seen"] for score in scores]
    ghosts = statistics.mean(score["ghosts"] for score in scores)
    print(f"{name}: {len(seen)} roads, seen {statistics.mean(seen):.1%}, least {min(seen):.0%}, {ghosts:.2f} ghosts")


def measure(folder: Path, name: str, seeds: range) -> None:
    chip, kind, speed = KINDS[name]
    files = [folder / f"{seed}.npz" for seed in seeds]
    worlds = []
    for seed, file in zip(seeds, files, strict=True):
        rng = np.random.default_rng(seed)
        things = drive.road(rng, speed)
        worlds.append((things, drive.scatterers(chip, things, 0, speed)))
        np.savez(file, allow_pickle=False, **drive.capture(rng, chip, worlds[-1][1], kind))
    results = estimate(files)
    clouds = [np.array([[t["range_m"], t["velocity_mps"], 2 * t["nsf"]] for t in r["targets"]]) for r in results]
    report(name, [drive.judge(chip, *world, cloud) for world, cloud in zip(worlds, clouds, strict=True)])
    print("  misfits named:", sum(any(fault["kind"] == "misfit" for fault in r["faults"]) for r in results))
    if (chip, speed) == (Chip(), 15):
        chain = [drive.classic(dict(np.load(file))) for file in files]
        report("  the classic chain", [drive.judge(chip, *w, cloud) for w, cloud in zip(worlds, chain, strict=True)])
        command = [sys.executable, drive.__file__, str(files[0]), "--classic"]
        theirs = json.loads(subprocess.check_output(command, env=os.environ | {"OMP_NUM_THREADS": "1"}))["seconds"]
        ours = statistics.mean(result["seconds"] for result in results[len(results) // 2 :])
        print(f"  the later half took {ours:.2f} s each, or {ours / theirs:.0f} times the chain's {theirs:.4f} s")


def main(first: int = 101, count: int = 12) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for number, name in enumerate(KINDS):
            measure(Path(folder), name, range(first, first + (count if number < 2 else max(1, count // 3))))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
