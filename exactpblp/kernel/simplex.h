/* The primal simplex in doubles, from a feasible basis. It only proposes, and proves nothing. */
#pragma once

#include "inverse.h"

typedef struct {
    bool failed; /* A basis looked singular, or the optimum is too many pivots away. */
    bool moved;  /* Whether the point seems to have changed. */
    int ray;     /* A variable that seems able to enter without limit, or -1. */
} Proposal;

/* The inverse of the last basis, which is kept between calls, and the memory that it lies in. It
 * only proposes, so a stale or inaccurate inverse costs time and never an answer. */
typedef struct {
    Inverse *inverse;
    Block *blocks;
} Kept;

/* Minimise, by changing the packed basis in place. A variable whose cost is NaN never enters. */
Proposal propose(Call *call, const Program *program, Kept *kept, const double *costs, char *basis);
