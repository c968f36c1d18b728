"""Time and memory of population projections and random paths."""

import tracemalloc
from statistics import median
from time import perf_counter

from pension_core.demography import (
    Assumptions,
    Uncertainty,
    build_population,
    countries,
    draw_populations,
    own_assumptions,
)

MOVED = Assumptions(fertility=1.8, longevity=1.5, migration=3)


def build_milliseconds(source: str, assumptions: Assumptions) -> float:
    start = perf_counter()
    build_population(source, assumptions)
    return 1000 * (perf_counter() - start)


def main() -> None:
    first = median(build_milliseconds(code, MOVED) for code in countries())
    print(f"First visit to a country, all three levers moved: {first:.1f} ms")
    again = median(build_milliseconds("FIN", Assumptions(1 + i / 100, 1.5, 3)) for i in range(100))
    print(f"A new fertility for a visited country: {again:.1f} ms")

    start = perf_counter()
    for path in range(0, 1500, 50):
        paths = range(path, path + 50)
        draw_populations("FIN", own_assumptions("FIN"), Uncertainty(), 1, paths, 2025)
    print(f"1,500 paths from 2025 to 2100, 50 at a time: {perf_counter() - start:.2f} s")

    tracemalloc.start()
    for code in countries():
        build_population(code, MOVED)
        draw_populations(code, MOVED, Uncertainty(), 1, range(1), 2025)
    print(f"Held after visiting every country: {tracemalloc.get_traced_memory()[0] / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
