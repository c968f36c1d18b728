"""The solver's form, as the page asks it."""

import pytest

from components.page import solver
from components.page.state import OPENING
from pension_core import InputError
from pension_core.scenario.link import from_query


def asked(*question):
    return solver.answer(from_query(OPENING), dict(zip(solver.FIELDS, question, strict=True)))


@pytest.mark.parametrize("question", solver.EXAMPLES.values())
def test_each_ready_made_question_has_an_answer_on_the_opening_page(question):
    assert asked(*question)["met"]


def test_a_lever_that_cannot_move_a_result_is_named_as_the_form_names_it():
    with pytest.raises(InputError, match=r'^Retirement age does not change "Contribution rate" in'):
        asked("retirement_age", "contribution_rate", "today", "in", "2060")
