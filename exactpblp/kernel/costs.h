/* Objectives for the simplex in doubles: a cost for each variable, in the program's scaling. */
#pragma once

#include "proof.h"

/* Return the weighted sum of the objectives, scaled so that the greatest weight is about 1. */
double *weighted_costs(Call *call, const Program *program, const Number *weight);

/* Return the exact reduced costs of a basis, magnified until doubles show those of the wrong sign.
 * Minimising them is equivalent to minimising the original costs. This is iterative refinement
 * (Gleixner, Steffy and Wolter, 2016). A variable whose cost would be so large that rounding hides
 * the other costs gets NaN, which keeps it at its bound. */
double *refined_costs(Call *call, Solution *prices, const char *basis);
