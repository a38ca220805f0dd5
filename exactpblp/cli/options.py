"""Arguments and options that several commands share."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])
Decorator: TypeAlias = Callable[[Command], Command]


def _combined(*decorators: Decorator[Any]) -> Decorator[Any]:
    def apply(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return apply


reader = _combined(
    click.option(
        "--format",
        metavar="FORMAT",
        help="pblp, lp, mps, mop, vlp or moip, if the extension does not tell.",
    ),
    click.option(
        "--layout",
        type=click.Choice(["free", "fixed"]),
        help="The layout of an MPS file. By default free is tried, and then fixed.",
    ),
    click.option(
        "--objectives",
        metavar="A,B,...",
        help="The objectives to keep, in this order, by name or number. "
        "A constraint or a variable may be named.",
    ),
    click.option(
        "--parameter", metavar="NAME", help="The name that stands for λ in a typed problem."
    ),
    click.option(
        "--vary",
        metavar="NAME",
        help="For a file without λ: put λ in place of this constraint's side or this variable's "
        "bound (NAME:lower, NAME:upper), or make λ the limit of this objective.",
    ),
    click.option("--relax", is_flag=True, help="Drop integrality: take the LP relaxation."),
    click.option(
        "--snap", is_flag=True, help="Read floats like 0.3333333333333333 as simple fractions."
    ),
)
"""The options for reading a problem. Each has the name of an argument of `exactpblp.read`."""

reading = _combined(click.argument("source", metavar="FILE"), reader)

case = click.option(
    "--case",
    type=click.Choice(["1", "2", "general"]),
    help="For a file without λ: its objectives are (c1, c2, d), or (c1, c2, d1, d2).",
)

decimal = click.option(
    "--decimal",
    type=click.Choice([".", ","]),
    help="The decimal mark of a table, if its numbers do not tell.",
)

claims = _combined(
    click.option(
        "--tolerance",
        metavar="NUMBER",
        default="1e-6",
        show_default=True,
        help="On |claimed - exact| / max(1, |claimed|), in each coordinate.",
    ),
    click.option(
        "--columns", metavar="A,B,...", help="The columns of a table to read, by heading or number."
    ),
    decimal,
)
"""The options for a file of another program's points."""


def _only_one(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> Any:
    if len(given) > 1:
        raise click.BadParameter("this command takes one value of λ")
    return given[0] if given else None


def one_parameter(help: str) -> Decorator[Any]:
    """Return an --at that refuses a second value, since other commands accept several."""
    return click.option("--at", metavar="λ", multiple=True, callback=_only_one, help=help)


def _limits(_context: click.Context, _option: click.Parameter, given: tuple[str, ...]) -> Any:
    limits: dict[str, str] = {}
    for text in given:
        name, _, value = (part.strip() for part in text.rpartition("="))
        if not name or name.endswith(("<", ">")):
            raise click.BadParameter(f"write NAME=VALUE, not {text!r}: VALUE is the worst allowed")
        if name in limits:
            raise click.BadParameter(f"{name!r} has two limits")
        limits[name] = value
    return limits or None


limits = click.option(
    "--limit",
    "limits",
    metavar="NAME=VALUE",
    multiple=True,
    callback=_limits,
    help="The worst value allowed for an objective. Repeatable.",
)


gap = click.option(
    "--gap",
    metavar="G",
    help="Give few solutions, proven to be within this share of each objective's range, "
    "such as 1/100 or 1%.",
)


ranges = click.option(
    "--ranges",
    is_flag=True,
    help="Tell whether x is unique, and how far each variable, or each --variable, can move.",
)


def _checked_digits(_context: click.Context, _option: click.Parameter, value: int | None) -> Any:
    if value is not None:
        from ..results.layout import require_digits

        require_digits(value)
    return value


digits = click.option(
    "--digits",
    type=int,
    metavar="N",
    callback=_checked_digits,
    help="Round to N significant digits. JSON stays exact.",
)

variables = click.option(
    "--variable",
    "variables",
    metavar="NAME",
    multiple=True,
    help="Show only this variable; repeat it for several. JSON keeps all variables.",
)

text = _combined(
    digits, click.option("--full", is_flag=True, help="Do not abbreviate tables on a terminal.")
)
"""The options for the text output. Their values go to `console.show_report`."""

_COMPACT = "exactpblp.compact"


def _note_compact(context: click.Context, _option: click.Parameter, given: bool) -> None:
    context.meta[_COMPACT] = given


compact = click.option(
    "--compact",
    is_flag=True,
    expose_value=False,
    callback=_note_compact,
    help="Write the compact form of the result, which is far smaller. Implies --json.",
)
"""Only the code that writes an answer needs this flag, and asks `compact_is_given`."""


def quiet_is_given() -> bool:
    return bool(click.get_current_context().params.get("quiet"))


def compact_is_given() -> bool:
    return bool(click.get_current_context().meta.get(_COMPACT))


json = _combined(
    click.option("--json", "as_json", is_flag=True, help="Print JSON instead of tables."),
    click.option("-o", "--output", metavar="FILE", help="Write the JSON to FILE."),
    compact,
)

answering = _combined(
    click.option(
        "--arithmetic",
        type=click.Choice(["hybrid", "rational"]),
        help="Whether floating point may propose bases. The result is the same.  "
        "[default: hybrid, but rational for a tiny problem]",
    ),
    json,
    click.option(
        "--certificate",
        is_flag=True,
        help="Put the problem and a proof into the result, for verify. Implies --json.",
    ),
    text,
    variables,
)

workers = _combined(
    click.option(
        "--jobs",
        type=click.IntRange(1),
        metavar="N",
        help="The number of processes; by default 1. With --scheduler, the workers to plan for.",
    ),
    click.option("--scheduler", metavar="ADDRESS", help="Work on the Dask cluster at ADDRESS."),
)

time_limit = click.option(
    "--time-limit",
    type=float,
    metavar="SECONDS",
    help="Stop after this time, with what is proven so far and exit status 3.",
)

running = _combined(
    click.argument("sources", metavar="FILE...", nargs=-1, required=True),
    click.option(
        "--into", metavar="FOLDER", help="Solve each FILE, and save its JSON as FOLDER/NAME.json."
    ),
    workers,
    time_limit,
    click.option(
        "--checkpoint", metavar="FILE", help="Save the work in FILE, and resume if it exists."
    ),
    click.option("-q", "--quiet", is_flag=True, help="Show no progress, and no notes on size."),
)
