#include "proof.h"

#include <math.h>

#if defined(__FAST_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "the bounds on rounding errors need IEEE arithmetic, with NaN"
#endif

/* A sum of up to 2^23 + 1 products of doubles, each within 2^-45 of its true value, is off by less
 * than 2^-29 of the sum of the sizes of its terms. So a greater share than this settles its sign.
 */
#define SAFE_SHARE 0x1p-26

/* Values below 2^-600 of the greatest have no double, so that no product can underflow. */
#define DEEPEST_EXPONENT (-600)

static Digit one = 1;

/* A system whose entries get their slots one by one: all unknowns, and then the knowns. */
static System new_system(Call *call, int entries, int most_equations) {
    System system = {
        .equations = NEW(call, const Line *, most_equations),
        .slot_of = NEW(call, int, entries),
        .values = NEW(call, Number, entries + 1),
    };
    for (int index = 0; index < entries; index++) system.slot_of[index] = -1;
    return system;
}

static void add_known(System *system, int index, Number value) {
    if (!value.length) return;
    system->values[system->slots] = value;
    system->slot_of[index] = system->slots++;
}

/* Solve a system exactly, and approximate the solution in doubles. The number 1 is appended to the
 * knowns. Solving multiplies it by the common denominator, so it becomes the solution's scale. */
static bool solve(Call *call, const Program *program, System *system, int entries,
                  const int *shifts, History *history, Solution *solution) {
    system->values[system->slots++] = (Number){&one, 1};
    if (!solve_exactly(call, system, history)) return false;
    *solution = (Solution){
        .program = program,
        .values = ZEROS(call, Number, entries),
        .scale = system->values[system->slots - 1],
        .near = ZEROS(call, double, entries),
        .sum = {.call = call},
    };
    Estimate *sizes = NEW(call, Estimate, entries + 1);
    int greatest = INT_MIN;
    for (int index = 0; index < entries; index++) {
        if (system->slot_of[index] >= 0)
            solution->values[index] = system->values[system->slot_of[index]];
        if (!solution->values[index].length) continue;
        sizes[index] = estimate(solution->values[index]);
        sizes[index].exponent += shifts[index];
        if (sizes[index].exponent > greatest) greatest = sizes[index].exponent;
    }
    Estimate scale = estimate(solution->scale);
    if (greatest == INT_MIN) greatest = scale.exponent;
    for (int index = 0; index < entries; index++) {
        if (!solution->values[index].length) continue;
        int exponent = sizes[index].exponent - greatest;
        solution->near[index] =
            exponent < DEEPEST_EXPONENT ? NAN : ldexp(sizes[index].mantissa, exponent);
    }
    int exponent = scale.exponent - greatest;
    solution->near_scale =
        abs(exponent) > -DEEPEST_EXPONENT ? NAN : ldexp(scale.mantissa, exponent);
    return true;
}

bool find_point(Call *call, const Program *program, const char *basis, History *history,
                Solution *point) {
    int n = program->n, width = n + program->m;
    System system = new_system(call, width, program->m);
    for (int j = 0; j < n; j++)
        if (basis[j] == BASIC) system.slot_of[j] = system.slots++;
    for (int v = 0; v < width; v++) {
        if (basis[v] == BASIC) continue;
        add_known(&system, v, position(program, basis, v)->exact);
        if (v >= n) system.equations[system.size++] = &program->rows[v - n];
    }
    return solve(call, program, &system, width, program->column_shift, history, point);
}

bool find_prices(Call *call, const Program *program, const char *basis, const Number *weight,
                 History *history, Solution *prices) {
    int n = program->n, m = program->m, height = m + program->q;
    System system = new_system(call, height, m);
    for (int i = 0; i < m; i++)
        if (basis[n + i] != BASIC) system.slot_of[i] = system.slots++;
    for (int k = 0; k < program->q; k++) add_known(&system, m + k, weight[k]);
    for (int j = 0; j < n; j++)
        if (basis[j] == BASIC) system.equations[system.size++] = &program->columns[j];
    return solve(call, program, &system, height, program->row_shift, history, prices);
}

static void add_line(Solution *solution, const Line *line) {
    for (int e = 0; e < line->length; e++) {
        Number value = solution->values[line->index[e]];
        if (value.length) add_product(&solution->sum, 1, line->exact[e], value);
    }
}

Number evaluate(Solution *solution, const Line *line) {
    add_line(solution, line);
    return take_total(&solution->sum);
}

/* Return the sign of line . values / scale - bound, for a finite bound. */
static int compare(Solution *solution, const Line *line, const Bound *bound) {
    double total = bound->exact.length ? -bound->value * solution->near_scale : 0,
           size = fabs(total);
    for (int e = 0; e < line->length; e++) {
        double term = line->value[e] * solution->near[line->index[e]];
        total += term;
        size += fabs(term);
    }
    /* A NaN fails both tests. Nothing underflows, so a size of 0 means that every term is 0. */
    if (solution->program->faithful && (size == 0 || fabs(total) > SAFE_SHARE * size))
        return (total > 0) - (total < 0);
    add_product(&solution->sum, -1, bound->exact, solution->scale);
    return sign(evaluate(solution, line));
}

bool is_primal_feasible(Solution *point, const char *basis) {
    const Program *program = point->program;
    double unit = 1;
    Number exact_unit = {&one, 1};
    for (int v = 0; v < program->n + program->m; v++) {
        if (basis[v] != BASIC) continue;
        /* The point stores no activity for a loose row, so compute it from the row. */
        Line line =
            v < program->n ? (Line){1, &v, &unit, &exact_unit} : program->rows[v - program->n];
        const Bound *lower = &program->lower[v], *upper = &program->upper[v];
        if (isfinite(lower->value) && compare(point, &line, lower) < 0) return false;
        if (isfinite(upper->value) && compare(point, &line, upper) > 0) return false;
    }
    return true;
}

bool is_dual_feasible(Solution *prices, const char *basis) {
    const Program *program = prices->program;
    const Bound zero = {0, {NULL, 0}};
    for (int v = 0; v < program->n + program->m; v++) {
        if (basis[v] == BASIC || program->fixed[v]) continue;
        int cost = compare(prices, &program->columns[v], &zero);
        if (can_improve(program, basis, v, cost)) return false;
    }
    return true;
}

Number dual_value(Solution *prices, const char *basis) {
    const Program *program = prices->program;
    Sum value = {.call = prices->sum.call};
    for (int v = 0; v < program->n + program->m; v++) {
        if (basis[v] == BASIC) continue;
        Number at = position(program, basis, v)->exact;
        if (at.length) add_product(&value, 1, at, evaluate(prices, &program->columns[v]));
    }
    return take_total(&value);
}
