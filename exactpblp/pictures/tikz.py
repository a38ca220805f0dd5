"""A scene as a TikZ picture."""

from collections.abc import Iterable

from ..export.tex import document, tex
from .scene import FONT, INK, LINE_HEIGHT, Area, Dot, Line, Mark, Panel, Position, Scene, layered


def tikz(scene: Scene) -> str:
    palette: dict[str, str] = {}
    commands = [_command(mark, panel, palette) for panel in scene.panels for mark in layered(panel)]
    body = [
        r"\begin{tikzpicture}[x=1pt, y=1pt, line join=round, inner sep=1pt, align=center,",
        rf"    font=\fontsize{{{FONT:g}}}{{{LINE_HEIGHT:g}}}\selectfont]",
        *(rf"\definecolor{{{name}}}{{HTML}}{{{code[1:]}}}" for code, name in palette.items()),
        rf"\useasboundingbox (0,0) rectangle ({scene.width:.0f},{scene.height:.0f});",
        *commands,
        r"\end{tikzpicture}%",
    ]
    paper = f"paperwidth={scene.width + 6:.0f}pt, paperheight={scene.height + 6:.0f}pt, margin=2pt"
    return document(body, "tikz", paper)


def _command(mark: Mark, panel: Panel, palette: dict[str, str]) -> str:
    def colour(code: str) -> str:
        return palette.setdefault(code, f"pblp{len(palette)}")

    def path(positions: Iterable[Position]) -> str:
        return " -- ".join(f"({x:.2f},{y:.2f})" for x, y in map(panel.on_page, positions))

    if isinstance(mark, Area):
        style = f"fill={colour(mark.fill)}, draw={colour(INK)}, line width={mark.outline:g}pt"
        return rf"\path[{style}] {path(mark.corners)} -- cycle;"
    if isinstance(mark, Line):
        style = f"{colour(mark.colour)}, line width={mark.width:.2f}pt" + ", dashed" * mark.dashed
        return rf"\draw[{style}] {path(mark.points)};"
    if isinstance(mark, Dot):
        style = f"fill={colour(mark.fill)}, draw={colour(mark.border)}, line width=0.5pt"
        return rf"\path[{style}] {path([mark.at])} circle[radius={mark.radius:.2f}];"
    style = f"text={colour(mark.colour)}" + ", rotate=90" * mark.upright
    style += ", fill=white, fill opacity=0.85, text opacity=1, rounded corners=2pt" * mark.backed
    style += {"left": ", anchor=west", "center": "", "right": ", anchor=east"}[mark.align]
    text = r"\\".join(map(tex, mark.text.split("\n")))
    return rf"\node[{style}] at {path([mark.at])} {{{text}}};"
