/* Objectives for the simplex in doubles: a cost for each variable, in the program's scaling. */
#pragma once

#include "proof.h"

/* Combine the objectives, with 1 as about the greatest weight. */
double *weighted_costs(Call *call, const Program *program, const Number *weight);

/* Return the exact reduced costs of a basis, magnified until doubles show those of the wrong sign.
 * They are the same objective, as in iterative refinement (Gleixner, Steffy and Wolter, 2016).
 * A variable whose cost would drown the others gets NaN, and so stays where it is. */
double *refined_costs(Call *call, Solution *prices, const char *basis);
