/* The triangular parts of a sparse square system, which are solved by substitution alone. */
#pragma once

#include "ordering.h"

/* Position k pairs equation[k] with unknown[k]. The positions from `nucleus` up to `nucleus_end`
 * must be solved together, and their equations hold no unknown of a later position. An equation at
 * any other position holds only its own unknown and those of earlier positions. */
typedef struct {
    int *equation, *unknown;
    int nucleus, nucleus_end;
} Order;

/* The pattern lists the unknowns of each equation. */
Order triangular_order(Call *call, Pattern equations);
