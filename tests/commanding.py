"""The command in this process, which is much quicker than starting it."""

from click.testing import CliRunner

from exactpblp.cli import commands


def command(*arguments, input=None):
    return CliRunner().invoke(commands, [*map(str, arguments)], input, catch_exceptions=False)


def refusal(*arguments):
    """Return the message of a command that must fail as bad input."""
    run = command(*arguments)
    assert (run.exit_code, run.stdout) == (2, "")
    return run.stderr
