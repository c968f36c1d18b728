"""A scenario's people and pension rules, as the five-year model takes them.

The projection's own code runs on the yearly population. What it pays for the earnings of each age
group is then summed into cohorts and periods, so no benefit rule is written a second time.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pension_core.arrays import AGES, LAST_SHOWN_YEAR, Array
from pension_core.demography import Population
from pension_core.demography.ageing import carry
from pension_core.economy.model import Claim, Scheme, SecondPillar, Stabiliser, World
from pension_core.economy.parameters import GROUPS, PERIOD, earning_power
from pension_core.economy.periods import LAST_YEAR, Periods
from pension_core.scenario.scenario import Scenario
from pension_core.scheme.cohorts import RETIRED, WORKING, Stock, arriving, as_retired, ratio, table
from pension_core.scheme.financing import Finances, next_generation
from pension_core.scheme.income import fixed_income, state_subsidy
from pension_core.scheme.outlook import outlook_of
from pension_core.scheme.pensions.second_pillar import SecondPillar as FundedAccounts
from pension_core.scheme.rights import indexation
from pension_core.scheme.rights.formulas import FORMULAS
from pension_core.scheme.span import Span
from pension_core.scheme.state import State
from pension_core.scheme.timeline import Timeline, run_from
from pension_core.scheme.work.growth import Growth

ADULT = 20
# Our assumption: those aged 45 to 64 inherit, in equal shares.
_HEIRS = (AGES >= 45) & (AGES <= 64)
# The age groups that can work, and after them one more for rights older than the model.
_EARNING_GROUPS = 14
# Our assumption. For ever, a rule could pile up debt in a closed economy and never come to rest.
_LAST_YEAR_OF_RULES = 2150


StockOf = Callable[[Span], Stock | None]


def yearly_span(scenario: Scenario, population: Population, opening: State) -> Span:
    """The yearly rules at the model's interest, which is a margin over the growth of wages."""
    on_wages = scenario.with_levers(interest_base="wages")
    return run_from(on_wages, population, opening, outlook=outlook_of(scenario))


def reformed(before: Span, scenario: Scenario) -> Timeline:
    eve = scenario.eve
    population = before.inputs.population.between(eve, LAST_YEAR)
    return Timeline((before, yearly_span(scenario, population, before.state(eve))))


def _index_weights(span: Span, kind: str, faster: Growth) -> Array:
    """How a right responds to `faster` growth, by year and age: the log of the ratio."""
    inputs, work, formula = span.inputs, span.work, FORMULAS.get(kind, FORMULAS["points"])
    at_work = formula(inputs, faster).revaluation / formula(inputs, work.growth).revaluation
    in_retirement = table(indexation.in_retirement(inputs.law, faster) / span.rights.benefits.index)
    retired = np.clip(AGES + 1 - work.careers.claim_age.mean(-1)[..., None, None], 0, 1)
    return np.asarray(np.log(at_work) * (1 - retired) + np.log(in_retirement) * retired)


def _covered(span: Span) -> Array:
    loading = span.pensions.level.loading
    old_age_only = span.inputs.financing == "fair" and span.inputs.law["fair_covers"] == "old_age"
    return 1 / loading if old_age_only else np.ones_like(loading)


def _lowest_factor(span: Span) -> Array:
    level = span.pensions.level
    return span.inputs.law.rates("level_floor") / (level.sustainability * level.damping)


@dataclass(frozen=True)
class Translation:
    """The first span of the `timeline` is the one with no reform."""

    timeline: Timeline
    periods: Periods

    @cached_property
    def size(self) -> Array:
        """The no-reform workforce, from the period before the first."""
        workers = self.periods.mean(self.timeline.spans[0].work.headcount)
        return np.concatenate([[workers[0] ** 2 / workers[1]], workers])

    @cached_property
    def closing_workforce(self) -> Array:
        return self.periods.ends(self._headcount) / self.size

    @cached_property
    def _headcount(self) -> Array:
        return self.timeline.splice(lambda span: span.work.headcount)

    @cached_property
    def _workers(self) -> Array:
        return self.timeline.splice(lambda span: span.work.workers)

    def world(self) -> World:
        before, grid = self.timeline.spans[0], self.periods.grid
        inputs, real_wage = before.inputs, before.work.growth.real_wage
        people = inputs.population.people
        dying = np.zeros_like(people)
        dying[1:, ..., 1:] = people[:-1, ..., :-1] * (1 - inputs.population.survival[1:, ..., 1:])
        employed, adults = (
            self._cells(self._workers, WORKING),
            self._cells(people * (AGES >= ADULT)),
        )
        heirs = self.periods.sums(people * _HEIRS)[..., 0]
        level = self.periods.mean(np.cumsum(np.log(real_wage), axis=0))
        yearly = self.periods.mean(np.log(real_wage))
        # Between the middles of two periods; the yearly rate serves where there is no other one.
        steps = np.diff(level, prepend=level[0])
        productivity = np.exp(np.where(steps == 0, PERIOD * yearly, steps))
        return World(
            members=np.maximum(adults, employed),
            employed=employed,
            deaths=PERIOD * self._cells(dying * (AGES >= ADULT)) * (adults > 0),
            heirs=grid.by_cohort(heirs / heirs.sum(axis=1, keepdims=True)),
            earning_power=self.periods.average(np.ones((len(people), 1, 1, 1)) * earning_power()),
            workforce=grid.total(employed),
            closing_workforce=self.closing_workforce[1:],
            productivity=productivity,
            growth=productivity * self.size[1:] / self.size[:-1],
            interest=productivity * (1 + inputs.law.rate("interest_margin")) ** PERIOD,
            efficiency=np.ones_like(productivity),
        )

    def scheme(self) -> Scheme:
        spans, mean = self.timeline.spans, self._mean
        kinds = dict.fromkeys(kind for span in spans for kind in span.rights.benefits.formulas)
        heirs = self.periods.ends(next_generation(spans[0].inputs.population) / self._headcount)
        financing = spans[-1].inputs.financing
        last_year = LAST_SHOWN_YEAR if financing == "fixed" else _LAST_YEAR_OF_RULES
        return Scheme(
            claims={kind: self._claim(kind, first=not i) for i, kind in enumerate(kinds)},
            financing=financing,
            subsidy=mean(lambda span: state_subsidy(span.inputs)),
            fixed_income=mean(lambda span: fixed_income(span.inputs)),
            rule_lasts=(self.periods.years <= last_year) * 1.0,
            heirs_growth=heirs[1:] / heirs[:-1],
            charged=mean(lambda span: span.work.pay.insured_share),
            covered=mean(_covered),
            prefunded=self._prefunded(),
            second_pillar=self._second_pillar(),
            stabiliser=self._stabiliser(),
        )

    def opening_share(self, share_of: Callable[[Finances], Array]) -> float:
        """A stock of the projection's before the first period, in periods' wage bills."""
        before = self.timeline.spans[0]
        stock = share_of(before.finances) * before.work.headcount
        return float(
            stock[self.periods.rows.start - 1, 0] * self._to_middle / PERIOD / self.size[0]
        )

    def opening_accounts(self) -> Array:
        """The second pillar's balances before the first period, by age group then."""
        return np.asarray(
            self.periods.stocks(self._balances)[0, :, 0] * self._to_middle / self.size[0]
        )

    @property
    def _to_middle(self) -> float:
        """Discounts a stock from a period's last year to its middle one, where flows are dated."""
        return float((1 + self.timeline.spans[0].inputs.law.rate("interest_margin")) ** -2)

    def _mean(self, series_of: Callable[[Span], Array]) -> Array:
        return self.periods.mean(self.timeline.splice(series_of))

    def _per_worker(self, sums: Array) -> Array:
        return self.periods.grid.by_cohort(sums / self._size_rows(len(sums))[:, None, None])

    def _size_rows(self, rows: int) -> Array:
        return self.size[1:].take(np.arange(rows), mode="clip")

    def _cells(self, amounts: Array, ages: slice = slice(None)) -> Array:
        return self._per_worker(self.periods.sums(amounts, ages))[..., 0]

    def _spliced(self, table_of: Callable[[Span], Array | None]) -> Array:
        """A table from the span in force, zero where it has none, for the years that are read."""

        def or_zero(span: Span) -> Array:
            found = table_of(span)
            return np.zeros((len(span.work.wage_bill), 1, 1, 1)) if found is None else found

        return self.timeline.splice(or_zero)[: self.periods.rows.stop]

    def _moves(self, stock_of: StockOf) -> tuple[Array, Array]:
        """The factor and the inflow of one of the projection's stocks."""
        return (
            self._spliced(lambda span: stock.factor if (stock := stock_of(span)) else None),
            self._spliced(lambda span: stock.inflow if (stock := stock_of(span)) else None),
        )

    def _of_second_pillar(self, table_of: Callable[[FundedAccounts], Array]) -> Array:
        return self._spliced(
            lambda span: table_of(pillar) if (pillar := span.pensions.second_pillar) else None
        )

    def _by_origin(self, stock_of: StockOf, ages: slice) -> Array:
        """A stock with a path for each age group that paid into it, and one for the past."""
        factor, inflow = self._moves(stock_of)
        origin = self.periods.group_of(ages)
        origins = np.arange(_EARNING_GROUPS + 1)[:, None, None]
        inflow = inflow * (origin[:, None, None] == origins) * (origins < _EARNING_GROUPS)
        eve, before = self.periods.rows.start - 1, stock_of(self.timeline.spans[0])
        opening = before.amount[eve] if before else np.zeros((1, 1, 1))
        stock = carry(opening * (origins == _EARNING_GROUPS), factor[eve:], inflow[eve:])
        return np.concatenate([np.zeros((eve, *stock.shape[1:])), stock])

    def _pays(self, sums: Array) -> Array:
        """[period, age group, origin] -> what a unit of earnings gives: see `Claim.pays`."""
        paid = self._per_worker(sums).swapaxes(1, 2)
        employed = self._cells(self._workers, WORKING)[:, :_EARNING_GROUPS, None]
        pays = np.zeros((len(paid), GROUPS, GROUPS))
        pays[:, :_EARNING_GROUPS], pays[:, -1] = ratio(paid[:, :-1], employed), paid[:, -1]
        return pays

    def _claim(self, kind: str, first: bool) -> Claim:
        """Pensions already being paid when the model opens go with the `first` kind."""
        eve = self.periods.rows.start - 1
        accrued = self._by_origin(lambda span: span.rights.first_pillar.accrued.get(kind), WORKING)

        def pays(span: Span) -> Array | None:
            transition = span.rights.benefits.transitions.get(kind)
            return transition.pays if transition else None

        awards = as_retired(arriving(accrued) * self._spliced(pays))
        awards[eve] = 0
        awards[eve, -1] = self.timeline.spans[0].rights.first_pillar.pensions.amount[eve, 0] * first
        paid = carry(None, self._spliced(lambda span: span.rights.benefits.lasting), awards)
        paid *= self._spliced(
            lambda span: span.rights.benefits.weights * table(span.pensions.level.unstabilised)
        )

        def weight(faster: Callable[[Growth], Growth]) -> Array:
            weights = self._spliced(
                lambda span: _index_weights(span, kind, faster(span.work.growth))
            )
            return self.periods.average(weights)

        return Claim(
            pays=self._pays(self.periods.sums(paid, RETIRED)),
            wage_weight=1 + weight(lambda usual: replace(usual, real_wage=np.e * usual.real_wage)),
            work_weight=weight(lambda usual: replace(usual, workforce=np.e * usual.workforce)),
        )

    def _prefunded(self) -> Claim | None:
        stocks = [stock for span in self.timeline.spans if (stock := span.finances.prefunded)]
        if not stocks:
            return None
        ages = slice(len(AGES) - stocks[0].amount.shape[-1], None)
        by_origin = self._by_origin(lambda span: span.finances.prefunded, ages)
        pays = self._pays(self.periods.stocks(by_origin, ages)[1:] * self._to_middle)
        return Claim(pays, *np.zeros((2, *pays.shape[:2])))

    @cached_property
    def _balances(self) -> Array:
        """The second pillar's money at all ages."""
        balances: Array = np.zeros((self.periods.rows.stop, 1, 2, len(AGES)))
        balances[..., WORKING] = self._of_second_pillar(lambda pillar: pillar.saved)
        balances[..., RETIRED] += self._of_second_pillar(lambda pillar: pillar.reserve)
        return balances

    def _second_pillar(self) -> SecondPillar | None:
        if not any(span.pensions.second_pillar for span in self.timeline.spans):
            return None
        periods = self.periods
        paid_in = self._of_second_pillar(lambda pillar: pillar.contributions)
        pensions = self._of_second_pillar(lambda pillar: pillar.pensions)
        present = np.cumprod(
            1 / self._spliced(lambda span: table(span.work.growth.interest)), axis=0
        )
        balances = periods.stocks(self._balances * present)[..., 0]
        received = periods.sums(paid_in * present, WORKING)[..., 0]
        received[:, 1:] += balances[:-1, :-1]
        paid_out = periods.sums(pensions * present, RETIRED)[..., 0]
        used = paid_out + balances[1:]
        return SecondPillar(
            paid_in=ratio(self._cells(paid_in, WORKING), self._cells(self._workers, WORKING)),
            gain=periods.grid.by_cohort(ratio(used, received, 1.0) - 1),
            payout=periods.grid.by_cohort(ratio(paid_out, used, 1.0)),
        )

    def _stabiliser(self) -> Stabiliser | None:
        rule, mean = self.timeline.spans[-1].inputs.stabiliser, self._mean
        if rule == "none":
            return None
        cost = mean(lambda span: span.pensions.position.cost)
        return Stabiliser(
            rule=rule,
            floor=mean(lambda span: span.pensions.position.budget.corridor[0]),
            ceiling=mean(lambda span: span.pensions.position.budget.corridor[1]),
            turnover=mean(lambda span: span.pensions.position.turnover) / PERIOD,
            liability=ratio(mean(lambda span: span.pensions.position.liability), cost) / PERIOD,
            lowest=mean(_lowest_factor),
        )
