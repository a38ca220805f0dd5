"""Problems as papers print them, in LaTeX or not, and the slips made in typing them."""

import re
import subprocess
import sys
from dataclasses import replace

import pytest

from exactpblp import InputError, InputWarning, parse

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*there is no 'end'")


def unnamed(problem):
    objectives = tuple(replace(f, name=f"f{k}") for k, f in enumerate(problem.objectives))
    return replace(problem, objectives=objectives)


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        (
            r"""\begin{alignat*}{2}
              &\mathrm{\min} \quad &&\begin{pmatrix} -3x_1 + \lambda (x_1 +x_2) \\
                 x_1-2 x_2 \end{pmatrix}\\
              &\mathrm{s.\ t.} \quad &&x \in X \coloneqq \left \{x \in \mathbb{R}^2_\geq :
                 3x_1 +2 x_2 \geq6; x_1 \leq 10\right\},
            \end{alignat*}""",
            "min -3x_1 + λ(x_1 + x_2)\n x_1 - 2x_2\nst 3x_1 + 2x_2 >= 6, x_1 <= 10",
        ),
        (
            r"""\[ \begin{array}{@{}lrcrcl}
              \text{minimize} & -3x & - & y \\[2pt]
              \operatorname{max} & x & + & \lambda y \\
              \mbox{subject to} & 3x & + & 2y & \ge & 6 & \text{(labour)} \\
                & & - & y & \geqslant & -\tfrac32 & (2) \\
                & \multicolumn{3}{l}{y \text{ free}}
            \end{array} \]""",
            "min -3x - y\nmax x + λ y\nst 3x + 2y >= 6, -y >= -3/2\nbounds y free",
        ),
        (
            r"""\documentclass{article} % A whole document.
            \begin{document}
            \begin{align}
              \min_{x \in \mathbb{R}^2} \quad & z_1(x, \lambda) = 2x_1 \label{eq:a} \\
                & \quad {}+ \lambda\left[x_{1} - \dfrac{x_2}{3}\right] \nonumber \\
              \text{s.t.:}~ & x_1
                - x_2 \le 2 \cdot 10^{3} \tag{$P_\foo$} \\
                & x_1 \le 4 & -x_2 &\le 3 \qquad 0 \le \lambda \le \frac{1}{2}
            \end{align}
            \end{document}""",
            "min 2x_1 + λ(x_1 - x_2/3)\nst x_1 - x_2 <= 2000, x_1 <= 4, -x_2 <= 3\n"
            "bounds x_1, x_2 free\n λ <= 1/2",
        ),
        (
            r"$\max\ (x_1 + \lambda x_2,\; x_2)^\top$ s.t. $x \geq 0$, $\lambda \in [-1,1]$.",
            "max x_1 + λ x_2\n x_2\nbounds -1 <= λ <= 1",
        ),
        (
            r"""\underset{x}{\text{min}} \left( \begin{array}{c} \alpha, \\ -x_\text{a} \end{array}
            \right) \\ \text{s.t.} \left\{ \begin{array}{l} \alpha \le 1 \\ \mathbf{x}_a \le 2
            \end{array} \right.""",
            "min α\n -x_a\nst α <= 1, x_a <= 2",
        ),
        (
            "\\ A comment.\nmin x + \\lambda y  \\ the cost\nst x \\leq 3, \\ y \\leq 4",
            "min x + λ y\nst x <= 3, y <= 4",
        ),
        ("\\min x\nmin y\nst y <= 3 \\max load", "min y\nst y <= 3"),
        (
            r"\min x + y \\ \text{s.t.} x \ge 2 \quad (y) \\ y \le 3 & [\pi_1]",
            "min x + y\nst x >= 2, y <= 3",
        ),
        (
            r"\min 1\,000 x + 2\,y \\ \text{s.t.} x \le 2\,500\,000",
            "min 1000x + 2y\nst x <= 2500000",
        ),
        (
            r"\min \binom{x}{y} + \lambda \begin{pmatrix} x + y \\ 0 \end{pmatrix}",
            "min x + λ(x + y)\n y",
        ),
        ("min (a, b) = (x, y)ᵀ - λ·(y, 2)ᵀ + (1, x)", "min x - λ y + 1\n y - 2λ + x"),
        ("min z1 = x\n - y\n f^2(x, λ) := λ y", "min x - y\n λ y"),
        ("(P) v-min f(x) = [x1 + λx2; x2]ᵀ  # two", "min x1 + λ x2\n x2"),
        ("min(x1,x2)", "min x1\n x2"),
        ("min (a, b) = (λ x, y), λ ∈ ℝ", "min λ x\n y\nbounds λ free"),
        ("min λ x\nst x <= 3 for all λ ≥ 1, where λ ≤ 2", "min λ x\nst x <= 3\nbounds 1 <= λ <= 2"),
        ("min x + y\nst (x, y) ∈ ℝ²₊, x ≤ 1 and y ≤ 2", "min x + y\nst x <= 1, y <= 2"),
        ("min x1 + x2\nst x ∈ ℝ², x2 ∈ ℝ⁺", "min x1 + x2\nbounds x1 free"),
        ("min x1 + x2\nst x ≥ 0\n x ∈ ℝ²\n", "min x1 + x2"),
        ("min x1 + x2\nst x_i ≤ 1 ∀ i", "min x1 + x2\nbounds x1, x2 <= 1"),
        ("min x1 + x2 + x3\nst x_i ≤ 1, i = 2, …, n", "min x1 + x2 + x3\nbounds x2, x3 <= 1"),
        ("min x1 + x2 + x3\nst x1, ..., x2 urs", "min x1 + x2 + x3\nbounds x1, x2 free"),
        ("min x + y\nst x, y ≥ 0 and integer", "min x + y\ngeneral x y"),
        ("min x + y\nst x ∈ ℤ, y ∈ {0,1}", "min x + y\nbounds x free\ngeneral x\nbinary y"),
    ],
)
def test_readings(text, plain):
    assert unnamed(parse(text)) == unnamed(parse(plain))


def test_objectives_keep_their_names():
    problem = parse("min z1 = x, f_2(x) = y\nmax (a, b(x)) = (x, y)")
    assert [f.name for f in problem.objectives] == ["z1", "f_2", "a", "b"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("θ", "min x + θx + theta(y)\nst θ ∈ [1,2]"),
        ("\\mu", r"\min (1 + \mu) x + µ y \quad \text{s.t.} \quad 1 \le \mu \le 2"),
        ("t", "min x + t(x) + t*y\nbounds 1 <= t <= 2"),
        ("t_1", r"\min x + t_{1} (x + y), t_1 \in [1, 2]"),
    ],
)
def test_the_parameter_may_have_another_name(name, text):
    assert parse(text, parameter=name) == parse("min x + λ (x + y)\nbounds 1 <= λ <= 2")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"parameter": "t"}, "'t' is in no objective"),
        ({"parameter": "a b"}, "a name such as"),
        ({"parameter": "t", "format": "lp"}, "only pblp"),
    ],
)
def test_a_parameter_that_cannot_apply(options, cause):
    with pytest.raises(InputError, match=cause):
        parse("min x", **options)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("\\begin{align}\n\\max & \\sum_{i=1}^n x_i\n\\end{align}", 2, "index sets"),
        ("min sum_{i=1}^n c_i x_i", 1, "index sets"),
        ("min\n∑ x_i", 2, "index sets"),
        ("min x1 + ... + xn", 1, "index sets"),
        ("min x1\nst x_i + y_i <= 1 ∀ i ∈ I", 2, "index sets"),
        ("\\min x \\\\ \\text{s.t.} x\n + y\n + x y \\le 3 \\\\ y \\le 1", 3, "product"),
        ("\\min x \\\\\n \\text{s.t.} \\sqrt{x} \\le 1", 2, r"\\sqrt is not known"),
        ("\\min x\n + \\frac{1}{2", 2, "is missing"),
        ("\\begin{align}\n\\min x", 1, r"\\end for what opens here is missing"),
        ("\\begin{align}\n\\min x\n\\end{array}", 3, "does not match"),
        (r"\min 2\frac{1}{2} x", 1, "a whole part or a factor"),
        (r"\min x_1x_2", 1, "product"),
        (r"\min x_1^2", 1, "not linear"),
        (r"\min \begin{pmatrix} 1 & 2 \\ 3 & -4 \end{pmatrix} x", 1, "matrices"),
        (r"\min c^\top x", 1, "matrices"),
        ("min (x, y) + λ x", 1, "only a vector of 2 entries"),
        ("min (x, y) + λ (x, y, x)", 1, "only a vector of 2 entries"),
        ("min (x, y) + λ (x,\n λ y)", 2, "λ²"),
        ("min x\nst x ∈ X", 2, "'X' is not written out"),
        ("min z = x\nst z <= 3", 2, "'z' names an objective and a variable"),
        ("min z = x + y\n x = 3", 1, "'x' names an objective and a variable"),
        ("min (a, b) = (x, y, x)", 1, "2 names for 3 objectives"),
        ("min t x", 1, "--parameter t"),
        ("min λ x\nst λ ∈ ℕ", 2, "not over integers"),
        ("min x\nst x <= 3\n 2 x >= 1 integer\nend", 3, "name the variables"),
    ],
)
def test_refusals(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        parse(text)
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("min x_{1,2}\nst x(1,2) >= 1", r"'x\(1,2\)' and 'x_\{1,2\}' are different"),
        ("min natural_gas\nst NaturalGas >= 1", "'NaturalGas' and 'natural_gas'"),
        ("min x1\nst х1 >= 1", "'х1' and 'x1'"),
        ("min caol\nst coal >= 1", "'coal' and 'caol'"),
        ("min x1 + x2\nbounds xj <= 1", "'xj' is a variable of its own"),
        ("min x[1] + y[1]\nst x[i] + y[i] <= 1", r"'x\[i\]' is a variable of its own"),
        ("min x + θx", "'θx' is read as the name of one variable"),
        ("min x1 + tx1\nst x1 >= 1", "'tx1' is read as the name of one variable"),
        (r"\min x + y \\ \text{s.t.} xy \ge 1", "'xy' is read as the name of one variable"),
        ("min x_a + x_b\nst x_i <= 1", "'x_i' is a variable of its own"),
        (r"\min \begin{pmatrix} -x \\ +y \end{pmatrix}", "carries on the sum before it"),
        ("min x + y\nst x >= 0", "'y' is non-negative, though only others"),
        ("min x\nst x <= 0", "'x' stays non-negative"),
        ("min z\nst z - x + y = 0", "'z' stays non-negative"),
        ("min λ x\nst λ ∈ (0, 1]", "read as closed"),
        ("min x + y\nst x >= 0, y >= 0 and integer", "only the variables after the last comma"),
        (r"\min x \\ - y", "an objective of its own"),
        ("With $y$ integer:\n\\[ \\min y \\]", "line 2: the text before the formula is ignored"),
    ],
)
def test_warnings(text, remark):
    with pytest.warns(InputWarning) as caught:
        parse(text)
    assert any(re.search(remark, str(warning.message)) for warning in caught)


@pytest.mark.parametrize(
    "text",
    [
        "min x + X\nst x + X >= 1",
        "min x_1_12 + x_11_2 + x_1_2 + x12",
        "min x1 + x_i\nst x1 + x_i >= 1",
        "min x + dx\nst x + dx >= 1",
        "min x_a\nst x_a + x_n >= 1",
        "min mill + milk\nst milk >= 1",
    ],
)
def test_names_that_are_meant_stay_quiet(text):
    assert len(parse(text).variables) > 1


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")
def test_deep_and_long_latex_is_refused_under_a_cap_on_memory():
    script = r"""
import resource, exactpblp
resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))
for opening in ("{", r"\frac{", r"\frac", r"\left(", r"\begin{array}{c}", "x_{", r"\tag{", "("):
    try:
        exactpblp.parse(r"\min " + opening * 10**6)
    except exactpblp.InputError as error:
        print(error)
"""
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert printed.stdout.count("nested past the limit of 100") == 8, printed


def test_latex_has_a_limit_on_its_size():
    with pytest.raises(InputError, match="past the limit of 1 MiB"):
        parse(r"\min x" + " + x" * 2**19)
