"""The command in this process, which is much quicker than starting it."""

import re

from click.testing import CliRunner

from exactpblp.cli import commands


def command(*arguments, input=None):
    run = CliRunner().invoke(commands, [*map(str, arguments)], input, catch_exceptions=False)
    if arguments and arguments[0] in commands.commands:
        for line in run.stderr.splitlines():
            assert not foreign_options(line, arguments[0]), f"this advice cannot be taken: {line}"
    return run


def foreign_options(message, name):
    """Return the options of other commands that a message advises without naming the command."""
    if not message.startswith(("error:", "warning:", "not proven:", "stopped early:")):
        return set()
    options = {n: {o for p in c.params for o in p.opts} for n, c in commands.commands.items()}
    named = {name} | (set(re.findall(r"[a-z]+", message)) & options.keys())
    advised = set(re.findall(r"(?<![\w-])--[a-z-]+", message)) & set().union(*options.values())
    return advised.difference(*(options[n] for n in named))


def refusal(*arguments):
    """Return the message of a command that must fail as bad input."""
    run = command(*arguments)
    assert (run.exit_code, run.stdout) == (2, "")
    return run.stderr
