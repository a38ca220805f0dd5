/* Branch and bound on one box, depth first, for a limited number of nodes.
 *
 * Floats steer the search, and only bounding.c closes or shrinks a box. A box is left open for the
 * caller if rounded duals cannot decide it, or if the budget of nodes has run out. */
#pragma once

#include "branching.h"

/* A variable with a range: an earlier range to restore, or its range in an open box. */
typedef struct {
    int variable;
    Range range;
} Change;

typedef struct {
    bool known;
    Wide total;
} Proven;

typedef struct Node Node;

/* An inner node has children, an open box has `changes`, and a leaf has neither. */
struct Node {
    double *duals;
    Proven own;    /* The lower bound that `duals` give. */
    bool tightens; /* Whether the children rely on bounds that the duals of this node tighten. */
    Split split;
    Node *children[2];

    Change *changes; /* Where the box differs from the root's box. A variable may be repeated. */
    int change_count, depth;
    Proven best; /* The best lower bound from this node and those above it. */
    char *basis; /* Packed, if floating point was tried and could not decide. */
};

typedef struct Search Search;

struct Search {
    const Model *model;
    Range *box; /* The box of the node being visited. */
    Pseudocost *pseudocosts;

    /* In the units of the exact costs: */
    Wide ceiling; /* A greater lower bound closes a box. */
    double step;  /* The distance from the ceiling to the value to beat. */
    double noise; /* What a bound may lose by rounding, roughly. */

    int budget, deepest;

    /* Called with a point that seems better, and its basis. It may lower the ceiling. */
    void (*offer)(Call *call, Search *search, const double *x, const char *basis);
    PyObject *recipient; /* For `offer`. */
};

/* Return the tree of the search's box. */
Node *branch_and_bound(Call *call, Search *search);

static inline bool closes(const Search *search, Proven bound) {
    return bound.known && wide_less(search->ceiling, bound.total);
}
