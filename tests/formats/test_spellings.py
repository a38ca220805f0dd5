"""Random problems, written in each accepted spelling, are read back equal."""

import random
import re
from fractions import Fraction as F

import pytest

from exactpblp import InputError, parse
from exactpblp.formats.lp.bulk import Bulk

pytestmark = pytest.mark.filterwarnings("ignore::exactpblp.errors.InputWarning")


class Model:
    """Two objectives and some rows, with numbers that every spelling can hold."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.size = self.random.randint(2, 4)
        self.sense = self.random.choice(["min", "max"])
        self.costs = [self.vector() for _ in range(2)]
        self.slope = self.vector()
        self.rows = [
            (self.vector(), self.random.choice(["<=", ">=", "="]), self.number())
            for _ in range(self.random.randint(1, 3))
        ]
        self.upper = abs(self.number())

    def number(self):
        return F(self.random.choice([-7, -3, -1, 1, 2, 12]), self.random.choice([1, 1, 2, 4]))

    def vector(self):
        return [self.number() for _ in range(self.size)]

    def sum(self, vector, name, number=str, times=" ", plus=" {} "):
        pieces = [
            plus.format("-" if a < 0 else "+") + (number(abs(a)) + times) * (abs(a) != 1) + name(j)
            for j, a in enumerate(vector, 1)
        ]
        return "".join(pieces).strip().removeprefix("+")

    def expected(self, parametric):
        rows = [(a, None if r == "<=" else b, None if r == ">=" else b) for a, r, b in self.rows]
        slope = self.slope if parametric else None
        return self.sense, self.costs, slope, rows, self.upper


def content(problem, parametric):
    def dense(terms):
        return [a for _, a in terms]

    first, second = problem.objectives
    assert first.sense == second.sense
    assert all(x.lower == 0 for x in problem.variables)
    rows = [(dense(row.terms), row.lower, row.upper) for row in problem.constraints]
    slope = dense(first.slope.terms) if parametric else None
    upper = problem.range[1] if parametric else problem.variables[0].upper
    return first.sense, [dense(first.base.terms), dense(second.base.terms)], slope, rows, upper


def decimal(a):
    return f"{float(a):g}"


def paper(model):
    pick = model.random.choice
    name = pick(["x{}", "x_{}", "x_{{{}}}", "y[{}]"]).format
    parameter = pick(["λ", "θ", "t"])
    style = {
        "number": pick([str, decimal]),
        "times": pick(["", " ", "·"]),
        "plus": pick(["{}", " {} "]),
    }
    f, g, d = (model.sum(vector, name, **style) for vector in (*model.costs, model.slope))
    f += f" + {parameter} ({d})"
    objectives = pick(
        [
            f"({f}, {g})",
            f"[{f};\n {g}]ᵀ",
            f"z1 = {f}\n z2 = {g}",
            f"f_1(x) = {f}\n{model.sense} f_2(x) = {g}",
            f"(a, b) = ({f}, {g})  # two",
        ]
    )
    signs = {"<=": "≤", ">=": "⩾", "=": "="}
    rows = [f"{model.sum(a, name, **style)} {signs[r]} {b}" for a, r, b in model.rows]
    rows.append(pick(["{} ∈ [0,{}]", "0 ≤ {} ≤ {}", "for {} <= {}"]).format(parameter, model.upper))
    separator = pick([", ", ";\n", "\n"])
    text = f"{model.sense} {objectives}\ns.t. {separator.join(rows)}"
    return text, {"parameter": parameter}


def latex(model):
    pick = model.random.choice

    def number(a):
        p, q = abs(a).as_integer_ratio()
        fraction = pick([r"\frac{%d}{%d}", r"\tfrac {%d} {%d}"]) % (p, q)
        return "-" * (a < 0) + (str(p) if q == 1 else fraction)

    def name(j):
        return pick(["x_{}", "x_{{{}}}", r"\mathbf{{x}}_{}"]).format(j)

    style = {"number": number, "times": pick(["", r"\,", r" \cdot "])}
    plus = pick([" {} ", " & {} & ", " &{{}}{}{{}} ", "\n {} "])
    f, g, d = (model.sum(vector, name, **style) for vector in (*model.costs, model.slope))
    f += pick([r" + \lambda (%s)", r" + \left( %s \right) \lambda"]) % d
    objectives = pick(
        [
            rf"\begin{{pmatrix}} {f} \\ {g} \end{{pmatrix}}",
            rf"\left( {f},\; {g} \right)^\top",
            rf"z_1 = {f} \\ & z_{{2}} = {g}",
            rf"{f} \\ \{model.sense} & {g}",
        ]
    )
    signs = {"<=": [r"\le", r"\leqq"], ">=": [r"\geq", r"\geqslant"], "=": ["="]}
    rows = [
        f"{model.sum(a, name, plus=plus, **style)} &{pick(signs[r])} {number(b)}"
        for a, r, b in model.rows
    ]
    rows += [
        pick([r"\lambda \in [0, %s]", r"0 \le \lambda \le %s"]) % number(model.upper),
        pick([r"x \ge 0", r"x \in \mathbb{R}^n_{+}", r"x_i \geq 0 \quad \forall i"]),
    ]
    kind, columns = pick([("align*", ""), ("alignat", "{3}"), ("array", "{rl}")])
    keyword = pick([r"\text{s.t.}", r"\mathrm{s.\,t.}", r"\mbox{subject to:}"])
    body = pick([" \\\\\n & ", ", \\\\[1ex] % next\n & ", r", \quad ", r" \qquad "]).join(rows)
    text = (
        f"\\begin{{{kind}}}{columns}\n\\{model.sense} \\quad & {objectives} \\\\\n"
        f"{keyword} & {body}.\n\\end{{{kind}}}\n"
    )
    return text, {}


def exported(model):
    pick = model.random.choice
    header, pattern = pick(
        [
            ("\\ LP format - for model browsing.\n", pick(["x-{}", "{}st", "a+{}", "2030-0{}"])),
            ("\\* plan *\\\n", pick(["20{}0_wind", "{}a"])),
            ("\\ File written by HiGHS\n", "{}_x"),
            ("", pick(["x{}", "x({})"])),
        ]
    )
    style = {"name": pattern.format, "number": decimal, "plus": pick([" {} ", "\n{} "])}
    lines = [f"{header}{model.sense.title()}imize"]
    lines += [f"use-{k}: {model.sum(c, **style)}" for k, c in enumerate(model.costs)]
    lines.append("Subject To")
    lines += [
        f" {i}r: {model.sum(a, **style)} {r} {decimal(b)}" for i, (a, r, b) in enumerate(model.rows)
    ]
    lines += ["Bounds", f" {pick(['', '0 <= '])}{pattern.format(1)} <= {decimal(model.upper)}"]
    return "\n".join([*lines, "End"]), {"format": "lp"}


SPELLINGS = [paper, latex, exported]
DAMAGE = [*"{}()[]&$%#^_\\,;:=<∈∀…|'0\n", "", "\\\\", " \\end", " free ", " 1/0 ", " 1e99999 "]


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_round_trip(spelling):
    parametric = spelling is not exported
    for seed in range(150):
        model = Model(seed)
        text, options = spelling(model)
        assert content(parse(text, **options), parametric) == model.expected(parametric), text


def damaged(spelling):
    for seed in range(25):
        model = Model(seed)
        text, options = spelling(model)
        pieces = re.findall(r"\\?\w+|\s+|.", text)
        for _ in range(12):
            place = model.random.randrange(len(pieces))
            word = model.random.choice([*DAMAGE, *pieces[:20]])
            rest = pieces[place + model.random.choice([0, 1, 1, len(pieces)]) :]
            yield "".join([*pieces[:place], word, *rest]), options


def outcome(text, options):
    try:
        return parse(text, **options)
    except InputError as error:
        line, message = error.line, str(error)
    assert (line or 1) <= text.count("\n") + 1
    return message


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_damaged_text_is_read_or_refused_alike_with_and_without_bulk(spelling, monkeypatch):
    texts = list(damaged(spelling))
    outcomes = [outcome(*text) for text in texts]
    assert 0 < sum(isinstance(found, str) for found in outcomes) < len(texts)
    for method in ("terms", "rows", "bounds", "names"):
        monkeypatch.setattr(Bulk, method, lambda *_: [])
    for text, found in zip(texts, outcomes, strict=True):
        assert outcome(*text) == found, text
