#!/usr/bin/env python3
"""Times ./onebit as a user runs it, on one thread and with no flag, against the chains in NumPy.

usage: users.py [CUBE.npy CONFIG]     with a measured frame of two transmitters, if there is one
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

HERE = Path(__file__).resolve().parent
ONEBIT = HERE.parents[1] / "onebit"


def run(*words: object) -> list[float]:
    """The seconds in each line that a command prints."""
    one_thread = os.environ | {"OMP_NUM_THREADS": "1"}
    printed = subprocess.run(list(map(str, words)), capture_output=True, text=True, check=True, env=one_thread).stdout
    return [json.loads(line)["seconds"] for line in printed.splitlines()]


def theirs(script: str, *words: object) -> float:
    return statistics.median(run(sys.executable, HERE / script, *words)[0] for _ in range(3))


def ours(*words: object) -> float:
    """The mean of the later half, when Java has compiled most of the code."""
    seconds = run(ONEBIT, *words, "--threads", 1, "--json")
    return statistics.mean(seconds[len(seconds) // 2 :])


def simulated(folder: Path, count: int, *scene: object) -> list[Path]:
    run(ONEBIT, "stream", "--simulate", "--count", count, "--save", folder, "--estimator", "fft", *scene)
    return sorted(folder.glob("*.npz"))


def report(name: str, own: float, other: float) -> None:
    ratio = f"{own / other:.2g} times the rival" if own > other / 10 else f"{other / own:.0f} times as fast"
    print(f"{name}: {1e3 * own:.3g} ms against {1e3 * other:.3g} ms, {ratio}", flush=True)


def main(folder: Path, measured: list[str]) -> None:
    files = simulated(folder / "standard", 400, "--random-phase")
    report("the standard scene, 400 files", ours("estimate", *files), theirs("baseline.py", files[0]))

    scene = ("--frame", "--loops", 128, "--samples", 128, "--targets", "random 64", "--snr", 10)
    files = simulated(folder / "full", 4, *scene, "--bits", 0)
    np.save(folder / "cube.npy", np.load(files[0])["cube"])
    chain = theirs("classic.py", folder / "cube.npy", 2)
    report("frames of 64 points, 100 files", ours("estimate", *25 * files), chain)
    files = simulated(folder / "bits", 4, *scene, "--bits", 1)
    report("the same from one bit", ours("estimate", *25 * files), chain)

    files = [folder / f"street-{seed}.npz" for seed in range(8)]
    for seed, file in enumerate(files):
        run(sys.executable, HERE / "street.py", file, seed, "medium")
    chain = theirs("street.py", files[0], "--classic")
    report("fft on the medium street, 8 files", ours("estimate", *files, "--estimator", "fft"), chain)

    if measured:
        np.save(folder / "measured.npy", np.stack(100 * [np.load(measured[0]).astype("c8")]))
        own = ours("fmcw", folder / "measured.npy", "--config", measured[1])
        report("the measured frame, 100 times", own, theirs("classic.py", measured[0], 2))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as passing:
        main(Path(passing), sys.argv[1:])
