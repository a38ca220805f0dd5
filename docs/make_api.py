"""Write api.md from the docstrings: run `python docs/make_api.py`.

It reads the source and imports none of it, so the page is the same with any version of Python.
"""

import ast
import re
import textwrap
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

PAGE = Path(__file__).resolve().with_name("api.md")
PACKAGE = PAGE.parent.parent / "exactpblp"
EXPORTS = {
    "exactpblp": PACKAGE / "__init__.pyi",
    "exactpblp.testing": PACKAGE / "testing" / "__init__.py",
}
INTERNAL = {"Layout", "Names", "Table"}
"""A method that takes or returns one of these is for the package's own use."""

OPENING = """\
<!-- Made from the docstrings by docs/make_api.py. Edit those, and run it again. -->
# API reference

Every public name. [Usage](usage.md) is the introduction, and the [glossary](glossary.md) has the
terms. Problems and results are frozen. An example leaves out the import of the name that it shows.
"""


class Definition(NamedTuple):
    path: Path
    node: ast.stmt
    doc: str


@cache
def statements(path: Path) -> list[ast.stmt]:
    return ast.parse(path.read_text("utf-8")).body


def defined(path: Path, body: list[ast.stmt]) -> dict[str, Definition]:
    """Return the definitions in a module or class. Of overloads, the last one counts."""
    found = {}
    for node, following in pairwise([*body, ast.Pass()]):
        match node:
            case ast.FunctionDef() | ast.ClassDef():
                found[node.name] = Definition(path, node, ast.get_docstring(node) or "")
            case ast.AnnAssign(ast.Name(name)) | ast.Assign([ast.Name(name)]):
                text = ast.get_docstring(ast.Module([following], []))
                found[name] = Definition(path, node, text or "")
    return found


def imported(path: Path) -> dict[str, Path]:
    """Return the names that a module takes from others of the package, and the files of those."""
    found: dict[str, Path] = {}
    for node in statements(path):
        if isinstance(node, ast.ImportFrom) and node.level and node.module:
            stem = path.parents[node.level - 1].joinpath(*node.module.split("."))
            file = stem / "__init__.py" if stem.is_dir() else stem.with_suffix(".py")
            found |= {alias.name: file for alias in node.names}
    return found


@cache
def look_up(path: Path, name: str) -> Definition | None:
    if origin := imported(path).get(name):
        return look_up(origin, name)
    return defined(path, statements(path)).get(name)


def exported(path: Path) -> dict[str, Definition]:
    """Return the functions, and then the classes, that a list of exports names."""
    names = sorted(imported(path), key=str.swapcase)
    return {name: found for name in names if (found := look_up(path, name))}


def members(item: Definition) -> dict[str, Definition]:
    """Return the public fields, properties and methods that a class itself defines."""
    if not isinstance(item.node, ast.ClassDef):
        return {}
    return {
        name: member
        for name, member in defined(item.path, item.node.body).items()
        if not name.startswith("_") and INTERNAL.isdisjoint(mentioned(member))
    }


def mentioned(item: Definition) -> list[str]:
    """Return the capitalised words of a declaration, among which are its types."""
    return re.findall(r"\b[A-Z]\w*", declaration(item))


def declaration(item: Definition) -> str:
    """Return a signature, or a field with its type and default, on one line."""
    node = item.node
    lines = item.path.read_text("utf-8").split("\n")[node.lineno - 1 : node.end_lineno]
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        lines = lines[: next(i for i, line in enumerate(lines) if line.endswith(":")) + 1]
    text = " ".join(line.split("  #")[0].strip() for line in lines).removesuffix(":")
    text = re.sub(r"(?<=[(\[]) |,? (?=[)\]])|: TypeAlias", "", text)
    text = re.sub(r"field\(default=(\w+).*", r"\1", re.sub(r"^def |(?<=\()self\b(, )?", "", text))
    decorators = getattr(node, "decorator_list", [])
    if any(isinstance(d, ast.Name) and d.id.endswith("property") for d in decorators):
        return text.replace("() ->", ":")
    return text


def prose(doc: str) -> Iterator[str]:
    """Yield the paragraphs of a docstring as Markdown."""
    for paragraph in filter(None, re.split(r"\n\n+", doc)):
        title, _, rest = paragraph.partition("\n")
        if title.startswith(">>>"):
            yield f"```pycon\n{paragraph}\n```"
        elif title in ("Args:", "Raises:"):
            entries = re.sub(r"\n +", " ", textwrap.dedent(rest))
            lead = "Raises " * (title == "Raises:")
            yield re.sub(r"^(\S[^:]*):", rf"- {lead}`\1`:", entries, flags=re.MULTILINE)
        else:
            yield paragraph


def section(name: str, item: Definition) -> Iterator[str]:
    yield f"### `{name}`"
    if len(signature := declaration(item)) > 96:
        signature = re.sub(r"(?:(?<=\()|(?<=,) )(?=\*|\w+:)", "\n    ", signature)
        signature = signature.replace(") ->", "\n) ->")
    yield f"```text\n{signature}\n```"
    yield from prose(item.doc)
    if entries := [entry(member) for member in members(item).values()]:
        yield "\n".join(entries)


def entry(item: Definition) -> str:
    text = textwrap.indent("\n\n".join(prose(item.doc)), "  ").lstrip()
    return f"- `{declaration(item)}`" + f" — {text}" * bool(text)


def reachable(public: dict[str, Definition]) -> dict[str, Definition]:
    """Return the package's other classes and type names that the declarations mention."""
    found, waiting = dict(public), [*public.values()]
    while waiting:
        item = waiting.pop()
        waiting += members(item).values()
        for name in mentioned(item):
            if name not in found and (other := look_up(item.path, name)):
                found[name] = other
                waiting.append(other)
    return {name: found[name] for name in sorted(found.keys() - public.keys())}


def page() -> str:
    modules = {module: exported(path) for module, path in EXPORTS.items()}
    others = reachable({name: item for names in modules.values() for name, item in names.items()})
    classes = {name: item for name, item in others.items() if isinstance(item.node, ast.ClassDef)}
    parts = [OPENING.rstrip()]
    for module, names in modules.items():
        parts += [f"## {module}", ",\n".join(f"[`{name}`](#{name.lower()})" for name in names)]
        parts += [part for name, item in names.items() for part in section(name, item)]
    parts += ["## Their parts", "The names above lead to these classes, which are not exported."]
    parts += [part for name, item in classes.items() for part in section(name, item)]
    parts += ["## Type names", "\n".join(entry(others[n]) for n in others if n not in classes)]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8", newline="\n")
