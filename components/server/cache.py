"""Results as JSON bytes, in flask-caching and perhaps Redis. They save time, and hold no state."""

import hashlib
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import orjson
from flask import Flask, current_app
from flask_caching import Cache
from flask_caching.backends.base import BaseCache

import pension_core

from .turns import quick_job

ENTRIES = 200
LIFETIME_SECONDS = 24 * 3600
_SHARED = "shared_cache"

_cache = Cache()


class _Memory(BaseCache):
    """The bytes that were last used. Unlike SimpleCache, it neither pickles nor sorts them."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__()
        self._kept: dict[str, bytes] = {}
        self._lock = threading.Lock()

    def get(self, key: str) -> bytes | None:
        if (value := self._kept.get(key)) is not None:
            self.set(key, value)
        return value

    def set(self, key: str, value: bytes, timeout: object = None) -> bool:
        with self._lock:
            self._kept.pop(key, None)
            self._kept[key] = value
            if len(self._kept) > ENTRIES:
                del self._kept[next(iter(self._kept))]
        return True


def fingerprint(*folders: Path) -> str:
    """A hash of all the code and data in the folders."""
    digest = hashlib.sha256()
    for folder in folders:
        for path in sorted(folder.rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.relative_to(folder).as_posix().encode() + path.read_bytes())
    return digest.hexdigest()[:16]


VERSION = fingerprint(Path(pension_core.__file__).parent, Path(__file__).parents[1])


def attach(server: Flask, redis_url: str | None) -> None:
    _cache.init_app(server, {"CACHE_TYPE": f"{__name__}._Memory"})
    if redis_url:
        from .shared_cache import SharedCache

        server.extensions[_SHARED] = SharedCache(redis_url, LIFETIME_SECONDS)


def to_json(value: object) -> bytes:
    """Plain data, NumPy arrays and Dash components as JSON. NaN becomes null."""
    return orjson.dumps(value, default=_plain, option=orjson.OPT_SERIALIZE_NUMPY)


def _plain(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value.to_plotly_json()


def digest(key: object) -> str:
    """A name for plain data, which changes with the code's version too."""
    return f"{VERSION}:{hashlib.sha256(to_json(key)).hexdigest()}"


def get(key: object, *, patient: bool = False) -> bytes | None:
    """Be `patient` for a result that takes longer to compute than to fetch from a far Redis."""
    name = digest(key)
    found: bytes | None = _cache.get(name)
    shared = current_app.extensions.get(_SHARED)
    if found is None and shared and (found := shared.get(name, patient=patient)):
        _cache.set(name, found)
    return found


def put(key: object, value: bytes) -> None:
    name = digest(key)
    _cache.set(name, value)
    if shared := current_app.extensions.get(_SHARED):
        shared.put(name, value)


def cached_json(key: object, compute: Callable[[], object], keep: bool = True) -> bytes:
    """A quick `compute()` as JSON. The key must hold everything that the result depends on."""
    found = get(key) if keep else None
    if found is None:
        with quick_job():
            found = to_json(compute())
        if keep:
            put(key, found)
    return found
