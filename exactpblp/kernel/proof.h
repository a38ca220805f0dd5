/* The exact point and the exact prices of a basis, and whether they are feasible.
 *
 * Signs are tried in doubles first, with a proven bound on the error. Where that leaves any doubt,
 * integers decide. */
#pragma once

#include "lifting.h"

/* The vector values / scale, with a positive scale. */
typedef struct {
    const Program *program;
    Number *values, scale;
    double *near, near_scale; /* The same, scaled as the program's doubles, or NaN. */
    Sum sum;
} Solution;

/* Find the values of the columns and of the tight rows. Return false if that fails. */
bool find_point(Call *call, const Program *program, const char *basis, History *history,
                Solution *point);

/* Find the prices of the rows of A and C, as in algebra.py. Return false if that fails. */
bool find_prices(Call *call, const Program *program, const char *basis, const Number *weight,
                 History *history, Solution *prices);

/* Return line . values. Its digits are valid until the solution is used again. */
Number evaluate(Solution *solution, const Line *line);

/* Whether every basic variable is within its bounds. */
bool is_primal_feasible(Solution *point, const char *basis);

/* Whether no nonbasic variable can move so as to lower the weighted sum. */
bool is_dual_feasible(Solution *prices, const char *basis);

/* Return the weighted sum at the point of the basis, times the scale. If the prices are feasible,
 * no feasible point has a lower sum. */
Number dual_value(Solution *prices, const char *basis);
