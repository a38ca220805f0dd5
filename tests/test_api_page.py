"""docs/api.md, which docs/make_api.py makes from the docstrings."""

import ast
import dataclasses
import importlib

import pytest

from docs import make_api


def test_the_page_is_up_to_date():
    assert make_api.PAGE.read_text("utf-8") == make_api.page(), "run python docs/make_api.py"


@pytest.mark.parametrize("module", make_api.EXPORTS)
def test_every_public_name_and_method_has_a_docstring(module):
    names = make_api.exported(make_api.EXPORTS[module])
    assert sorted(names) == sorted(importlib.import_module(module).__all__)
    classes = {**names, **make_api.reachable(names)}
    methods = {
        f"{owner}.{name}": member
        for owner, item in classes.items()
        for name, member in make_api.members(item).items()
        if isinstance(member.node, ast.FunctionDef)
    }
    assert [name for name, item in (names | methods).items() if not item.doc] == []


def test_the_page_has_every_field_of_a_result():
    from exactpblp import PlanResult

    page = make_api.page()
    assert [f.name for f in dataclasses.fields(PlanResult) if f"- `{f.name}: " not in page] == []
