/* The dual simplex in doubles, for the nodes of branch and bound. It only proposes duals.
 *
 * The inverse of the basis is dense and explicit. So the state of a node is one block of memory,
 * which a child starts from by copying it, and rounding errors add up only along one path of the
 * tree. The reduced costs are always feasible, and the objective is a lower bound. */
#pragma once

#include "model.h"

/* The state at one node. All values are scaled as the model says. */
typedef struct {
    double objective;
    int movable_count;
    double *x, *lower, *upper, *reduced; /* By variable. */
    double *inverse;                     /* m rows of m. */
    int *basic;                          /* The variable of each row of the inverse. */
    int *movable;                        /* Lists at least the columns that are not fixed. */
    bool *is_basic;
} Relaxation;

typedef struct Breakpoint Breakpoint;

/* What all nodes share. */
typedef struct {
    Call *call;
    const Model *model;
    double *cost; /* The rough costs, perturbed. */
    double far;   /* Stands in for a bound that is missing. */
    double *column, *rate;
    Breakpoint *breakpoints;
    int ray_row;     /* After INFEASIBLE, the row of the inverse that shows it, */
    double ray_rise; /* and the signed violation of its variable. */
} Dual;

typedef enum { OPTIMAL, CUT_OFF, INFEASIBLE, UNFINISHED } Outcome;

Dual new_dual(Call *call, const Model *model, const Range *box);

size_t relaxation_size(const Model *model);
Relaxation *new_relaxation(Dual *dual);
void copy_relaxation(Dual *dual, Relaxation *to, const Relaxation *from);

/* Solve from the basis in which every row is basic. Return false if that fails, or if the optimum
 * lies so far out that the artificial bound `far` may have cut it off. */
bool solve_root(Dual *dual, Relaxation *lp, const Range *box);

/* Give a variable a narrower range. */
void restrict_variable(Dual *dual, Relaxation *lp, int variable, Range range);

/* Pivot until the point is feasible, the objective passes the cutoff, or the pivots are used up. */
Outcome solve_node(Dual *dual, Relaxation *lp, double cutoff, int pivots);

/* Return the number of pivots after which a solve is taken to have stalled. */
static inline int most_pivots(const Model *model) { return 200 + 50 * model->m; }

/* Write the duals in the units of the exact costs, rounded to integers. If `rise` is positive, the
 * last outcome must be INFEASIBLE. The duals then move along the dual ray until the objective has
 * risen by `rise`. */
void round_duals(const Dual *dual, const Relaxation *lp, const Range *box, double rise,
                 double *duals);
