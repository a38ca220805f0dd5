/* The primal simplex in doubles, from a feasible basis. It only proposes, and proves nothing. */
#pragma once

#include "program.h"

typedef struct {
    bool failed; /* A basis looked singular, or the pivots did not end. */
    bool moved;  /* Whether the point seems to have changed. */
    int ray;     /* A variable that seems able to enter without limit, or -1. */
} Proposal;

/* Minimise the weighted sum, by changing the packed basis in place. */
Proposal propose(Call *call, const Program *program, const Number *weight, char *basis);
