"""Prints what a loop of estimates costs from Python, beside the estimates' own time. It needs the package onebit."""

import time

import onebit

WARM_UP = 10
CALLS = 100


def main() -> None:
    captures = [onebit.simulate(seed=seed) for seed in range(WARM_UP + 2 * CALLS)]
    for capture in captures[:WARM_UP]:
        onebit.estimate(capture)
    for first in (WARM_UP, WARM_UP + CALLS):
        start = time.perf_counter()
        own = sum(onebit.estimate(capture).seconds for capture in captures[first : first + CALLS])
        whole = time.perf_counter() - start
        print(
            f"Calls {first + 1} to {first + CALLS}: {1e3 * whole / CALLS:.1f} ms each, "
            f"of which {1e3 * own / CALLS:.1f} ms are the estimate's own"
        )


if __name__ == "__main__":
    main()
