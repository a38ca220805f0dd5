#include "search.h"

#include <math.h>

#include "bounding.h"
#include "program.h"

/* Each node on the path keeps a relaxation, and a frame on the C stack. Deeper boxes stay open. */
#define MOST_BYTES ((size_t)1 << 27)
#define MOST_DEPTH 200

/* The state of one search. */
typedef struct {
    Call *call;
    Search *search;
    Dual dual;
    Relaxation *levels[MOST_DEPTH + 2]; /* Made on demand. */
    int deepest;
    Change *trail; /* The earlier ranges of all that has changed on the path, to restore them. */
    int trail_length, trail_capacity;
    Wide *reduced;
    double *point;
} Walk;

static Relaxation *level(Walk *walk, int number) {
    if (!walk->levels[number]) walk->levels[number] = new_relaxation(&walk->dual);
    return walk->levels[number];
}

static void narrow(Walk *walk, Relaxation *lp, int variable, Range range) {
    if (walk->trail_length == walk->trail_capacity) {
        walk->trail_capacity *= 2;
        GROW(walk->call, walk->trail, walk->trail_length, walk->trail_capacity);
    }
    walk->trail[walk->trail_length++] = (Change){variable, walk->search->box[variable]};
    walk->search->box[variable] = range;
    restrict_variable(&walk->dual, lp, variable, range);
}

static void restore(Walk *walk, int trail_length) {
    while (walk->trail_length > trail_length) {
        Change change = walk->trail[--walk->trail_length];
        walk->search->box[change.variable] = change.range;
    }
}

static char *packed_basis(Walk *walk, const Relaxation *lp) {
    int width = walk->search->model->n + walk->search->model->m;
    char *basis = NEW(walk->call, char, width);
    for (int v = 0; v < width; v++)
        basis[v] = lp->is_basic[v] ? BASIC : lp->x[v] > lp->lower[v] ? RAISED : DEFAULT;
    return basis;
}

/* Leave the box to the caller. `lp` is its relaxation, if that was solved but decided nothing. */
static void leave_open(Walk *walk, Node *node, const Relaxation *lp) {
    node->change_count = walk->trail_length;
    node->changes = NEW(walk->call, Change, walk->trail_length);
    for (int k = 0; k < walk->trail_length; k++) {
        int variable = walk->trail[k].variable;
        node->changes[k] = (Change){variable, walk->search->box[variable]};
    }
    node->basis = lp ? packed_basis(walk, lp) : NULL;
}

/* Return the ceiling plus a margin, in the units of the rough costs. */
static double rough_ceiling(const Search *search, double margin) {
    return (wide_to_double(search->ceiling) + margin) / search->model->cost_size;
}

static double noise_of(const Search *search) {
    return search->noise + 1e-12 * fabs(wide_to_double(search->ceiling));
}

/* Above this objective, rounded duals should close a box. */
static double cutoff_of(const Search *search) { return rough_ceiling(search, noise_of(search)); }

/* Whether a value is clearly below the value to beat, and not clearly above the ceiling. */
static bool is_promising(const Search *search, double value) {
    double noise = noise_of(search);
    return value < rough_ceiling(search, fmin(noise, search->step - noise));
}

static double rough_value(const Model *model, const Relaxation *lp) {
    double value = 0;
    for (int j = 0; j < model->n; j++) value += model->rough_cost[j] * lp->x[j];
    return value;
}

/* Give the node the rounded duals of the last solve, and their exact bound. */
static void prove(Walk *walk, Node *node, const Relaxation *lp, Outcome outcome) {
    const Search *search = walk->search;
    const Model *model = search->model;
    double rise = 0;
    if (outcome == INFEASIBLE) /* Follow the dual ray well past the ceiling. */
        rise = 2 * fmax(cutoff_of(search) - lp->objective, 0) +
               16 * noise_of(search) / model->cost_size;
    round_duals(&walk->dual, lp, search->box, rise, node->duals);
    Proven *own = &node->own;
    own->known = lower_bound(model, search->box, node->duals, walk->reduced, &own->total);
    if (own->known && (!node->best.known || wide_less(node->best.total, own->total)))
        node->best = *own;
    spend(walk->call, (size_t)(model->n + 4 * model->start[model->n]));
}

/* Solve the relaxation, but stop as soon as its duals close the box. */
static Outcome bound_node(Walk *walk, Node *node, Relaxation *lp) {
    const Search *search = walk->search;
    int pivots = most_pivots(search->model);
    node->duals = NEW(walk->call, double, search->model->m);
    Outcome outcome = solve_node(&walk->dual, lp, cutoff_of(search), pivots);
    prove(walk, node, lp, outcome);
    if (outcome == CUT_OFF && !closes(search, node->own)) {
        outcome = solve_node(&walk->dual, lp, INFINITY, pivots);
        prove(walk, node, lp, outcome);
    }
    return outcome;
}

/* Offer the rounded point, with the basis that is best for its continuous variables. */
static void offer_point(Walk *walk, const Relaxation *lp, Relaxation *spare) {
    Search *search = walk->search;
    const Model *model = search->model;
    copy_relaxation(&walk->dual, spare, lp);
    for (int j = 0; j < model->n; j++) {
        if (model->priority[j] == CONTINUOUS) continue;
        if (!(fabs(walk->point[j]) < 0x1p52)) return;
        int64_t whole = (int64_t)rint(walk->point[j]);
        restrict_variable(&walk->dual, spare, j, (Range){whole, whole});
    }
    solve_node(&walk->dual, spare, INFINITY, most_pivots(model));
    search->offer(walk->call, search, walk->point, packed_basis(walk, spare));
}

static void fix_by_reduced_costs(Walk *walk, Node *node, Relaxation *lp) {
    const Search *search = walk->search;
    Wide room = wide_difference(search->ceiling, node->own.total);
    for (int k = 0; k < lp->movable_count; k++) {
        int j = lp->movable[k];
        Range old = search->box[j];
        if (search->model->priority[j] == CONTINUOUS || old.lower == old.upper) continue;
        Range range = tightened(old, walk->reduced[j], room);
        if (range.lower != old.lower || range.upper != old.upper) {
            narrow(walk, lp, j, range);
            node->tightens = true;
        }
    }
}

/* Close the box of a node, divide it, or leave it open. Its relaxation is at the given level, and
 * the levels above that are free. Return the objective that was reached, for the pseudocosts. */
static double visit(Walk *walk, Node *node, int number) {
    Search *search = walk->search;
    const Model *model = search->model;
    Relaxation *lp = level(walk, number);
    if (search->budget <= 0 || node->depth > walk->deepest) {
        leave_open(walk, node, NULL);
        return NAN;
    }
    search->budget--;

    Outcome outcome = bound_node(walk, node, lp);
    double reached = outcome == INFEASIBLE ? cutoff_of(search) : lp->objective;
    if (closes(search, node->own)) return fmin(reached, cutoff_of(search));

    double value = outcome == OPTIMAL ? rough_value(model, lp) : INFINITY;
    if (is_promising(search, value) &&
        is_promising(search, value + round_point(model, lp, walk->point))) {
        offer_point(walk, lp, level(walk, number + 1));
        if (closes(search, node->own)) return reached;
    }

    node->split.variable = -1;
    if (is_promising(search, value))
        node->split = choose_split(&walk->dual, lp, level(walk, number + 1), search->box,
                                   search->pseudocosts, cutoff_of(search));
    Split split = node->split;
    if (split.variable < 0) {
        leave_open(walk, node, lp);
        return reached;
    }

    int before_fixing = walk->trail_length;
    if (node->own.known) fix_by_reduced_costs(walk, node, lp);
    int before_split = walk->trail_length;
    /* The first child works on a copy of the relaxation, and the second overwrites the original. */
    copy_relaxation(&walk->dual, level(walk, number + 1), lp);
    for (int turn = 0; turn < 2; turn++) {
        bool up = split.up_first != turn;
        int child_level = turn ? number : number + 1;
        Node *child = node->children[up] = ZEROS(walk->call, Node, 1);
        child->depth = node->depth + 1;
        child->best = node->best;
        Range range = child_range(search->box[split.variable], split, up);
        narrow(walk, level(walk, child_level), split.variable, range);
        double below = visit(walk, child, child_level);
        if (isfinite(below)) learn(search->pseudocosts, split, up, below - reached);
        restore(walk, before_split);
        if (closes(search, node->own)) break; /* A point was found, and this is now a leaf. */
    }
    restore(walk, before_fixing);
    return reached;
}

Node *branch_and_bound(Call *call, Search *search) {
    const Model *model = search->model;
    int width = model->n + model->m;
    size_t affordable = MOST_BYTES / relaxation_size(model);
    Walk *walk = ZEROS(call, Walk, 1);
    walk->call = call;
    walk->search = search;
    walk->dual = new_dual(call, model, search->box);
    walk->deepest = affordable < MOST_DEPTH ? (int)affordable : MOST_DEPTH;
    if (search->deepest < walk->deepest) walk->deepest = search->deepest;
    walk->trail = NEW(call, Change, walk->trail_capacity = width);
    walk->reduced = NEW(call, Wide, width);
    walk->point = NEW(call, double, width);

    Node *root = ZEROS(call, Node, 1);
    if (solve_root(&walk->dual, level(walk, 0), search->box)) visit(walk, root, 0);
    else leave_open(walk, root, level(walk, 0));
    return root;
}
