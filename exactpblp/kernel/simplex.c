/* The entering variable is chosen by Devex, and the leaving variable in two passes (Harris, 1973).
 * At a degenerate point, each basic variable on a bound gets a random, infinitely small offset from
 * that bound. The offsets break the ties, so the pivots do not cycle (Wolfe, 1963). */
#include "simplex.h"

#include <math.h>

/* Tolerances for the scaled data. If they lead to a wrong proposal, its proof fails, which only
 * costs time. */
#define DUAL_TOLERANCE 1e-13
#define PRIMAL_TOLERANCE 1e-12
#define PIVOT_TOLERANCE 1e-10 /* A share of the column's greatest entry, or of 1 if that is more. */

/* Each pivot takes time in proportion to the size of the program. An optimum that is further away
 * than this is left to HiGHS, whose dual simplex and presolve take many such steps at once. */
#define MOST_PIVOTS 2000

/* The Devex weights start again after this many pivots. */
#define DEVEX_PERIOD 64

enum { CAN_RISE = 1, CAN_FALL = 2 };

typedef struct {
    const Program *program;
    char *basis;
    Inverse *inverse;
    uint64_t random;
    bool perturbed; /* Whether `offset` is set for the present point. */
    /* By variable: */
    const double *cost;
    double *reduced, *devex, *pivot_row;
    char *freedom;
    /* By place in the basis: */
    const int *basic;
    double *x, *offset, *column, *unit;
    int *blocking, blocking_count;
    /* By row: */
    double *by_rows;
} Simplex;

/* The step of the entering variable. If the step has no place in the basis, no variable leaves, and
 * the entering variable only moves to its other bound. */
typedef struct {
    int place;
    double length;
} Step;

static void clear(double *values, int count) { memset(values, 0, (size_t)count * sizeof(double)); }

static void set_status(Simplex *self, int v, char status) {
    const Program *program = self->program;
    self->basis[v] = status;
    self->freedom[v] = 0;
    if (status == BASIC || program->fixed[v]) return;
    const Bound *at = position(program, self->basis, v);
    self->freedom[v] =
        (char)((at != &program->upper[v]) * CAN_RISE | (at != &program->lower[v]) * CAN_FALL);
}

static void put_on_bound(Simplex *self, int v, bool upper) {
    bool boxed = isfinite(self->program->lower[v].value) && !self->program->fixed[v];
    set_status(self, v, upper && boxed ? RAISED : DEFAULT);
}

static void compute_point(Simplex *self) {
    const Program *program = self->program;
    int m = program->m, width = program->n + m;
    self->perturbed = false;
    clear(self->by_rows, m + program->q);
    for (int v = 0; v < width; v++)
        if (self->basis[v] != BASIC)
            add_multiple(self->by_rows, -position(program, self->basis, v)->value,
                         &program->columns[v]);
    solve_column(self->inverse, self->by_rows, self->x);
}

static void compute_reduced_costs(Simplex *self) {
    const Program *program = self->program;
    int m = program->m, width = program->n + m;
    for (int place = 0; place < m; place++) self->unit[place] = self->cost[self->basic[place]];
    solve_row(self->inverse, self->unit, self->by_rows);
    memcpy(self->reduced, self->cost, (size_t)width * sizeof(double));
    for (int i = 0; i < m; i++) add_multiple(self->reduced, -self->by_rows[i], &program->rows[i]);
}

static int choose_entering(const Simplex *self) {
    int best = -1;
    double greatest = 0;
    for (int v = 0; v < self->program->n + self->program->m; v++) {
        double cost = self->reduced[v];
        int wish = (cost < -DUAL_TOLERANCE) * CAN_RISE | (cost > DUAL_TOLERANCE) * CAN_FALL;
        if (wish & self->freedom[v] && cost * cost > greatest * self->devex[v]) {
            greatest = cost * cost / self->devex[v];
            best = v;
        }
    }
    return best;
}

/* Return the distance of a basic variable from the bound towards which it moves. */
static inline double gap(const Simplex *self, int place, double rate) {
    int v = self->basic[place];
    double x = self->x[place];
    double distance =
        rate > 0 ? self->program->upper[v].value - x : x - self->program->lower[v].value;
    return distance > 0 ? distance : 0;
}

static void perturb(Simplex *self) {
    for (int place = 0; place < self->program->m; place++) {
        self->random = self->random * 6364136223846793005u + 1442695040888963407u;
        double size = 1 + (double)(self->random >> 40) / (1 << 24);
        bool at_upper = gap(self, place, 1) < gap(self, place, -1);
        self->offset[place] = self->program->fixed[self->basic[place]] ? 0
                              : at_upper                               ? -size
                                                                       : size;
    }
    self->perturbed = true;
}

/* Take the ratio test on the offsets, among the variables that block at once. */
static Step degenerate_step(Simplex *self, double direction) {
    if (!self->perturbed) perturb(self);
    int best = self->blocking[0];
    double least = INFINITY;
    for (int b = 0; b < self->blocking_count; b++) {
        int place = self->blocking[b];
        double rate = -direction * self->column[place];
        if (gap(self, place, rate) > PRIMAL_TOLERANCE) continue;
        double ratio = (fabs(self->offset[place]) + PRIMAL_TOLERANCE) / fabs(rate);
        if (ratio < least) {
            least = ratio;
            best = place;
        }
    }
    for (int place = 0; place < self->program->m; place++)
        self->offset[place] -= direction * least * self->column[place];
    self->offset[best] = direction * least;
    return (Step){best, 0};
}

static Step ratio_test(Simplex *self, int entering, double direction) {
    const Program *program = self->program;
    double range = program->upper[entering].value - program->lower[entering].value,
           limit = INFINITY;
    double noise = PIVOT_TOLERANCE;
    for (int place = 0; place < program->m; place++) {
        double share = PIVOT_TOLERANCE * fabs(self->column[place]);
        noise = share > noise ? share : noise;
    }
    bool degenerate = false;
    self->blocking_count = 0;
    for (int place = 0; place < program->m; place++) {
        double rate = -direction * self->column[place];
        if (!(fabs(rate) > noise)) continue;
        double distance = gap(self, place, rate),
               ratio = (distance + PRIMAL_TOLERANCE) / fabs(rate);
        self->blocking[self->blocking_count++] = place;
        degenerate |= distance <= PRIMAL_TOLERANCE;
        if (ratio < limit) limit = ratio;
    }
    if (degenerate) return degenerate_step(self, direction);
    self->perturbed = false;
    Step step = {-1, range};
    double greatest = 0;
    for (int b = 0; limit < range && b < self->blocking_count; b++) {
        int place = self->blocking[b];
        double rate = -direction * self->column[place], ratio = gap(self, place, rate) / fabs(rate);
        if (ratio <= limit && fabs(rate) > greatest) {
            greatest = fabs(rate);
            step = (Step){place, ratio};
        }
    }
    return step;
}

/* Update the reduced costs and the Devex weights for a pivot, from its row. */
static void update_prices(Simplex *self, int entering, int place) {
    const Program *program = self->program;
    int m = program->m, width = program->n + m, leaving = self->basic[place];
    clear(self->unit, m);
    self->unit[place] = 1;
    solve_row(self->inverse, self->unit, self->by_rows);
    clear(self->pivot_row, width);
    for (int i = 0; i < m; i++) add_multiple(self->pivot_row, self->by_rows[i], &program->rows[i]);

    double pivot = self->column[place], step = self->reduced[entering] / pivot;
    double weight = self->devex[entering] / (pivot * pivot);
    for (int v = 0; v < width; v++) {
        double entry = self->pivot_row[v], grown = weight * entry * entry;
        self->reduced[v] -= step * entry;
        self->devex[v] = grown > self->devex[v] ? grown : self->devex[v];
    }
    self->reduced[leaving] = -step;
    self->devex[leaving] = weight > 1 ? weight : 1;
}

static void take_step(Call *call, Simplex *self, int entering, double direction, Step step) {
    double change = direction * step.length;
    for (int place = 0; place < self->program->m; place++)
        self->x[place] -= change * self->column[place];
    if (step.place < 0) {
        put_on_bound(self, entering, direction > 0);
        return;
    }
    update_prices(self, entering, step.place);
    put_on_bound(self, self->basic[step.place], direction * self->column[step.place] < 0);
    update_inverse(call, self->inverse, step.place, entering, self->column);
    self->x[step.place] = position(self->program, self->basis, entering)->value + change;
    set_status(self, entering, BASIC);
}

/* Pivot from the basis. The inverse, if there is one yet, lies in the blocks after `mark`. */
static Proposal pivot(Call *call, Simplex *self, Block *mark) {
    const Program *program = self->program;
    int width = program->n + program->m;
    Proposal proposal = {.ray = -1};
    for (int pivots = 0; pivots < MOST_PIVOTS; pivots++) {
        bool factoring = !self->inverse || is_worn(self->inverse);
        if (factoring) {
            release(&call->blocks, mark);
            if (!(self->inverse = invert(call, program, self->basis))) break;
        }
        self->basic = basic_variables(self->inverse);
        bool afresh = factoring || !pivots;
        if (afresh) compute_reduced_costs(self);
        for (int v = 0; pivots % DEVEX_PERIOD == 0 && v < width; v++) self->devex[v] = 1;

        int entering = choose_entering(self);
        if (entering < 0) return proposal;
        if (afresh) compute_point(self);
        clear(self->by_rows, program->m + program->q);
        add_multiple(self->by_rows, 1, &program->columns[entering]);
        solve_column(self->inverse, self->by_rows, self->column);
        double direction = self->reduced[entering] < 0 ? 1 : -1;
        Step step = ratio_test(self, entering, direction);
        if (isinf(step.length)) {
            proposal.ray = entering;
            return proposal;
        }
        proposal.moved |= step.length > 0;
        take_step(call, self, entering, direction, step);
        spend(call, 16 * (size_t)width);
    }
    proposal.failed = true;
    return proposal;
}

Proposal propose(Call *call, const Program *program, Kept *kept, const double *costs, char *basis) {
    int m = program->m, width = program->n + m;
    Simplex self = {
        .program = program,
        .basis = basis,
        .cost = costs,
        .reduced = NEW(call, double, width),
        .devex = NEW(call, double, width),
        .pivot_row = NEW(call, double, width),
        .freedom = NEW(call, char, width),
        .x = NEW(call, double, m),
        .offset = NEW(call, double, m),
        .column = NEW(call, double, m),
        .unit = NEW(call, double, m),
        .blocking = NEW(call, int, m),
        .by_rows = NEW(call, double, m + program->q),
    };
    for (int v = 0; v < width; v++) set_status(&self, v, basis[v]);

    /* The call owns the inverse meanwhile, so an early exit frees it and no other call sees it. */
    Block *mark = call->blocks;
    transfer(&kept->blocks, NULL, &call->blocks);
    self.inverse = kept->inverse;
    kept->inverse = NULL;
    if (self.inverse && !adapt_inverse(call, self.inverse, basis)) self.inverse = NULL;

    Proposal proposal = pivot(call, &self, mark);

    release(&kept->blocks, NULL); /* An overlapping call may have left an inverse. */
    transfer(&call->blocks, mark, &kept->blocks);
    kept->inverse = self.inverse;
    return proposal;
}
