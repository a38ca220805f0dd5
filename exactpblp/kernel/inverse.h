/* The inverse of a basis in doubles: LU factors, and one elementary matrix for each later pivot.
 *
 * A basis lists its m variables by place. A vector "by rows" has m + q entries, so that columns of
 * the program can be added to it whole. Only the first m count. */
#pragma once

#include "program.h"

typedef struct Inverse Inverse;

/* The most pivots between two factorisations. */
#define MOST_UPDATES 64

/* Factor a packed basis, and list its variables in `basic`. Return NULL if it looks singular. */
Inverse *invert(Call *call, const Program *program, const char *basis, int *basic);

/* Solve B z = right. This destroys `by_rows`. */
void solve_column(const Inverse *inverse, double *by_rows, double *by_places);

/* Solve y B = right. This destroys `by_places`. */
void solve_row(const Inverse *inverse, double *by_places, double *by_rows);

/* Put another variable at a place, given the result of `solve_column` for its column. */
void update_inverse(Call *call, Inverse *inverse, int place, const double *column);
