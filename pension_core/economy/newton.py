"""Newton's method, held back while it is far from the root, with Broyden's cheap updates.

Each gap must be scaled so that moving its own unknown by about the gap would close it. A step
solves (drag - Jacobian) step = gaps. With no drag that is Newton's step; with much it is a small
move of each price towards its market, which finds the stable equilibrium where there are several.
"""

from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from pension_core.arrays import Array

_State = TypeVar("_State")
_Gaps = Callable[[Array, _State | None], tuple[Array, _State]]

_TOLERANCE = 1e-11
_NUDGE = 1e-7
_TRIALS_AT_ONCE = 24  # more would spill out of the processor's cache
_LONGEST_STEP = 0.4
_MOST_STEPS, _MOST_JACOBIANS = 150, 12
_LEAST_CAUTION, _HOPELESS = 0.5, 8.0
_AT_ENDS, _TRIED_EVERY = 2, 8
_HEAD_START, _BRISK = 4.0, 0.65


def find_root(
    gaps_at: _Gaps[_State], point: Array, borrowed: Array | None = None
) -> tuple[_State, Array | None]:
    """`gaps_at` maps [trial, unknown] to [trial, gap], and is handed its state at a near point.

    Gives the state at the last point, and the Jacobian there. Check the gaps: the search gives up
    when it stalls. A Jacobian `borrowed` from a like problem saves most of the work, if it fits.
    """
    if borrowed is not None and (found := _with_borrowed(gaps_at, point, borrowed)):
        return found
    gaps, state = gaps_at(point[None], None)
    jacobian, jacobians, caution, fresh = None, 0, _LEAST_CAUTION, False
    for _ in range(_MOST_STEPS):
        size = np.abs(gaps).max()
        if not _TOLERANCE < size < _HOPELESS:
            break
        if jacobian is None:
            if jacobians == _MOST_JACOBIANS:
                break
            jacobian, jacobians, fresh = _jacobian(gaps_at, point, state), jacobians + 1, True
        if (step := _step(jacobian, gaps[0], caution)) is None:
            break
        if np.abs(step).max() > _LONGEST_STEP:
            caution *= 3
            continue
        new_gaps, new_state = gaps_at((point + step)[None], state)
        # The way to the root may lead uphill for a while, but an old Jacobian is not trusted far.
        if np.linalg.norm(new_gaps) < np.linalg.norm(gaps) * (1.5 if fresh else 1.1):
            jacobian = _updated(jacobian, step, (new_gaps - gaps)[0])
            point, gaps, state, fresh = point + step, new_gaps, new_state, False
            caution = max(_LEAST_CAUTION, caution / 2)
        elif fresh:
            caution *= 4
        else:
            jacobian = None
    return gaps_at(point[None], state)[1], jacobian


def _step(jacobian: Array, gaps: Array, caution: float) -> Array | None:
    """None where the equations are singular."""
    drag = caution * np.abs(gaps).max() * np.eye(len(gaps))
    try:
        return np.asarray(np.linalg.solve(drag - jacobian, gaps))
    except np.linalg.LinAlgError:
        return None


def _updated(jacobian: Array, step: Array, change: Array) -> Array:
    return jacobian + np.outer(change - jacobian @ step, step / (step @ step))


def _with_borrowed(
    gaps_at: _Gaps[_State], point: Array, jacobian: Array
) -> tuple[_State, Array] | None:
    """None as soon as the gaps do not shrink briskly."""
    gaps, state = gaps_at(point[None], None)
    allowed = _HEAD_START * np.linalg.norm(gaps)
    while (size := np.abs(gaps).max()) > _TOLERANCE:
        if (step := _step(jacobian, gaps[0], _LEAST_CAUTION)) is None:
            return None
        step *= min(1, _LONGEST_STEP / np.abs(step).max())
        new_gaps, state = gaps_at((point + step)[None], state)
        if not np.linalg.norm(new_gaps) < (allowed := allowed * _BRISK):
            return None
        jacobian = _updated(jacobian, step, (new_gaps - gaps)[0])
        point, gaps = point + step, new_gaps
    return (state, jacobian) if size <= _TOLERANCE else None


def _jacobian(gaps_at: _Gaps[_State], point: Array, state: _State) -> Array:
    return _slopes(gaps_at, point, state, np.arange(len(point)))


def _slopes(
    gaps_at: _Gaps[_State], point: Array, state: _State, unknowns: NDArray[np.intp]
) -> Array:
    """Those columns of the Jacobian."""
    trials = np.tile(point, (len(unknowns) + 1, 1))
    trials[np.arange(len(unknowns)) + 1, unknowns] += _NUDGE
    batches = np.array_split(trials, -(-len(trials) // _TRIALS_AT_ONCE))
    gaps = np.concatenate([gaps_at(batch, state)[0] for batch in batches])
    return np.asarray((gaps[1:] - gaps[0]).T / _NUDGE)


def rough_jacobian(gaps_at: _Gaps[_State], point: Array, periods: int) -> Array:
    """For unknowns and gaps that are series, of which only some periods are tried.

    Away from the ends, a nudge does what one a few periods earlier did, that much later.
    """
    every, series = np.arange(periods), len(point) // periods
    tried = every[(every < _AT_ENDS) | (every >= periods - _AT_ENDS) | (every % _TRIED_EVERY == 0)]
    unknowns = (periods * np.arange(series)[:, None] + tried).ravel()
    slopes = _slopes(gaps_at, point, gaps_at(point[None], None)[1], unknowns)
    slopes = slopes.reshape(series, periods, series, len(tried)).swapaxes(1, 2)
    inner = np.flatnonzero((tried >= _AT_ENDS - 1) & (tried < periods - _AT_ENDS))
    nearest = inner[np.abs(every[:, None] - tried[inner]).argmin(axis=1)]
    nearest[tried] = np.arange(len(tried))
    rows = every[:, None] - every + tried[nearest]
    shifted = slopes[..., rows.clip(0, periods - 1), nearest] * (rows >= 0)
    return np.asarray(shifted.swapaxes(1, 2).reshape(len(point), -1))
