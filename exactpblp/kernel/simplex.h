/* The primal simplex in doubles, from a feasible basis. It only proposes, and proves nothing. */
#pragma once

#include "program.h"

typedef struct {
    bool failed; /* A basis looked singular, or the pivots did not end. */
    bool moved;  /* Whether the point seems to have changed. */
    int ray;     /* A variable that seems able to enter without limit, or -1. */
} Proposal;

/* Minimise, by changing the packed basis in place. A variable whose cost is NaN never enters. */
Proposal propose(Call *call, const Program *program, const double *costs, char *basis);
