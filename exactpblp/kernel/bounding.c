#include "bounding.h"

#include <math.h>

/* No sum overflows. Each entry of row i is at most 1 / unit_i, so Z = cost_size + sum |y_i| /
 * unit_i bounds every z_j and its partial sums. As unit_i <= 1, it bounds each y_i too. A term of
 * the total is at most |y_i| or Z times the size of a bound, and the sum of those products bounds
 * every partial total. We require Z and that sum to be below 2^120 before we multiply. The test is
 * in doubles, whose relative error over fewer than 2^32 positive terms is below 2^-20. */
#define LARGEST 0x1p120

/* A column with one bound gets no second bound if the two would be this far apart. Such a bound
 * excludes nothing of use, and makes the pivots in doubles less accurate. */
#define FAR 0x1p20

/* Convert a whole double below 2^120. It has 53 significant bits, so both halves are exact. */
static Wide wide_from_double(double whole) {
    int64_t high = (int64_t)(whole * 0x1p-60);
    return wide_join(high, (int64_t)(whole - (double)high * 0x1p60));
}

typedef struct {
    Wide total;
    double size; /* An upper bound on the sum of the absolute values of the terms. */
} Sum;

/* Add the least value that factor * variable has in a range. `size` is at least |factor|. */
static inline bool add_least(Sum *sum, Wide factor, double size, Range range) {
    if (!wide_high(factor) && !wide_low(factor)) return true;
    int64_t side = wide_high(factor) < 0 ? range.upper : range.lower;
    if (side == NO_LOWER || side == NO_UPPER) return false;
    sum->size += size * fabs((double)side);
    if (sum->size >= LARGEST) return false;
    sum->total = wide_sum(sum->total, wide_times(factor, side));
    return true;
}

bool lower_bound(const Model *model, const Range *box, const double *duals, Wide *reduced,
                 Wide *total) {
    int n = model->n, m = model->m;
    Sum sum = {wide(0), 0};
    double largest = model->cost_size; /* Z in the proof above LARGEST. */
    for (int i = 0; i < m; i++) largest += fabs(duals[i]) / model->unit[n + i];
    if (!(largest < LARGEST)) return false; /* A NaN fails here too. */

    /* The reduced cost of a row's activity is its dual. */
    Wide *y = reduced + n;
    for (int i = 0; i < m; i++) {
        if (duals[i] != rint(duals[i])) return false;
        y[i] = wide_from_double(duals[i]);
        if (!add_least(&sum, y[i], fabs(duals[i]), box[n + i])) return false;
    }
    for (int j = 0; j < n; j++) {
        if (box[j].lower == 0 && box[j].upper == 0) continue;
        Wide z = model->cost[j];
        for (int e = model->start[j]; e < model->start[j + 1]; e++)
            z = wide_sum(z, wide_times(y[model->row[e]], -model->entry[e]));
        reduced[j] = z;
        if (!add_least(&sum, z, largest, box[j])) return false;
    }
    *total = sum.total;
    return true;
}

Range tightened(Range range, Wide reduced, Wide room) {
    double z = wide_to_double(reduced);
    if (z == 0) return range;
    /* The column can take floor(room / |z|) steps from the bound that the total uses. The two
     * conversions, the quotient and the product err by less than 2^-49 in all, relatively. So the
     * factor makes `steps` at least the true quotient. */
    double steps = wide_to_double(room) / fabs(z) * (1 + 0x1p-40);
    bool boxed = range.lower != NO_LOWER && range.upper != NO_UPPER;
    if (steps >= (boxed ? 0x1p61 : FAR)) return range;
    int64_t whole = (int64_t)steps;
    if (z > 0 && range.lower + whole < range.upper) range.upper = range.lower + whole;
    if (z < 0 && range.upper - whole > range.lower) range.lower = range.upper - whole;
    return range;
}
