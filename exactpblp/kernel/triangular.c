#include "triangular.h"

/* One side of the system: its equations, or its unknowns. The partners of an equation are its
 * unknowns that have no position yet, and likewise the other way round. */
typedef struct {
    Pattern partners;
    int *count; /* Of an item's partners. Negative once the item has a position. */
    int *sum;   /* The partners, combined by exclusive or. If one is left, this is that partner. */
} Side;

static Side side_of(Call *call, Pattern partners) {
    Side side = {partners, NEW(call, int, partners.size), ZEROS(call, int, partners.size)};
    for (int i = 0; i < partners.size; i++) {
        side.count[i] = partners.start[i + 1] - partners.start[i];
        for (int e = partners.start[i]; e < partners.start[i + 1]; e++)
            side.sum[i] ^= partners.index[e];
    }
    return side;
}

/* Pair off each item of one side that has a single partner left, until none has. Return the number
 * of pairs, and list their items and their partners. `waiting` has room for all items, plus 1. */
static int peel(Side *side, Side *other, int *waiting, int *items, int *partners) {
    int count = 0, pairs = 0;
    for (int i = 0; i < side->partners.size; i++) {
        waiting[count] = i;
        count += side->count[i] == 1;
    }
    for (int at = 0; at < count; at++) {
        int item = waiting[at], partner = side->sum[item];
        if (side->count[item] != 1) continue; /* Its partner was taken: the system is singular. */
        items[pairs] = item;
        partners[pairs++] = partner;
        side->count[item] = other->count[partner] = -1;
        for (int e = other->partners.start[partner]; e < other->partners.start[partner + 1]; e++) {
            int i = waiting[count] = other->partners.index[e];
            side->sum[i] ^= partner;
            count += --side->count[i] == 1;
        }
    }
    return pairs;
}

Order triangular_order(Call *call, Pattern pattern) {
    int size = pattern.size, *waiting = NEW(call, int, size + 1);
    Side equations = side_of(call, pattern), unknowns = side_of(call, transposed(call, pattern));
    Order order = {NEW(call, int, size), NEW(call, int, size), 0, 0};
    /* An equation with a single unknown comes first. It leaves the other unknowns' counts alone. */
    order.nucleus = peel(&equations, &unknowns, waiting, order.equation, order.unknown);

    /* An unknown that is in a single equation comes last. */
    int *last_unknowns = NEW(call, int, size), *last_equations = NEW(call, int, size);
    int last = peel(&unknowns, &equations, waiting, last_unknowns, last_equations);
    for (int k = 0; k < last; k++) {
        order.unknown[size - 1 - k] = last_unknowns[k];
        order.equation[size - 1 - k] = last_equations[k];
    }
    order.nucleus_end = size - last;
    for (int i = 0, equation = order.nucleus, unknown = order.nucleus; i < size; i++) {
        if (equations.count[i] >= 0) order.equation[equation++] = i;
        if (unknowns.count[i] >= 0) order.unknown[unknown++] = i;
    }
    return order;
}
