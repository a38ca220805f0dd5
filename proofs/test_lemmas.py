"""Each lemma is proved, and not for want of a case or with a hypothesis to spare."""

import pytest
from lemmas import all_lemmas
from reals import satisfiable

LEMMAS = all_lemmas()

each_lemma = pytest.mark.parametrize("lemma", LEMMAS.values(), ids=LEMMAS)


@each_lemma
def test_it_is_proved(lemma):
    assert lemma.follows_from(lemma.given)


@each_lemma
def test_its_hypotheses_can_be_met(lemma):
    assert satisfiable(*lemma.proof.facts, *lemma.given)


@each_lemma
def test_it_fails_without_any_one_hypothesis(lemma):
    for k, hypothesis in enumerate(lemma.given):
        assert not lemma.follows_from(lemma.given[:k] + lemma.given[k + 1 :]), hypothesis
