"""Figures and lists as a sentence has them."""

import math
from collections.abc import Sequence


def number(value: float, decimals: int | None = None) -> str:
    """A figure for reading: three or so digits, a true minus sign, and never '-0.0'."""
    if not math.isfinite(value):
        return "n/a"
    if decimals is None:
        decimals = 0 if abs(value) >= 99.95 else 1
    return f"{value:z,.{decimals}f}".replace("-", "\N{MINUS SIGN}")


def significant(value: float, digits: int) -> str:
    """A figure rounded to so many digits, with at most one decimal."""
    decimals = min(digits - 1 - math.floor(math.log10(abs(value) or 1)), 1)
    return number(round(value, decimals), max(decimals, 0))


def short_share(percent: float) -> str:
    """A share that falls short of the whole, and so must not be rounded up to it."""
    return "over 99%" if 99.5 <= percent < 100 else f"{number(percent, 0)}%"


def listed(parts: Sequence[str]) -> str:
    """'a', 'a and b', or 'a, b, and c'."""
    return " and ".join(parts) if len(parts) < 3 else f"{', '.join(parts[:-1])}, and {parts[-1]}"
