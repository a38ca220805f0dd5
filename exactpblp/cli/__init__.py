"""The command line: it parses, calls the API and prints."""

import gc
import signal
import sys
import threading
import warnings

import click

from .. import __version__, kernel
from ..errors import Error, InputWarning
from . import console, memory
from .assess import assess
from .compare import compare
from .convert import convert
from .generate import generate
from .plot import plot
from .score import sample, score
from .solving import decompose, lp, nondominated, solve
from .verify import verify

_ALLOCATIONS_PER_COLLECTION = 500_000


class _Commands(click.Group):
    """Turns the exceptions and warnings of the API into messages and exit statuses."""

    def invoke(self, ctx: click.Context) -> object:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: console.note(f"warning: {message}")
            try:
                return super().invoke(ctx)
            except Error as error:
                console.note(f"error: {error}")
                ctx.exit(console.BAD_INPUT)
            except KeyboardInterrupt:
                # Python marks a KeyboardInterrupt that passed through exec, which imports use, as
                # unhandled. `python -m` would then end by the signal instead of with our exit
                # status. Another call of exec clears the mark.
                exec("")
                console.note("interrupted")
                ctx.exit(console.STOPPED)
            except (MemoryError, ImportError, OSError, RuntimeError) as error:
                if not memory.is_exhausted(error):
                    raise
        # The message comes only here, since the traceback held on to the memory until now.
        console.note(f"error: there is not enough memory.{self._advice_on_memory(ctx)}")
        raise click.exceptions.Exit(console.BAD_INPUT)

    def _advice_on_memory(self, ctx: click.Context) -> str:
        command = self.commands.get(ctx.invoked_subcommand or "")
        if command and any(option.name == "checkpoint" for option in command.params):
            return " With --checkpoint, the work is kept and the run can be resumed."
        return ""


def _show_version(context: click.Context, _: click.Parameter, asked: bool) -> None:
    if asked:
        path = "with the compiled kernel" if kernel.is_built() else kernel.ADVICE
        console.show(f"exactpblp, version {__version__}\nIt runs {path}.\n")
        context.exit()


@click.group(
    cls=_Commands,
    commands=[
        solve,
        decompose,
        nondominated,
        lp,
        assess,
        verify,
        compare,
        score,
        sample,
        generate,
        plot,
        convert,
    ],
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version, and whether the compiled kernel is in use.",
)
def commands() -> None:
    """Solve parametric biobjective linear programs exactly."""


def _interrupt_again(lost: "sys.UnraisableHookArgs") -> None:
    """Raise a Ctrl-C again if Python dropped it because it arrived during a finaliser.

    This is not rare: every import runs a finaliser.
    """
    if issubclass(lost.exc_type, KeyboardInterrupt):
        threading.Timer(0.01, signal.raise_signal, [signal.SIGTERM]).start()
    else:
        sys.__unraisablehook__(lost)


def main() -> None:
    console.tolerate_any_encoding()
    memory.guard_numpy()
    # A solve keeps nearly all that it allocates, so frequent collections only take time. The
    # process is the command's own; the library never changes this setting.
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    # Job schedulers end a job with SIGTERM, so treat it like Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.unraisablehook = _interrupt_again
    commands(prog_name="exactpblp")
