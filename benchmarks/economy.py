"""Speed and convergence of the economy model: python -m benchmarks.economy [SCENARIOS [SEED]]."""

import json
import sys
import time
import warnings
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from http.client import HTTPConnection
from threading import Thread

import numpy as np

from pension_core import InputError, Scenario
from pension_core.economy.equilibrium import NoEquilibriumError
from pension_core.economy.paths import baseline_of, check_rules
from pension_core.economy.reform import economy, vote, vote_years
from pension_core.process import tune_process
from pension_core.scenario.lever import Lever
from pension_core.scenario.levers import LEVERS
from pension_core.scenario.presets import preset_index
from tools.driver import DASHBOARD, fetch, serving

TIMED = [
    ("finland-2000", {"longevity_adjustment": "observed"}),
    ("FIN", {"retirement_age": 70, "financing": "neutral"}),
    ("SWE", {"second_pillar_share": 30}),
    ("POL", {"financing": "neutral", "openness": "closed"}),
    ("DEU", {"scheme": "notional", "second_pillar_points": 4, "openness": "closed"}),
]


def draw(lever: Lever, rng: np.random.Generator) -> object:
    if lever.kind == "choice":
        return str(rng.choice(list(lever.choices)))
    value = round(rng.uniform(lever.low, lever.high), 0 if lever.kind == "integer" else 2)
    return f"{rng.integers(20, 65)}:{value}" if lever.kind == "schedule" else value


def random_scenarios(seed: int, others: float) -> Iterator[Scenario]:
    """Half are of presets with their own rules. The main levers and `openness` are drawn evenly
    over their whole ranges, and so is the share `others` of the rest. Refused rules are skipped.
    """
    rng, presets = np.random.default_rng(seed), preset_index()
    own = [name for name, entry in presets.items() if entry.standing in ("own rules", "paper")]
    while True:
        base = Scenario.from_preset(str(rng.choice(own if rng.random() < 0.5 else list(presets))))
        moved = [
            name
            for name, lever in LEVERS.items()
            if lever.group == "main" or name == "openness" or rng.random() < others
        ]
        try:
            scenario = base.with_levers(**{n: draw(base.lever(n), rng) for n in moved})
            check_rules(scenario)
        except InputError:
            continue
        yield scenario


def speed() -> None:
    print("seconds, with empty caches: one reform with welfare, and then all votes")
    for preset, levers in TIMED:
        scenario = Scenario.from_preset(preset, **levers)
        baseline_of.cache_clear()
        started = time.perf_counter()
        economy(scenario)
        solved = time.perf_counter()
        votes = [vote(scenario, year) for year in vote_years(scenario)]
        print(
            f"{solved - started:5.2f} {time.perf_counter() - solved:5.2f}  "
            f"{len(votes)} dates  {scenario.key}"
        )


def convergence(count: int, seed: int, others: float) -> None:
    print(f"\nmain levers, openness and {others:.0%} of the other levers")
    seconds, residuals, tally = [], [], Counter[str]()
    for _, scenario in zip(range(count), random_scenarios(seed, others), strict=False):
        started = time.perf_counter()
        try:
            residuals.append(economy(scenario).residual)
            tally[f"{scenario['openness']} solved"] += 1
        except NoEquilibriumError as error:
            tally[f"{scenario['openness']} failed"] += 1
            print(f"{scenario.key}\n    {error}")
        seconds.append(time.perf_counter() - started)
    print(f"{len(residuals)} of {count} converged: {dict(sorted(tally.items()))}")
    print(f"largest residual {max(residuals):.1e}")
    print(
        "seconds: median {:.2f}, 95th percentile {:.2f}, most {:.2f}".format(
            *np.percentile(seconds, [50, 95, 100])
        )
    )


def other_visitors() -> None:
    """On one worker: how long a projection takes to arrive, alone and during an economy job."""
    with serving((*DASHBOARD, "--workers", "1")) as server:
        rates = iter(np.linspace(1, 2, 1000))

        def wait() -> float:
            started = time.perf_counter()
            fetch(f"{server.url}api/v1/projection?preset=FIN&accrual_rate={next(rates):.4f}")
            return 1000 * (time.perf_counter() - started)

        def job() -> None:
            with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
                link = "view=economy&preset=SWE&second_pillar_share=30"
                connection.request("POST", "/page/job", json.dumps({"link": link}))
                connection.getresponse().read()

        alone, during, visitor = [wait() for _ in range(30)], [], Thread(target=job)
        visitor.start()
        while visitor.is_alive() and len(during) < 900:
            during.append(wait())
        visitor.join()
    print(
        f"a projection takes {np.median(alone):.0f} ms alone; during a job, "
        f"{np.median(during):.0f} ms, and at most {max(during):.0f} ms"
    )


if __name__ == "__main__":
    tune_process()  # as both commands do
    warnings.simplefilter("ignore", UserWarning)  # Random scenarios have idle levers.
    count, seed = [*map(int, sys.argv[1:]), *(200, 0)[len(sys.argv) - 1 :]]
    speed()
    other_visitors()
    for others in (0, 0.15):
        convergence(count, seed, others)
