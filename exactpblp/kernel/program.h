/* A linear program, exactly and as scaled doubles:
 *
 *     minimise  w.Cx   subject to   Ax - r = 0,   lower <= (x, r) <= upper
 *
 * Its matrix is [A -I; C 0]. So it has m + q rows, and a column for each of the n + m variables.
 * The double of entry (i, v) is the entry times 2^(-row_shift[i] - column_shift[v]). The double of
 * a bound of v is the bound times 2^column_shift[v]. */
#pragma once

#include "digits.h"

#include <math.h>

/* The bytes of a packed basis, as in basis.py. */
enum { DEFAULT = 'N', BASIC = 'B', RAISED = 'U' };

/* Doubles are held within this many binary orders of 1. */
#define WIDEST_EXPONENT 200

/* A row or a column, without its zeros. */
typedef struct {
    int length;
    int *index;
    double *value;
    Number *exact;
} Line;

/* An infinite bound has an infinite value. */
typedef struct {
    double value;
    Number exact;
} Bound;

typedef struct {
    int m, n, q;
    Line *rows, *columns;
    Bound *lower, *upper;
    bool *fixed; /* Whether the two bounds of a variable are exactly equal. */
    int *row_shift, *column_shift;
    bool faithful; /* Whether every double is within 2^-45 of what it stands for, relatively. */
} Program;

/* Read a list of dicts, the rows of A and then of C, and two lists of n + m bounds or None. */
void read_program(Call *call, Program *program, PyObject *rows, PyObject *lower, PyObject *upper,
                  int q);

/* Return the bound at which a nonbasic variable stands, or zero if it has none. */
static inline const Bound *position(const Program *program, const char *basis, int variable) {
    static const Bound zero = {0, {NULL, 0}};
    const Bound *lower = &program->lower[variable], *upper = &program->upper[variable];
    if (!isfinite(upper->value)) return isfinite(lower->value) ? lower : &zero;
    return basis[variable] != RAISED && isfinite(lower->value) ? lower : upper;
}

/* Whether a nonbasic variable can move so as to lower a cost of this sign. */
static inline bool can_improve(const Program *program, const char *basis, int v, int cost) {
    return cost && position(program, basis, v) != (cost > 0 ? program->lower : program->upper) + v;
}

/* Add a multiple of a line's doubles to a dense vector. */
static inline void add_multiple(double *dense, double multiple, const Line *line) {
    if (multiple == 0) return;
    for (int e = 0; e < line->length; e++) dense[line->index[e]] += multiple * line->value[e];
}
