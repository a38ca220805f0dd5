"""The upper image in the layout of Bensolve's `_img_p.sol`."""

from ..errors import InputError
from ..exact.quadratic import rounded
from ..io.files import FilePath, write_atomically
from .answers import DecompositionResult
from .parts import Status

_DIGITS = 17


def save_primal_image(result: DecompositionResult, path: FilePath) -> None:
    """Write `1 y` for each vertex, and `0 d` for each extreme direction, with largest entry ±1.

    That layout has decimals, so the numbers are rounded, to 17 digits.
    """
    if not isinstance(result, DecompositionResult):
        raise InputError("only a result of decompose has a primal image")
    if result.status == Status.STOPPED:
        raise InputError("there is no primal image to write: the run was stopped")
    if result.status != Status.OPTIMAL:
        raise InputError(f"there is no primal image to write: the problem is {result.status}")
    directions = sorted([*(d.image for d in result.directions), *result.cone_directions])
    records = [("0", [d / max(map(abs, direction)) for d in direction]) for direction in directions]
    records += [("1", list(component.image)) for component in result.components]
    lines = (" ".join([kind, *(rounded(y, _DIGITS) for y in point)]) for kind, point in records)
    write_atomically(path, "".join(f"{line}\n" for line in lines))
