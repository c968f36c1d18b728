"""Steady states and transitions in which every market clears."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pension_core.arrays import Array
from pension_core.economy.grid import Grid
from pension_core.economy.markets import Outcome, evaluate, unknowns
from pension_core.economy.model import Model, Opening
from pension_core.economy.newton import find_root, rough_jacobian
from pension_core.errors import InputError

TOLERANCE = 1e-8


class NoEquilibriumError(InputError):
    """The search for prices ended with a market that does not clear."""


@dataclass(frozen=True)
class Equilibrium:
    """`residual` is the largest gap in any market and period, Walras's law included.

    `jacobian` is by [gap, period, unknown, period], if the search ended with one.
    """

    outcome: Outcome
    residual: float
    jacobian: Array | None

    def opening_after(self, period: int, grid: Grid) -> Opening:
        """What this period leaves to a transition on `grid` that starts in the next."""
        outcome = self.outcome
        firms, pensions, finances = outcome.firms, outcome.pensions, outcome.finances
        cohorts = slice(None) if outcome.model.grid.steady else slice(period + 1, None)

        def last(series: Array) -> float:
            return float(series[0, period])

        def held(cells: Array) -> Array:
            return np.asarray((cells[0, cohorts] * (grid.period == -1)).sum(-1))

        return Opening(
            fund=last(finances.fund),
            factor=last(pensions.factor),
            prefunded=last(finances.prefunded),
            contribution_rate=last(finances.rate),
            capital=last(firms.capital),
            equity=last(firms.equity),
            firm_debt=last(firms.debt),
            foreign_assets=last(outcome.foreign_assets),
            interest=last(outcome.model.grid.lead(pensions.interest)),
            wage=last(pensions.wage),
            closing_workforce=float(outcome.model.world.closing_workforce[period]),
            labour_cost=last(pensions.labour_cost),
            price=last(pensions.price),
            effort=last(pensions.effort),
            charged=float(outcome.model.scheme.charged[period]),
            assets=held(outcome.assets),
            accounts=held(outcome.flows.accounts),
            rights={
                name: _past_rights(rights[0, cohorts], grid) * held(pensions.indexes[name])[:, None]
                for name, rights in outcome.flows.rights.items()
            },
        )


def _past_rights(rights: Array, grid: Grid) -> Array:
    past = 1 - grid.ahead
    past[:, -1] = 1  # rights older than the model
    return rights * past


def steady_state(model: Model, near: Equilibrium | None = None) -> Equilibrium:
    """The search starts at the last period of `near`, or else at normal hours and capital."""
    if near:
        return _solve(model, {name: path[:, -1:] for name, path in near.outcome.guess.items()})
    parameters = model.parameters
    labour = 1 - parameters.tastes.leisure_share - parameters.government.public_labour
    guess = {
        "capital": np.log(labour * parameters.technology.normal_capital * model.world.growth),
        "labour": np.log([labour]),
        "next_interest": np.log(model.world.interest),
    }
    return _solve(model, guess)


def transition(model: Model, near: Equilibrium) -> Equilibrium:
    """The search starts from a steady state, or from the last periods of another transition."""
    periods = model.grid.periods
    guess = {name: path[:, -periods:] for name, path in near.outcome.guess.items()}
    old = near.outcome.model
    if near.jacobian is None or old.grid.steady or unknowns(old) != unknowns(model):
        return _solve(model, guess)
    last = near.jacobian[:, -periods:, :, -periods:]
    return _solve(model, guess, last.reshape(len(last) * periods, -1))


def _solve(model: Model, guess: Mapping[str, Array], borrowed: Array | None = None) -> Equilibrium:
    pairs, periods = unknowns(model), model.grid.periods
    guess = {"factor": np.log([model.opening.factor]), **guess}

    def gaps_at(points: Array, near: Outcome | None) -> tuple[Array, Outcome]:
        paths = points.reshape(len(points), len(pairs), periods).swapaxes(0, 1)
        outcome = evaluate(model, dict(zip(pairs, paths, strict=True)), near.plan if near else None)
        gaps = np.concatenate([outcome.gaps[gap] for gap in pairs.values()], axis=-1)
        return np.arcsinh(gaps), outcome

    start = np.concatenate([np.zeros((1, periods)) + guess.get(name, 0.0) for name in pairs], -1)
    with np.errstate(all="ignore"):
        if borrowed is None and not model.grid.steady:
            borrowed = rough_jacobian(gaps_at, start[0], periods)
        outcome, jacobian = find_root(gaps_at, start[0], borrowed)
    residual = float(np.abs(list(outcome.gaps.values())).max())
    if not residual <= TOLERANCE:
        raise NoEquilibriumError(_advice(outcome))
    shape = (len(pairs), periods) * 2
    return Equilibrium(outcome, residual, None if jacobian is None else jacobian.reshape(shape))


def _advice(outcome: Outcome) -> str:
    cause = "Saving may be too far from what firms can use."
    cure = "Try milder assumptions"
    if not np.abs(outcome.finances.rate).max() < 1:
        cause = "Pensions or their debt seem to outgrow what wages can pay."
        cure = "Try a smaller scheme or a milder reform"
    other = "." if outcome.model.parameters.trade else ", or an open economy (openness=open)."
    return (
        "The economy model found no prices at which all markets clear, so it shows no numbers. "
        f"{cause} {cure}{other}"
    )
