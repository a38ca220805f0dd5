/* The inverse of a basis in doubles: LU factors, and one elementary matrix for each later pivot.
 *
 * A basis lists its m variables by place. A vector "by rows" has m + q entries, so that columns of
 * the program can be added to it whole. Only the first m count. */
#pragma once

#include "program.h"

typedef struct Inverse Inverse;

/* Factor a packed basis. Return NULL if it looks singular. */
Inverse *invert(Call *call, const Program *program, const char *basis);

/* Update an inverse by a few pivots until it is the inverse of a packed basis. Return false if
 * factoring that basis afresh is better. The inverse must then be discarded. */
bool adapt_inverse(Call *call, Inverse *inverse, const char *basis);

/* Return the variable at each place. The list follows the updates. */
const int *basic_variables(const Inverse *inverse);

/* Whether the updates have grown so that the basis must be factored before the next pivot. */
bool is_worn(const Inverse *inverse);

/* Solve B z = right. This destroys `by_rows`. */
void solve_column(const Inverse *inverse, double *by_rows, double *by_places);

/* Solve y B = right. This destroys `by_places`. */
void solve_row(const Inverse *inverse, double *by_places, double *by_rows);

/* Put another variable at a place, given the result of `solve_column` for its column. */
void update_inverse(Call *call, Inverse *inverse, int place, int variable, const double *column);
