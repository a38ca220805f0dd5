"""Whether a result of `solve` says exactly what the oracle's sweep does."""

from oracle.feasible import along, coordinates, is_feasible, is_ray
from oracle.fronts import Track, track
from oracle.surds import Surd, roots

from exactpblp import Quadratic


def check_answer(result, oracle):
    assert (result.status, result.reason) == (oracle.status, oracle.reason)
    assert result.range == oracle.problem.range
    check_solutions(result, oracle)
    check_breakpoints(result, oracle)
    check_pieces_and_fronts(result, oracle)
    check_rays(result, oracle)


def plain(item):
    """Restate the numbers in nested sequences in the oracle's arithmetic."""
    if isinstance(item, Quadratic):
        return roots(*item.polynomial)[item.root]
    return type(item)(map(plain, item)) if isinstance(item, list | tuple) else item


def tracks(result, indices):
    return [Track(result.solutions[i].base, result.solutions[i].slope) for i in indices]


def check_solutions(result, oracle):
    problem, listed = oracle.problem, tracks(result, range(len(result.solutions)))
    assert listed == sorted(set(listed))
    intervals, isolated, lone = {}, [], []
    for point, solution in zip(listed, result.solutions, strict=True):
        x = coordinates(problem, solution.x)
        assert is_feasible(problem, x)
        assert track(problem, x) == point
        ends = plain(solution.intervals)
        assert ends
        assert list(ends) == sorted(ends)
        single = [(lower, point.at(lower)) for lower, upper in ends if lower == upper]
        isolated += single
        if spans := [(lower, upper) for lower, upper in ends if lower != upper]:
            intervals[point] = spans
        else:
            lone += single
        assert list(plain(solution.idle)) == oracle.idle.get(point, [])
    assert intervals == oracle.intervals
    assert sorted(isolated) == oracle.isolated
    assert sorted(lone) == oracle.lone


def check_breakpoints(result, oracle):
    assert [plain(b.value) for b in result.breakpoints] == [b.value for b in oracle.breakpoints]
    for found, expected in zip(result.breakpoints, oracle.breakpoints, strict=True):
        assert found.belongs == expected.belongs
        assert tracks(result, found.leaving) == sorted(expected.leaving)
        assert tracks(result, found.entering) == sorted(expected.entering)
        assert [tuple(tracks(result, pair)) for pair in found.ties] == sorted(expected.ties)


def check_pieces_and_fronts(result, oracle):
    ends = [plain((p.lower, p.upper, p.includes_lower, p.includes_upper)) for p in result.pieces]
    assert ends == list(oracle.pieces())
    for value in oracle.critical + oracle.between:
        argument = Quadratic(*value.equation()) if isinstance(value, Surd) else value
        assert plain(result.at(argument)) == oracle.at(value)
        (piece,) = (
            piece
            for piece, (lower, upper, has_lower, has_upper) in zip(result.pieces, ends, strict=True)
            if lower < value < upper
            or (has_lower and value == lower)
            or (has_upper and value == upper)
        )
        assert oracle.serves(tracks(result, piece.solutions), value)


def check_rays(result, oracle):
    """The directions are rays, and make the same weighted sums unbounded as all rays do."""
    problem, listed = oracle.problem, []
    for direction in result.directions:
        ray = coordinates(problem, direction.x)
        assert is_ray(problem, ray)
        listed.append(track(problem, ray, along))
        assert listed[-1] == (direction.base, direction.slope)
    if oracle.rays:
        for value in oracle.critical + oracle.between:
            assert oracle.bounded(value, listed) == oracle.bounded(value, oracle.rays)
