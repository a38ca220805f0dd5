#include "branching.h"

#include <math.h>

/* A value this near an integer counts as whole. The tolerance is small, so that y = 1/M in a row
 * x <= M y still counts as fractional. */
#define INTEGRAL 1e-9

/* Strong branching: the number of splits that are tried, and the pivots spent on each child. Trials
 * cost more time than they save in the search. But they can halve the size of a tree, which is then
 * quicker to write and to check. */
#define TRIALS 4
#define TRIAL_PIVOTS 3

/* In a score, each child's rise counts as at least this share of the gap. Otherwise a child whose
 * objective does not rise would hide the rise of the other child. */
#define LEAST_SHARE 1e-3

typedef struct {
    Split split;
    double score;
} Candidate;

static bool looks_whole(double x) { return fabs(x - rint(x)) <= INTEGRAL + fabs(x) * 1e-13; }

/* Return the split of a basic variable. If none is needed, the split's variable is -1. */
static Split split_of(const Model *model, const Relaxation *lp, const Range *box, int v) {
    double x = lp->x[v] / model->unit[v];
    /* Only a value strictly inside the range splits it into two smaller ranges. */
    bool inside = fabs(x) < 0x1p52 && x > (double)box[v].lower && x < (double)box[v].upper;
    if (model->priority[v] == CONTINUOUS || !inside || looks_whole(x))
        return (Split){.variable = -1};
    double part = x - floor(x);
    return (Split){v, (int64_t)floor(x), {part, 1 - part}, part >= 0.5};
}

void learn(Pseudocost *pseudocosts, Split split, bool up, double rise) {
    Pseudocost *pseudocost = &pseudocosts[split.variable];
    /* A tiny distance with a real rise would outweigh all other observations for ever. */
    pseudocost->total[up] += rise > 0 ? rise / fmax(split.distance[up], 1e-3) : 0;
    pseudocost->count[up]++;
}

static double tried_rise(Dual *dual, const Relaxation *lp, Relaxation *trial, const Range *box,
                         Split split, bool up, double cutoff) {
    copy_relaxation(dual, trial, lp);
    restrict_variable(dual, trial, split.variable, child_range(box[split.variable], split, up));
    Outcome outcome = solve_node(dual, trial, cutoff, TRIAL_PIVOTS);
    return (outcome == INFEASIBLE ? cutoff : fmin(trial->objective, cutoff)) - lp->objective;
}

/* Score a split by the product of the objective's rises in its two children. Each rise is taken as
 * a share of `gap`, the rise that would close the box. */
static double score_of(const double rise[2], double gap) {
    double score = 1;
    for (int up = 0; up < 2; up++) {
        double share = rise[up] / gap;
        score *= share > 1 ? 1 : share > LEAST_SHARE ? share : LEAST_SHARE;
    }
    return score;
}

/* Return the score that the pseudocosts predict. A direction that has never been observed is
 * assumed to close its child, so that it gets tried. */
static double predicted(const Pseudocost *pseudocost, Split split, double gap) {
    double rise[2];
    for (int up = 0; up < 2; up++) {
        double count = pseudocost->count[up];
        rise[up] = count ? pseudocost->total[up] / count * split.distance[up] : gap;
    }
    /* Among equal scores, the variables take turns. */
    return score_of(rise, gap) * (1 + 1e-3 / (1 + pseudocost->count[0]));
}

/* List the most promising splits of the highest priority, the best first. Return their number.
 * The list has room for one more than TRIALS. */
static int shortlist(const Model *model, const Relaxation *lp, const Range *box,
                     const Pseudocost *pseudocosts, double gap, Candidate list[]) {
    int count = 0, highest = CONTINUOUS;
    for (int r = 0; r < model->m; r++) {
        int v = lp->basic[r];
        Split split = split_of(model, lp, box, v);
        if (split.variable < 0 || model->priority[v] < highest) continue;
        if (model->priority[v] > highest) count = 0;
        highest = model->priority[v];
        Candidate candidate = {split, predicted(&pseudocosts[v], split, gap)};
        int place = count;
        for (; place > 0 && list[place - 1].score < candidate.score; place--)
            list[place] = list[place - 1];
        list[place] = candidate;
        if (count < TRIALS) count++;
    }
    return count;
}

Split choose_split(Dual *dual, const Relaxation *lp, Relaxation *trial, const Range *box,
                   Pseudocost *pseudocosts, double cutoff) {
    double gap = fabs(cutoff - lp->objective);
    Candidate list[TRIALS + 1], best = {{.variable = -1}, 0};
    int count = shortlist(dual->model, lp, box, pseudocosts, gap, list);
    if (count == 1) return list[0].split;
    for (int k = 0; k < count && best.score < 1; k++) {
        Split split = list[k].split;
        double rise[2];
        for (int up = 0; up < 2; up++) {
            rise[up] = tried_rise(dual, lp, trial, box, split, up, cutoff);
            learn(pseudocosts, split, up, rise[up]);
        }
        double score = score_of(rise, gap);
        if (rise[0] != rise[1]) split.up_first = rise[1] < rise[0];
        if (score > best.score) best = (Candidate){split, score};
    }
    return best.split;
}

static bool has_room(const Model *model, const Relaxation *lp, const double *x, int j,
                     double step) {
    for (int e = model->start[j]; e < model->start[j + 1]; e++) {
        int v = model->n + model->row[e];
        double activity = x[v] + model->value[e] * step;
        if (activity < lp->lower[v] - INTEGRAL || activity > lp->upper[v] + INTEGRAL) return false;
    }
    return true;
}

double round_point(const Model *model, const Relaxation *lp, double *x) {
    int n = model->n;
    double change = 0;
    memcpy(x + n, lp->x + n, (size_t)model->m * sizeof *x);
    for (int r = 0; r < model->m; r++) {
        int j = lp->basic[r];
        if (j >= n || model->priority[j] == CONTINUOUS) continue;
        x[j] = lp->x[j];
        if (looks_whole(x[j])) continue;
        double down = floor(x[j]) - x[j], up = down + 1;
        double step = model->rough_cost[j] < 0 ? up : down;
        if (!has_room(model, lp, x, j, step)) step = model->rough_cost[j] < 0 ? down : up;
        if (!has_room(model, lp, x, j, step)) return INFINITY;
        x[j] += step;
        change += model->rough_cost[j] * step;
        for (int e = model->start[j]; e < model->start[j + 1]; e++)
            x[n + model->row[e]] += model->value[e] * step;
    }
    for (int j = 0; j < n; j++)
        if (!lp->is_basic[j] || model->priority[j] == CONTINUOUS) x[j] = lp->x[j];
    return change;
}
