"""A real server and a real browser, for the tests, the benchmarks and the screenshot."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

ROOT = Path(__file__).parent.parent
DASHBOARD = (sys.executable, str(ROOT / "app.py"))
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
IDLE = "() => window.lab?.isIdle?.()"
# Chromium's features. The first two render an unseen address bar for each window. Naming any
# overrides Playwright's own list, so the rest repeat what matters from that.
_UNWANTED = (
    "WebUIOmniboxPopup",
    "WebUIOmniboxAimPopup",
    "AimEnabled",
    "DestroyProfileOnBrowserClose",
    "HttpsUpgrades",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PaintHolding",
    "PreconnectToSearch",
)
NO_CHROMIUM = (
    "Chromium is needed: install it (Debian: apt-get install chromium; macOS: brew install "
    "chromium), or set CHROMIUM to the path of Chrome or Chromium."
)


@dataclass(frozen=True)
class Server:
    port: int
    pid: int
    path: str

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}/{self.path}"


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def serving(
    command: Sequence[str] = DASHBOARD,
    *,
    port: int | None = None,
    path: str = "",
    cwd: Path = ROOT,
    env: Mapping[str, str] | None = None,
    log: IO[str] | None = None,
) -> Iterator[Server]:
    """Runs `command --port N` on loopback, from when it answers until the block ends."""
    port = port or free_port()
    process = subprocess.Popen(
        [*command, "--port", str(port)],
        cwd=cwd,
        env={**os.environ, **(env or {})},
        stdout=log or sys.__stderr__,
    )
    server = Server(port, process.pid, path)
    try:
        deadline = time.monotonic() + 60
        while not _answers(server.url):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{' '.join(command)} did not start")
            time.sleep(0.1)
        yield server
        if os.name == "posix":  # Ctrl+C does not wait for a browser's idle connections.
            process.send_signal(signal.SIGINT)
            process.wait()
    finally:
        process.terminate()
        process.wait()


def fetch(url: str) -> bytes:
    """A GET that ignores any proxy settings."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(url, timeout=30) as response:
        return response.read()


def _answers(url: str) -> bool:
    try:
        return bool(fetch(url))
    except OSError:
        return False


def chromium() -> dict[str, Any] | None:
    """Playwright's launch options for the Chromium on this machine, if there is one."""
    names = [os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    args = ["--disable-gpu", "--disable-quic", f"--disable-features={','.join(_UNWANTED)}"]
    return {"executable_path": path, "args": args} if path else None
