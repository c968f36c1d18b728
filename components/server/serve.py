"""The `pension-lab` command: the dashboard on a production server."""

import argparse
import gc
import os
import socket
import sys
from collections.abc import Callable, Sequence

from flask import Flask

from pension_core.errors import InputError
from pension_core.process import tune_process

from . import settings
from .turns import THREADS

# Python's 5 ms would let a thread that reads a workbook hold up each of a slider's NumPy calls.
_SWITCH_SECONDS = 0.0002
_LOGS = {
    "version": 1,
    "disable_existing_loggers": False,
    "root": {"level": "WARNING", "handlers": ["out"]},
    "loggers": {
        name: {"level": "WARNING", "handlers": ["out"], "propagate": False}
        for name in ("gunicorn.error", "gunicorn.access")
    },
    "handlers": {
        "out": {"class": "logging.StreamHandler", "stream": "ext://sys.stdout", "formatter": "line"}
    },
    "formatters": {"line": {"format": "%(asctime)s [%(process)d] %(levelname)s %(message)s"}},
}


def _option(parse: Callable[[str], int]) -> Callable[[str], int]:
    def checked(text: str) -> int:
        try:
            return parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return checked


def _why_not_free(host: str, port: int) -> str | None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        return os.strerror(error.errno) if error.errno and error.errno > 0 else "unknown address"
    return None


def _tune_server() -> None:
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.freeze()  # Workers then share these pages, and the collector never walks them again.
    tune_process()


def _run_gunicorn(server: Flask, address: str, workers: int) -> None:
    from gunicorn.app.base import BaseApplication

    from .worker import QuietLogger, SharingWorker, give_seat

    config = {
        "bind": address,
        "workers": workers,
        "worker_class": SharingWorker,
        "pre_fork": give_seat,
        "threads": THREADS,
        "keepalive": 30,
        "graceful_timeout": 3,
        "limit_request_line": 8190,
        "control_socket_disable": True,
        "logger_class": QuietLogger,
        "logconfig_dict": _LOGS,
        "on_exit": lambda _: print("Pension Lab has stopped.", flush=True),
    }

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in config.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return server

    Application().run()


def main(arguments: Sequence[str] | None = None, server: Flask | None = None) -> None:
    chosen = settings.read()
    parser = argparse.ArgumentParser(prog="pension-lab", description="Serve the dashboard.")
    default = "default: %(default)s"
    parser.add_argument("--host", default=chosen.host, help=default)
    parser.add_argument("--port", type=_option(settings.port), default=chosen.port, help=default)
    parser.add_argument(
        "--workers",
        type=_option(settings.count),
        default=chosen.workers,
        help=f"processes; {default}",
    )
    options = parser.parse_args(arguments)
    address = f"[{options.host}]" if ":" in options.host else options.host
    address += f":{options.port}"
    if reason := _why_not_free(options.host, options.port):
        parser.exit(2, f"Cannot listen on {address}: {reason}. Choose another --port or --host.\n")

    if server is None:
        from .app import create_server

        server = create_server()
    _tune_server()
    print(f"Pension Lab is at http://{address}{chosen.path}  (Ctrl+C stops it)", flush=True)
    if sys.platform == "win32":
        import waitress

        waitress.serve(server, listen=address, threads=THREADS, connection_limit=500)
    else:
        _run_gunicorn(server, address, options.workers)
