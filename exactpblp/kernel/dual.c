#include "dual.h"

#include <math.h>

#define FEASIBLE 1e-9 /* The relative violation of a bound that counts as none. */
#define LEAST_PIVOT 1e-9

/* The step of the duals at which the reduced cost of a variable changes its sign. */
struct Breakpoint {
    double step;
    int variable;
};

static double lower_of(const Model *model, int v, Range range) {
    return range.lower == NO_LOWER ? -INFINITY : (double)range.lower * model->unit[v];
}

static double upper_of(const Model *model, int v, Range range) {
    return range.upper == NO_UPPER ? INFINITY : (double)range.upper * model->unit[v];
}

/* Return the change to the cost of a column. One unit of the exact costs is 1 / cost_size.
 *
 * A column with two bounds gets a small irregular change, against ties and cycling. A column with
 * one bound is made cheaper to move away from it, by more than rounding the duals can undo. Its
 * exact reduced cost then has the sign that its bound needs, even while it is basic. */
static double perturbation(const Model *model, int j, Range range) {
    double irregular = 0.5 + (double)((uint32_t)j * 2654435761u) * 0x1p-33;
    int direction = (range.lower == NO_LOWER) - (range.upper == NO_UPPER);
    if (!direction)
        return range.lower == NO_LOWER ? 0 : irregular * fmax(1 / model->cost_size, 1e-13);
    double entries = 1;
    for (int e = model->start[j]; e < model->start[j + 1]; e++)
        entries += fabs((double)model->entry[e]);
    return direction * (1 + irregular) * (entries / model->cost_size + 1e-12);
}

Dual new_dual(Call *call, const Model *model, const Range *box) {
    int n = model->n, width = n + model->m;
    Dual dual = {
        .call = call,
        .model = model,
        .cost = NEW(call, double, n),
        .far = 1e7,
        .column = NEW(call, double, model->m),
        .rate = NEW(call, double, width),
        .breakpoints = NEW(call, Breakpoint, width),
    };
    for (int j = 0; j < n; j++)
        dual.cost[j] = model->rough_cost[j] + perturbation(model, j, box[j]);
    for (int v = 0; v < width; v++) {
        double sides[] = {lower_of(model, v, box[v]), upper_of(model, v, box[v])};
        for (int k = 0; k < 2; k++)
            if (isfinite(sides[k]) && 1e4 * fabs(sides[k]) > dual.far)
                dual.far = 1e4 * fabs(sides[k]);
    }
    return dual;
}

size_t relaxation_size(const Model *model) {
    size_t n = (size_t)model->n, m = (size_t)model->m;
    return (4 * (n + m) + m * m) * sizeof(double) + (n + m) * (sizeof(int) + sizeof(bool));
}

Relaxation *new_relaxation(Dual *dual) {
    int m = dual->model->m, width = dual->model->n + m;
    Relaxation *lp = NEW(dual->call, Relaxation, 1);
    lp->x = allocate(dual->call, relaxation_size(dual->model), 1);
    lp->lower = lp->x + width;
    lp->upper = lp->lower + width;
    lp->reduced = lp->upper + width;
    lp->inverse = lp->reduced + width;
    lp->basic = (int *)(lp->inverse + m * m);
    lp->movable = lp->basic + m;
    lp->is_basic = (bool *)(lp->basic + width);
    return lp;
}

void copy_relaxation(Dual *dual, Relaxation *to, const Relaxation *from) {
    size_t size = relaxation_size(dual->model);
    to->objective = from->objective;
    to->movable_count = from->movable_count;
    memcpy(to->x, from->x, size);
    spend(dual->call, size / 32);
}

/* Move a nonbasic variable to a target, and update the basic variables. Afterwards dual->column
 * holds the inverse times the variable's column. */
static void move(Dual *dual, Relaxation *lp, int v, double target) {
    const Model *model = dual->model;
    int n = model->n, m = model->m;
    double change = target - lp->x[v];
    for (int r = 0; r < m; r++) {
        const double *row = lp->inverse + r * m;
        double sum = v < n ? 0 : -row[v - n];
        if (v < n)
            for (int e = model->start[v]; e < model->start[v + 1]; e++)
                sum += row[model->row[e]] * model->value[e];
        dual->column[r] = sum;
        lp->x[lp->basic[r]] -= sum * change;
    }
    lp->x[v] = target;
    lp->objective += lp->reduced[v] * change;
    spend(dual->call, (size_t)m * (size_t)(v < n ? 1 + model->start[v + 1] - model->start[v] : 1));
}

void restrict_variable(Dual *dual, Relaxation *lp, int v, Range range) {
    double lower = lower_of(dual->model, v, range), upper = upper_of(dual->model, v, range);
    if (lower > lp->lower[v]) lp->lower[v] = lower;
    if (upper < lp->upper[v]) lp->upper[v] = upper;
    if (lp->is_basic[v]) return;
    if (lp->x[v] < lower) move(dual, lp, v, lower);
    if (lp->x[v] > upper) move(dual, lp, v, upper);
}

/* Return how far a variable must rise to meet its bounds. It is negative if it must fall. */
static inline double violation(const Relaxation *lp, int v) {
    double x = lp->x[v], tolerance = FEASIBLE * (1 + fabs(x) * 1e-3);
    if (x < lp->lower[v] - tolerance) return lp->lower[v] - x;
    return x > lp->upper[v] + tolerance ? lp->upper[v] - x : 0;
}

/* Return the row of the inverse whose variable leaves, by the steepest edge, or -1. */
static int leaving_row(const Relaxation *lp, int m) {
    int best = -1;
    double steepest = 0;
    for (int r = 0; r < m; r++) {
        double gap = violation(lp, lp->basic[r]), norm = 0;
        if (gap == 0) continue;
        for (int i = 0; i < m; i++) norm += lp->inverse[r * m + i] * lp->inverse[r * m + i];
        if (gap * gap > steepest * norm) {
            steepest = gap * gap / norm;
            best = r;
        }
    }
    return best;
}

/* Add the breakpoint of a nonbasic variable, if moving it would lessen the violation. */
static inline int add_breakpoint(Dual *dual, const Relaxation *lp, int v, double rate, int count) {
    dual->rate[v] = rate;
    bool helps = (rate > LEAST_PIVOT && lp->x[v] < lp->upper[v]) |
                 (rate < -LEAST_PIVOT && lp->x[v] > lp->lower[v]);
    if (helps) dual->breakpoints[count++] = (Breakpoint){lp->reduced[v] / rate, v};
    return count;
}

/* Find the rate at which each variable lessens the violation in a row, and return the number of
 * breakpoints. Columns that have become fixed are dropped from `movable`. */
static int price_row(Dual *dual, Relaxation *lp, const double *row, double sign) {
    const Model *model = dual->model;
    int n = model->n, count = 0, kept = 0;
    for (int k = 0; k < lp->movable_count; k++) {
        int j = lp->movable[k];
        if (lp->lower[j] == lp->upper[j]) continue;
        lp->movable[kept++] = j;
        double sum = 0;
        if (!lp->is_basic[j])
            for (int e = model->start[j]; e < model->start[j + 1]; e++)
                sum += row[model->row[e]] * model->value[e];
        count = add_breakpoint(dual, lp, j, -sign * sum, count);
    }
    lp->movable_count = kept;
    for (int i = 0; i < model->m; i++)
        count = add_breakpoint(dual, lp, n + i, lp->is_basic[n + i] ? 0 : sign * row[i], count);
    return count;
}

static void sift_down(Breakpoint *heap, int count, int place) {
    Breakpoint item = heap[place];
    for (int child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && heap[child + 1].step < heap[child].step;
        if (item.step <= heap[child].step) break;
        heap[place] = heap[child];
    }
    heap[place] = item;
}

/* The ratio test with long steps (Fourer, 1994). It passes each breakpoint whose variable can go to
 * its other bound without ending the violation. Return the entering variable's place in the list of
 * breakpoints, or -1 if all are passed. The passed breakpoints are moved behind that place. */
static int ratio_test(Dual *dual, const Relaxation *lp, int count, double gap) {
    Breakpoint *heap = dual->breakpoints;
    for (int place = count / 2 - 1; place >= 0; place--) sift_down(heap, count, place);
    while (count--) {
        Breakpoint first = heap[0];
        heap[0] = heap[count];
        sift_down(heap, count, 0);
        heap[count] = first;
        int v = first.variable;
        gap -= fabs(dual->rate[v]) * (lp->upper[v] - lp->lower[v]);
        if (gap < FEASIBLE) return count;
    }
    dual->ray_rise = gap;
    return -1;
}

/* Update the inverse for a pivot in row r, on the column that `move` put in dual->column. */
static void exchange(Dual *dual, Relaxation *lp, int r, int entering) {
    int m = dual->model->m;
    double *restrict pivot_row = lp->inverse + r * m, reciprocal = 1 / dual->column[r];
    for (int i = 0; i < m; i++) pivot_row[i] *= reciprocal;
    for (int other = 0; other < m; other++) {
        double factor = dual->column[other];
        if (other == r || fabs(factor) < 1e-14) continue;
        double *restrict row = lp->inverse + other * m;
        for (int i = 0; i < m; i++) row[i] -= factor * pivot_row[i];
    }
    lp->is_basic[lp->basic[r]] = false;
    lp->is_basic[entering] = true;
    lp->basic[r] = entering;
}

Outcome solve_node(Dual *dual, Relaxation *lp, double cutoff, int pivots) {
    const Model *model = dual->model;
    int n = model->n, m = model->m;
    while (lp->objective <= cutoff) {
        int r = leaving_row(lp, m);
        if (r < 0) return OPTIMAL;
        if (!pivots--) return UNFINISHED;
        spend(dual->call, (size_t)(m * m) + (size_t)model->start[n]);

        int leaving = lp->basic[r];
        double gap = violation(lp, leaving), sign = gap > 0 ? 1 : -1;
        double bound = gap > 0 ? lp->lower[leaving] : lp->upper[leaving];
        int count = price_row(dual, lp, lp->inverse + r * m, sign);
        int place = ratio_test(dual, lp, count, fabs(gap));
        if (place < 0) {
            dual->ray_row = r;
            dual->ray_rise *= sign;
            return INFEASIBLE;
        }

        for (int k = place + 1; k < count; k++) {
            int v = dual->breakpoints[k].variable;
            move(dual, lp, v, dual->rate[v] > 0 ? lp->upper[v] : lp->lower[v]);
        }
        int entering = dual->breakpoints[place].variable;
        double distance = sign * (bound - lp->x[leaving]) / dual->rate[entering];
        move(dual, lp, entering, lp->x[entering] + distance);
        lp->x[leaving] = bound;

        double step = dual->breakpoints[place].step;
        for (int k = 0; k < lp->movable_count; k++)
            lp->reduced[lp->movable[k]] -= step * dual->rate[lp->movable[k]];
        for (int v = n; v < n + m; v++) lp->reduced[v] -= step * dual->rate[v];
        lp->reduced[entering] = 0;
        lp->reduced[leaving] = sign * step;
        exchange(dual, lp, r, entering);
    }
    return isnan(lp->objective) ? UNFINISHED : CUT_OFF;
}

/* Compute the basic variables and the objective from the nonbasic variables. */
static void refresh(Dual *dual, Relaxation *lp) {
    const Model *model = dual->model;
    int n = model->n, m = model->m;
    double *residual = dual->column;
    for (int i = 0; i < m; i++) residual[i] = lp->is_basic[n + i] ? 0 : lp->x[n + i];
    for (int j = 0; j < n; j++)
        for (int e = model->start[j]; !lp->is_basic[j] && e < model->start[j + 1]; e++)
            residual[model->row[e]] -= model->value[e] * lp->x[j];
    for (int r = 0; r < m; r++) {
        double sum = 0;
        for (int i = 0; i < m; i++) sum += lp->inverse[r * m + i] * residual[i];
        lp->x[lp->basic[r]] = sum;
    }
    lp->objective = 0;
    for (int j = 0; j < n; j++) lp->objective += dual->cost[j] * lp->x[j];
}

/* Make the rows basic, and put each column at the bound that its cost prefers. */
static void start(Dual *dual, Relaxation *lp, const Range *box) {
    const Model *model = dual->model;
    int n = model->n, m = model->m;
    memset(lp->x, 0, relaxation_size(model));
    for (int v = 0; v < n + m; v++) {
        lp->lower[v] = lower_of(model, v, box[v]);
        lp->upper[v] = upper_of(model, v, box[v]);
    }
    for (int i = 0; i < m; i++) {
        lp->basic[i] = n + i;
        lp->is_basic[n + i] = true;
        lp->inverse[i * m + i] = -1;
    }
    for (int j = 0; j < n; j++) {
        double cost = lp->reduced[j] = dual->cost[j];
        if (cost > 0 && isinf(lp->lower[j])) lp->lower[j] = -dual->far;
        if (cost < 0 && isinf(lp->upper[j])) lp->upper[j] = dual->far;
        lp->x[j] = cost < 0 ? lp->upper[j] : isfinite(lp->lower[j]) ? lp->lower[j] : 0;
        lp->movable[j] = j;
    }
    lp->movable_count = n;
}

bool solve_root(Dual *dual, Relaxation *lp, const Range *box) {
    const Model *model = dual->model;
    start(dual, lp, box);
    for (int v = 0; v < model->n + model->m; v++)
        if (box[v].lower > box[v].upper) return false;
    refresh(dual, lp);
    Outcome outcome = solve_node(dual, lp, INFINITY, most_pivots(model));
    /* Values that stood at the artificial bound `far` have lost accuracy. */
    refresh(dual, lp);
    for (int j = 0; outcome == OPTIMAL && j < model->n; j++)
        if (fabs(lp->x[j]) > dual->far / 2) return false;
    return outcome != UNFINISHED;
}

/* The exact reduced cost of a column without bounds must be 0, which rounding spoils. Restore it by
 * changing the dual of one row whose entry in the column divides the error. There usually is such a
 * row, since a free column tends to be defined by an equation in which its entry is 1. */
static void balance_free_column(const Model *model, int j, double *duals) {
    double error = wide_to_double(model->cost[j]);
    int chosen = -1;
    for (int e = model->start[j]; e < model->start[j + 1]; e++)
        error -= duals[model->row[e]] * (double)model->entry[e];
    for (int e = model->start[j]; e < model->start[j + 1]; e++) {
        double change = error / (double)model->entry[e];
        /* A large dual keeps its sign. */
        double size_to_beat = chosen < 0 ? fabs(change) : fabs(duals[model->row[chosen]]);
        if (change == rint(change) && fabs(duals[model->row[e]]) >= size_to_beat) chosen = e;
    }
    if (chosen >= 0) duals[model->row[chosen]] += error / (double)model->entry[chosen];
}

void round_duals(const Dual *dual, const Relaxation *lp, const Range *box, double rise,
                 double *duals) {
    const Model *model = dual->model;
    int n = model->n, m = model->m;
    for (int i = 0; i < m; i++) {
        double y = lp->reduced[n + i];
        if (rise > 0) y -= rise / dual->ray_rise * lp->inverse[dual->ray_row * m + i];
        y = rint(y * model->unit[n + i] * model->cost_size);
        /* A dual of the wrong sign for its row is noise. */
        bool has_bound = y > 0 ? box[n + i].lower != NO_LOWER : box[n + i].upper != NO_UPPER;
        duals[i] = has_bound ? y : 0;
    }
    for (int r = 0; r < m; r++) {
        int j = lp->basic[r];
        if (j < n && box[j].lower == NO_LOWER && box[j].upper == NO_UPPER)
            balance_free_column(model, j, duals);
    }
}
