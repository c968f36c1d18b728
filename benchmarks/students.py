"""Visitors that send what the page sends, each over a connection of its own, on loopback."""

import gzip
import http.client
import itertools
import random
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, urlencode

import numpy as np
import orjson

from components.page.state import OPENING

from .express_page import CHARTS

COUNTRIES = ("USA", "DEU", "FIN", "NZL", "SWE", "ITA", "POL", "FRA", "GBR", "NLD")
# Fertility is the costly one: it projects a new population, with the reform and without.
SLIDERS = {"fertility": (1.3, 2.1), "accrual_rate": (0.6, 1.6), "wage_growth": (0.5, 2.0)}
RETRY_SECONDS = 1.0  # as in assets/modules/state.js
_HEADERS = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
_unused = itertools.count(1)


def fresh(lever: str) -> str:
    """A value that none of the last million requests has used, so that no cache can answer."""
    low, high = SLIDERS[lever]
    return f"{low + (high - low) * (next(_unused) * 618_033 % 1_000_003) / 1_000_003:.8f}"


@dataclass
class Record:
    """`seconds` has one entry an answer. `lost` counts answers with another scenario than asked."""

    seconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    lost: int = 0


def together(tasks: Iterable[Callable[[], None]]) -> None:
    tasks = list(tasks)
    with ThreadPoolExecutor(len(tasks)) as threads:
        for done in [threads.submit(task) for task in tasks]:
            done.result()


def faults(*records: Record) -> int:
    errors = [error for record in records for error in record.errors]
    for error in sorted(set(errors))[:3]:
        print(f"  {error}")
    return len(errors) + sum(record.lost for record in records)


def p95(record: Record) -> float:
    return float(np.percentile(record.seconds, 95)) * 1000


class Visitor:
    def __init__(self, port: int, record: Record) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
        self.record = record

    def post(self, path: str, body: object) -> bytes | None:
        """The answer, or None after noting an error."""
        try:
            self.connection.request("POST", path, orjson.dumps(body), _HEADERS)
            response = self.connection.getresponse()
            answer = response.read()
        except (OSError, http.client.HTTPException) as error:
            self.connection.close()
            self.record.errors.append(repr(error))
            return None
        if response.status != 200:
            self.record.errors.append(f"{response.status} {answer[:200]!r}")
            return None
        return gzip.decompress(answer) if response.getheader("Content-Encoding") else answer


class Student(Visitor):
    """Holds a link, as the page does, and checks that each answer is for all its changes."""

    def __init__(self, port: int, record: Record, country: str | None = None) -> None:
        """Opens the opening page, or a country with neutral financing."""
        super().__init__(port, record)
        self.link = urlencode({"preset": country, "financing": "neutral"}) if country else ""
        self.mounted: dict[str, str] = {}
        self.moved: dict[str, float] = {}
        if answer := self.post("/page/frame", {"link": self.link}):
            self._take(answer)

    def _take(self, answer: bytes) -> None:
        """The charts come last. Reading them is the laptop's work, and not for these cores."""
        frame = orjson.loads(answer[: answer.rindex(b',"content":{')] + b"}")
        self.link = frame["link"]
        self.mounted |= {slot: held["key"] for slot, held in frame["mount"].items()}

    def move(self, lever: str, due: float | None = None) -> None:
        """Times the answer from when the move was `due`, so that a late start counts too."""
        due, value = due or time.monotonic(), fresh(lever)
        self.moved[lever] = float(value)
        asked = {"link": self.link, "changes": {lever: value}, "mounted": self.mounted}
        for _ in range(5):
            if answer := self.post("/page/frame", asked):
                break
            time.sleep(RETRY_SECONDS)
        else:
            self.record.lost += 1
            return
        self.record.seconds.append(time.monotonic() - due)
        self._take(answer)
        shown = dict(parse_qsl(self.link))
        if any(float(shown.get(name, "nan")) != value for name, value in self.moved.items()):
            self.record.lost += 1

    def attend(self, start: float, seconds: int, seed: int) -> None:
        """One move in each second, at a moment of its own."""
        chance = random.Random(seed)
        start += chance.random()
        for second in range(seconds):
            time.sleep(max(0, start + second - time.monotonic()))
            if time.monotonic() > start + 2 * seconds:
                self.record.errors.append("fell too far behind")
                return
            self.move(chance.choice(list(SLIDERS)), start + second)


class Analyst(Visitor):
    """Runs Risk and Economy in turn, never the same twice, and waits when told to."""

    def work(self, end: float, number: int) -> None:
        for view in itertools.islice(itertools.cycle(["risk", "economy"]), number, 1000):
            asked = {"link": urlencode(OPENING | {"view": view, "fertility": fresh("fertility")})}
            began = time.monotonic()
            while time.monotonic() < end:
                answer = self.post("/page/job", asked)
                last = orjson.loads(answer.splitlines()[-1]) if answer else {}
                if "drawn" in last:
                    self.record.seconds.append(time.monotonic() - began)
                    break
                if "error" in last:
                    self.record.errors.append(last["error"])
                    break
                time.sleep(2 * RETRY_SECONDS)
            else:
                return


class ExpressStudent(Visitor):
    """Moves the slider of benchmarks/express_page.py."""

    def move(self, lever: str) -> None:
        asked = {
            "output": f"..{'...'.join(f'{name}.figure' for name in CHARTS)}..",
            "outputs": [{"id": name, "property": "figure"} for name in CHARTS],
            "inputs": [{"id": "slider", "property": "value", "value": float(fresh(lever))}],
            "state": [{"id": "lever", "property": "data", "value": lever}],
            "changedPropIds": ["slider.value"],
        }
        began = time.monotonic()
        if self.post("/_dash-update-component", asked):
            self.record.seconds.append(time.monotonic() - began)
