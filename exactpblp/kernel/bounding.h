/* What duals prove in a box, exactly. This is `Goal.bound` and `Goal.tightened` of goal.py.
 *
 * For any y, c.x = y.r + z.x with z = c - A'y. Each term is least at a bound of its variable, and
 * the sum of those least terms is a lower bound on the cost. Only this file closes a box or
 * shrinks one, so it must be right whatever doubles it is given. */
#pragma once

#include "model.h"

/* Compute the lower bound and the reduced costs z from duals.
 *
 * Return false if the duals are not whole, need a bound that the box lacks, or are too large for
 * 128 bits. The reduced cost of a column that is fixed at 0 is left undefined. */
bool lower_bound(const Model *model, const Range *box, const double *duals, Wide *reduced,
                 Wide *total);

/* Narrow the range of an integer column by its reduced cost z_j. The result keeps each value at
 * which z_j x_j is at most `room` above its minimum over the range. The reduced cost must come from
 * `lower_bound` on the same range. */
Range tightened(Range range, Wide reduced, Wide room);
