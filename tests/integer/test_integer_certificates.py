"""The checker on trees that are written by hand, and on ours once they are damaged."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from exactpblp import VerificationError, check, decompose, generate, load, parse, to_json, verify

SAMPLES = sorted((Path(__file__).parent / "samples").glob("*.json"))
KNAPSACK = generate("knapsack", seed=1, columns=9)
CERTIFIED = to_json(decompose(KNAPSACK, certificate=True))


def by_hand(tree, x="1", bound="-1", cost="-1", cap="3", integer=True):
    """Minimise cost·x with 2x ≤ cap, x ≥ 0, and another variable 0 ≤ y ≤ 1 that has no part."""
    variable = {"name": "x", "lower": "0", "upper": "inf"} | ({"integer": True} if integer else {})
    base = {"terms": {"x": cost}, "constant": "0"}
    problem = {
        "relaxed": False,
        "objectives": [{"name": "f", "sense": "min", "base": base}],
        "constraints": [{"name": "cap", "terms": {"x": "2"}, "lower": "-inf", "upper": cap}],
        "variables": [variable, {"name": "y", "lower": "0", "upper": "1"}],
    }
    vertex = {"weight": ["1"], "bound": bound, "tree": tree}
    cell = {"x": {"x": x}, "vertices": [0]}
    envelope = {"vertices": [vertex], "cells": [cell], "rays": [], "equations": []}
    certificate = {"kind": "lp", "problem": problem, "envelopes": [envelope]}
    claims = {"status": "optimal", "value": bound, "x": {"x": x}, "certificate": certificate}
    return {"format": "exactpblp-result", "version": 2} | claims


def split(at, name="x"):
    return {"branch": name, "at": at}


BELOW, ABOVE, ROOT = {"duals": {}}, {"farkas": {"cap": "-1"}}, {"duals": {"cap": "-1/2"}}


def rejects(result, cause):
    with pytest.raises(check.Rejected, match=cause):
        check.check(result)


@pytest.mark.parametrize("tree", [[split("1"), BELOW, ABOVE], [ROOT]], ids=["split", "rounded"])
def test_a_true_tree_is_accepted(tree):
    assert check.check(by_hand(tree)).startswith("Verified: optimal")


@pytest.mark.parametrize(
    ("tree", "cause"),
    [
        ([], "a leaf is missing"),
        ([split("1"), BELOW], "a leaf is missing"),
        ([split("1"), BELOW, ABOVE, BELOW], "complete without this node"),
        ([split("1/2"), BELOW, ABOVE], "only an integer leaves no gap"),
        ([split("0", "y"), ROOT, ROOT], "only an integer variable or a sum leaves no gap"),
        ([split("1") | {"from": "3"}, BELOW, ABOVE], "has no meaning here"),
        ([split("2"), BELOW, ABOVE], "room for a better point"),
        ([split("0"), BELOW, ABOVE], "do not show that no point is feasible"),
        ([split("1"), ABOVE, BELOW], "do not show that no point is feasible"),
        ([{"farkas": {}}], "do not show that no point is feasible"),
        ([BELOW], "need a bound"),
    ],
)
def test_a_false_tree_is_rejected(tree, cause):
    rejects(by_hand(tree), cause)


@pytest.mark.parametrize(
    "tree", [[ROOT], [split("1") | ROOT, BELOW, ABOVE], [split("2") | ROOT] * 3]
)
def test_a_better_point_exactly_one_step_away_is_not_rounded_off(tree):
    rejects(by_hand(tree, cap="4"), "room for|no point is feasible|leaf is missing")


def test_reduced_costs_fix_no_more_than_they_may():
    """With 2x ≥ 3 the best is 2. The root's duals leave x ≤ 1 to beat 2, but x ≤ 2 to beat 3."""

    def claim(x):
        tree = [split("9") | BELOW, {"farkas": {"cap": "1"}}, {"farkas": {}}]
        result = by_hand(tree, x=x, bound=x, cost="1", cap="inf")
        result["certificate"]["problem"]["constraints"][0]["lower"] = "3"
        return result

    assert check.check(claim("2")).startswith("Verified")
    rejects(claim("3"), "do not show that no point is feasible")


def test_values_are_not_rounded_if_a_continuous_variable_has_a_cost():
    result = by_hand([ROOT])
    result["certificate"]["problem"]["objectives"][0]["base"]["terms"]["y"] = "1"
    rejects(result, "room for a better point")


def test_a_fractional_x():
    rejects(by_hand([ROOT], x="3/2", bound="-3/2"), '"x" is not an integer')


def test_a_tree_needs_integer_variables_and_version_2():
    rejects(by_hand([ROOT], integer=False), "has no meaning here")
    rejects(by_hand([ROOT]) | {"version": 1}, "need version 2")


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ({"name": "s", "terms": {"x": "1/2"}}, "no integer"),
        ({"name": "s", "terms": {"x": "1", "y": "1"}}, "no integer"),
        ({"name": "cap", "terms": {"x": "1"}}, "name is taken"),
        ({"name": "s", "terms": {"x": "1"}, "upper": "1"}, "has no meaning here"),
    ],
)
def test_a_sum_must_be_an_integer_and_constrain_nothing(row, cause):
    result = by_hand([split("1", "s"), {"duals": {"s": "-1"}}, {"farkas": {"s": "2", "cap": "-1"}}])
    result["certificate"]["sums"] = [{"name": "s", "terms": {"x": "1"}}]
    assert check.check(result).startswith("Verified")
    result["certificate"]["sums"] = [row]
    rejects(result, cause)


def test_a_feasible_model_cannot_be_called_infeasible():
    result = by_hand([])
    proof = {key: result["certificate"][key] for key in ("kind", "problem")}
    result = {"version": 2, "status": "infeasible"}
    for tree in [BELOW], [split("1"), BELOW, ABOVE], [split("-1") | BELOW, BELOW, BELOW]:
        rejects(result | {"certificate": proof | {"tree": tree}}, "room for a better point")


def test_any_node_of_our_trees_is_missed():
    result = json.loads(CERTIFIED)
    tree = max((v["tree"] for v in result["certificate"]["envelopes"][0]["vertices"]), key=len)
    assert len(tree) > 4
    for i in range(len(tree)):
        node = tree.pop(i)
        rejects(result, "tree")
        tree.insert(i, node)


def test_a_point_left_out():
    """The trees prove that nothing beats the others only in a model that lacks the point."""
    whole = decompose(KNAPSACK)
    chosen = whole.components[0].x
    terms = tuple((j, 2 * chosen[x.name] - 1) for j, x in enumerate(KNAPSACK.variables))
    cut = replace(KNAPSACK.constraints[0], name="cut", terms=terms, upper=sum(chosen.values()) - 1)
    less = decompose(replace(KNAPSACK, constraints=(*KNAPSACK.constraints, cut)), certificate=True)
    assert less.fingerprint != whole.fingerprint
    result = json.loads(to_json(less))
    result["certificate"]["problem"]["constraints"][-1]["upper"] = "1000"
    rejects(result, "tree")

    result = json.loads(CERTIFIED)
    image = result["components"].pop(0)["image"]
    cells = result["certificate"]["envelopes"][0]["cells"]
    cells[:] = [cell for cell in cells if cell["image"] != image]
    rejects(result, "missing")


def test_a_proof_about_the_relaxation_is_none_about_the_model():
    text = "maximize\n x\n y\nsubject to\n 2 x + 2 y <= 3\ngeneral x y\nend"
    relaxed = decompose(parse(text, relax=True), certificate=True)
    with pytest.raises(VerificationError, match="about a relaxation"):
        verify(relaxed, parse(text))
    with pytest.raises(VerificationError, match="is not about"):
        verify(decompose(parse(text), certificate=True), parse(text, relax=True))
    forged = json.loads(to_json(relaxed)) | {"version": 2, "relaxed": False}
    forged["certificate"]["problem"]["relaxed"] = False
    for variable in forged["certificate"]["problem"]["variables"]:
        variable["integer"] = True
    rejects(forged, "is not an integer")


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_saved_results_of_version_2_open_and_verify(path):
    result = load(path)
    assert json.loads(to_json(result)) == json.loads(path.read_text())
    assert result.oracle or verify(path).startswith("Verified")
