/* What floating point suggests at a node: a variable to branch on, and a rounded point. */
#pragma once

#include "dual.h"

/* The observed rises of the objective per unit step of a variable, down and up: their total, and
 * the number of observations. */
typedef struct {
    double total[2], count[2];
} Pseudocost;

typedef struct {
    int variable; /* -1 if every integer variable looks whole. */
    int64_t at;   /* The children have variable <= at, and variable >= at + 1. */
    double distance[2];
    bool up_first;
} Split;

/* Return the part of a range that a child has. */
static inline Range child_range(Range range, Split split, bool up) {
    return up ? (Range){split.at + 1, range.upper} : (Range){range.lower, split.at};
}

/* Note the rise of the objective from a node to its child. */
void learn(Pseudocost *pseudocosts, Split split, bool up, double rise);

/* Choose by strong branching on the splits with the best pseudocosts. `trial` is spare memory. */
Split choose_split(Dual *dual, const Relaxation *lp, Relaxation *trial, const Range *box,
                   Pseudocost *pseudocosts, double cutoff);

/* Round each fractional column in a direction that its rows have room for, the cheaper one first.
 * Write all variables to x. Return the change of the rough cost, or infinity if some column can go
 * neither way. */
double round_point(const Model *model, const Relaxation *lp, double *x);
