"""A result whose names would be markup, commands or formulas, if they were not kept plain."""

from dataclasses import replace

from exactpblp import example, solve

OBJECTIVES = ("</script><b>$x$", r"=\input{a}%&#^_")
VARIABLES = ('"><img src=a onerror=alert(1)>', "@SUM(1)\n+1", r"-~é[λ]名\end{document}")


def hostile_result():
    problem = example("tie-case2")
    objectives = zip(problem.objectives, OBJECTIVES, strict=True)
    variables = zip(problem.variables, VARIABLES, strict=True)
    return solve(
        replace(
            problem,
            objectives=tuple(replace(f, name=name) for f, name in objectives),
            variables=tuple(replace(x, name=name) for x, name in variables),
        )
    )
