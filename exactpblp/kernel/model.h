/* The linear relaxation of an integer model, for branch and bound:
 *
 *     minimise  c.x   subject to   Ax - r = 0,   lower <= (x, r) <= upper
 *
 * Variables 0 ... n-1 are the columns x, and variable n + i is the activity r of row i. Unlike a
 * `Program` it holds only numbers of a fixed length, so that a node takes microseconds. */
#pragma once

#include "call.h"
#include "wide.h"

/* Entries and bounds are below 2^62 in size, and costs below 2^110. */
#define SHORT_BITS 62
#define COST_BITS 110

#define NO_LOWER INT64_MIN
#define NO_UPPER INT64_MAX

/* The priority of a variable that need not be an integer. */
#define CONTINUOUS INT_MIN

typedef struct {
    int64_t lower, upper;
} Range;

typedef struct {
    int n, m;
    int *start, *row; /* Column j has the entries from start[j] to start[j + 1] - 1. */
    int64_t *entry;
    Wide *cost;
    int *priority; /* Of each variable, for branching. */

    /* The doubles are scaled so that the largest cost and each row's largest entry are about 1. */
    double *value, *rough_cost;
    double cost_size; /* At least the size of each cost. A rough cost is the cost over this. */
    double *unit;     /* The double of a variable is its value times this power of 2. */
} Model;

/* Return a with a relative error below 2^-51. */
static inline double wide_to_double(Wide a) {
    bool negative = wide_high(a) < 0;
    if (negative) a = wide_times(a, -1);
    double size = (double)wide_high(a) * 0x1p64 + (double)wide_low(a);
    return negative ? -size : size;
}

/* Return high * 2^60 + low. */
static inline Wide wide_join(int64_t high, int64_t low) {
    return wide_sum(wide_product(high, INT64_C(1) << 60), wide(low));
}

/* Return a - b. */
static inline Wide wide_difference(Wide a, Wide b) { return wide_sum(a, wide_times(b, -1)); }

static inline bool wide_less(Wide a, Wide b) { return wide_high(wide_difference(a, b)) < 0; }
