"""Runs every preset through every view, with a reform: `python -m benchmarks.every_view`."""

import sys
from itertools import islice

from components.page.state import read_state
from components.page.tabs import VIEWS
from components.views.generations.switch import MINE
from pension_core import InputError
from pension_core.scenario.presets import preset_index

REFORM = "accrual_rate=0.5&financing=neutral"
STEPS_OF_A_JOB = 3  # enough for the first fans, and for the first solved economy


def fault(preset: str, view: str) -> str | None:
    state = read_state(f"preset={preset}&view={view}&{REFORM}")
    try:
        drawings = [state.view.draw(state.selection)]
        if state.view.job:
            steps = islice(state.view.job(state.selection), STEPS_OF_A_JOB)
            drawings += [step.drawing for step in steps if step.drawing]
    except InputError as refusal:
        return str(refusal)
    last = drawings[-1]
    words = " ".join([last.summary, *last.texts.values()]).split()
    extents = str([figure["scale"]["extent"] for figure in last.figures.values()])
    if not last.figures or "nan" in extents or any(w.startswith(("nan", "n/a")) for w in words):
        return "no charts, or a missing number"
    return None


if __name__ == "__main__":
    views = [name for name, view in VIEWS.items() if view.page == "scenario"]
    pairs = [
        (preset, view)
        for preset, entry in preset_index().items()
        for view in views
        if view != MINE or entry.has_own_rules  # one worker's pension needs a country's law
    ]
    faults = {pair: text for pair in pairs if (text := fault(*pair))}
    for (preset, view), text in faults.items():
        print(f"{preset}, {view}: {text}")
    print(f"{len(pairs) - len(faults)} of {len(pairs)} drawn")
    sys.exit(1 if faults else 0)
