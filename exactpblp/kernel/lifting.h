/* The exact solution of a sparse square system, by p-adic lifting (Dixon, 1982). */
#pragma once

#include "program.h"

/* The equations line . z = 0, of which there are as many as unknowns. The entries of z have slots:
 * first the unknowns, and then the knowns. An entry without a slot is zero. */
typedef struct {
    int size, slots;
    const Line **equations;
    int *slot_of;   /* By the index of a line's entry, or -1. */
    Number *values; /* By slot. */
} System;

#define RECALLED_BITS 10

/* What is remembered from earlier systems of one kind. It only saves time. Start it as zeros. */
typedef struct {
    int usual_steps;
    /* Neighbouring bases share most of their pivots. This is a hash table without probing. */
    struct {
        Digit pivot, inverse;
    } inverses[1 << RECALLED_BITS];
} History;

/* Multiply the knowns by a positive integer for which the unknowns are integers, and fill those in.
 * Return false if the system is singular modulo p, or no such integer was found. If it returns
 * true, each equation is proven, digit by digit or by a bound, whatever was guessed on the way. */
bool solve_exactly(Call *call, System *system, History *history);
