"""Verifying a result. `check` judges its proof; this module checks which problem it is about."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any

from .. import check
from ..check import Json, show
from ..errors import InputError, VerificationError
from ..exact.rationals import format_rational
from ..formats.reading import read
from ..formats.renaming import with_names
from ..io.files import Source, blamed_on, source_name
from ..parametric.reduction import Reduction
from ..problem import Cone, Problem, range_from_pair
from ..results.answers import Result
from ..results.bases import lazy_parts
from ..results.encoding import encode
from ..results.statement import describe
from ..results.storage import read_data
from .presenting import data_of

_UNNAMED = "the given problem"
_OTHER_RANGE = "for λ from {} to {}, not from {} to {}"
_LIFTED = {2: "(c, d)", 3: "(c1, c2, d)", 4: "(c1, c2, d1, d2)"}


def verify(
    result: Result | Source,
    problem: Problem | Source | None = None,
    *,
    range: Iterable[object] | None = None,
    progress: Callable[[str], object] | None = None,
    details: bool = False,
    **reading: Any,
) -> str:
    """Check every claim of a result against its certificate, and say what is proven.

    Args:
        result: One made with `certificate=True`, or its file, which may be another program's.
        problem: The problem that the result must be about, or its file. The order of rows and
            columns does not matter, and the case and range of the result are recognised.
        range: The least and the greatest λ that the result must be for. Without it, a range other
            than the problem's is only reported.
        progress: Gets a line of text at the start of a long check, and then every few seconds.
        details: Add what the command prints after the first line: the range of λ, the sizes of
            the problem and the proof, and a digest of the problem.
        reading: Options of `read` for that file.

    Raises:
        VerificationError: With the claim that is not proven.
        InputError: If the file is no result, has no certificate, or is past a limit.

    >>> from exactpblp import example, solve
    >>> print(verify(solve(example("tie-case2"), certificate=True), example("tie-case2")))
    Verified: optimal; solutions: 3; breakpoints: 2.
    It is about the given problem.
    """
    if reading and (problem is None or isinstance(problem, Problem)):
        raise InputError(f"the option {min(reading)} applies only to a problem that is in a file")
    extent = None if range is None else [*map(format_rational, range_from_pair(range))]
    with blamed_on(None if isinstance(result, Result) else source_name(result)):
        try:
            data = data_of(result) if isinstance(result, Result) else read_data(result)
            # The problem is read first, so that a mistyped name does not wait for a long check.
            given = None if problem is None else _given(problem, data, reading)
            summary = check.check(data, progress, details)
            data = _with_plain_problem(data)
            if extent:
                _require_range(data, extent)
            return f"{summary}\n{_identify(data, *given, extent)}" if given else summary
        except check.Rejected as failure:
            raise VerificationError(str(failure)) from None
        except check.Unreadable as error:
            raise InputError(str(error)) from None


def _with_plain_problem(result: Json) -> Json:
    """Problems are compared as text, but a compact file may give their numbers by reference."""
    certificate = result["certificate"]
    problem = encode(lazy_parts(certificate["problem"]))
    return result | {"certificate": certificate | {"problem": problem}}


def _require_range(result: Json, extent: list[str]) -> None:
    if (stated := result["certificate"]["problem"].get("range")) is None:
        raise VerificationError("the result has no λ, and so no range")
    if stated != extent:
        raise VerificationError(f"the result is {_OTHER_RANGE.format(*stated, *extent)}")


def _given(problem: Problem | Source, data: Json, reading: Json) -> tuple[str, Problem]:
    """Read a problem as the command that made the result would, and name it."""
    if isinstance(problem, Problem):
        return _UNNAMED, problem
    certificate = data.get("certificate")
    single = isinstance(certificate, dict) and certificate.get("kind") == "lp"
    options: dict[str, Any] = {"multiobjective": not single} | reading
    with blamed_on(name := source_name(problem) or _UNNAMED):
        return name, read(problem, **options)


def _identify(result: Json, name: str, problem: Problem, extent: list[str] | None) -> str:
    """Require that a result is about the problem. Say how the problem was read, if it matters."""
    stated, kind = result["certificate"]["problem"], result["certificate"]["kind"]
    if stated["relaxed"] and problem.integers:
        raise VerificationError(
            f"the result is about a relaxation, but {name} has integer variables; "
            "--relax (in Python, relax=True) drops them"
        )
    differences = []
    readings = list(_readings(problem, kind))
    names = [x["name"] for x in stated["variables"]]
    renamed = (
        (f"{manner}, with the variables renamed as in writing a file", named)
        for manner, candidate in readings
        for named in with_names(candidate, names, name)
    )
    for manner, candidate in chain(readings, renamed):
        given = describe(candidate)
        if difference := _difference(stated, given) or _cone_difference(result, candidate.cone):
            differences.append(difference)
            continue
        if not extent and stated.get("range") != given.get("range"):
            manner += f", but {_OTHER_RANGE.format(*stated['range'], *given['range'])}"
        sentence = f"It is about {'the relaxation of ' * problem.relaxed}{name}{manner}."
        if kind in ("lp", "plan") and _named_rows(stated) != _named_rows(given):
            sentence += " Its constraints have other names there."
        if result.get("limits") and _objective_names(stated) != _objective_names(given):
            ours, theirs = (show(_objective_names(p)) for p in (stated, given))
            sentence += f" The limits use the names {ours}, but there the objectives are {theirs}."
        return sentence
    raise VerificationError(f"the result is not about {name}: {differences[-1]}")


def _readings(problem: Problem, kind: str) -> Iterator[tuple[str, Problem]]:
    """Yield each problem that a command may have derived from this problem, with a description."""
    yield "", problem
    if kind == "decompose" and problem.objectives[0].slope is not None:
        lifted = Reduction(problem).lifted
        yield f", with the objectives {_LIFTED[len(lifted.objectives)]}", lifted
    if kind in ("efficient", "faces", "solve", "plan") and not problem.parametric:
        if len(problem.objectives) == 3:
            yield ", read as case 1", problem.as_case(1)
            yield ", read as case 2", problem.as_case(2)
        if len(problem.objectives) == 4:
            yield ", read as the general case", problem.as_case("general")


def _cone_difference(result: Json, cone: Cone | None) -> str | None:
    """Name a difference between the cones, if any. The generators' order and scale are ignored."""
    stated = result["certificate"]["problem"].get("cone")
    if not stated or not cone:
        return f"only the {'problem' if cone else 'result'} has a cone" if stated or cone else None
    generators = {check.primitive(map(check.number, g)) for g in stated["generators"]}
    if stated["dual"] != cone.dual or generators != set(map(check.primitive, cone.generators)):
        return "the ordering cones are stated differently"
    if cone.interior and cone.interior != tuple(map(check.number, result["interior"])):
        return "the duality parameter c differs"
    return None


def _difference(stated: Json, given: Json) -> str | None:
    """Name a difference, if any. Variables are matched by name, and objectives by position."""
    for key in ("variables", "constraints"):
        ours, theirs = (Counter(_content(item, key) for item in p[key]) for p in (stated, given))
        for items, surplus, owner in (
            (stated[key], ours - theirs, "result"),
            (given[key], theirs - ours, "problem"),
        ):
            if surplus:
                name = next(item["name"] for item in items if _content(item, key) in surplus)
                return f"the {owner}'s {key[:-1]} {show(name)} has no equal in the other"
    if (count := len(given["objectives"])) != len(stated["objectives"]):
        return f"that has {count} objectives, and the result {len(stated['objectives'])}"
    for k, (f, g) in enumerate(zip(stated["objectives"], given["objectives"], strict=True), 1):
        if _content(f) != _content(g):
            return f"objective {k} differs"
    if ("range" in stated) != ("range" in given):
        return f"only the {'result' if 'range' in stated else 'problem'} has λ"
    return None


def _content(item: Json, kind: str = "") -> frozenset[object]:
    """Return a part of a problem in a form to compare. Equal numbers have equal text."""
    return frozenset(
        (
            key,
            _terms(value) if key == "terms" else _content(value) if type(value) is dict else value,
        )
        for key, value in item.items()
        if key != "name" or kind == "variables"
    )


def _terms(terms: Json) -> frozenset[object]:
    return frozenset((name, a) for name, a in terms.items() if a != "0")


def _objective_names(problem: Json) -> list[str]:
    return [f["name"] for f in problem["objectives"]]


def _named_rows(problem: Json) -> dict[str, frozenset[object]]:
    return {row["name"]: _content(row) for row in problem["constraints"]}
