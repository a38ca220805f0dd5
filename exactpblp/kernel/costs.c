#include "costs.h"

#include <math.h>

/* The greatest cost of the wrong sign is put this many binary orders below 1. */
#define HEADROOM 20

double *weighted_costs(Call *call, const Program *program, const Number *weight) {
    const int *shifts = program->row_shift + program->m;
    int greatest = INT_MIN;
    for (int k = 0; k < program->q; k++) {
        int exponent = estimate(weight[k]).exponent + shifts[k];
        if (weight[k].length && exponent > greatest) greatest = exponent;
    }
    double *costs = ZEROS(call, double, program->n + program->m);
    for (int k = 0; k < program->q; k++) {
        if (!weight[k].length) continue;
        Estimate size = estimate(weight[k]);
        double multiple = ldexp(size.mantissa, size.exponent + shifts[k] - greatest);
        add_multiple(costs, multiple, &program->rows[program->m + k]);
    }
    return costs;
}

double *refined_costs(Call *call, Solution *prices, const char *basis) {
    const Program *program = prices->program;
    int width = program->n + program->m, greatest = INT_MIN;
    Estimate *sizes = ZEROS(call, Estimate, width);
    for (int v = 0; v < width; v++) {
        if (basis[v] == BASIC || program->fixed[v]) continue;
        Number cost = evaluate(prices, &program->columns[v]);
        sizes[v] = estimate(cost);
        sizes[v].exponent -= program->column_shift[v];
        if (can_improve(program, basis, v, sign(cost)) && sizes[v].exponent > greatest)
            greatest = sizes[v].exponent;
    }
    double *costs = ZEROS(call, double, width);
    for (int v = 0; v < width; v++) {
        if (sizes[v].mantissa == 0) continue;
        bool drowns = sizes[v].exponent - HEADROOM > greatest;
        costs[v] = drowns ? NAN : ldexp(sizes[v].mantissa, sizes[v].exponent - HEADROOM - greatest);
    }
    return costs;
}
