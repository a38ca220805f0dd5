/* The order in which a sparse LU takes the columns of a square matrix. */
#pragma once

#include "call.h"

/* Where the nonzeros are: column j has the rows index[start[j]] to index[start[j + 1] - 1]. */
typedef struct {
    int size;
    int *start, *index;
} Pattern;

Pattern transposed(Call *call, Pattern pattern);

/* Counts the entries that are left in each row and column. Fill is not counted. */
typedef struct {
    Pattern columns, rows;
    int *row_count, *column_count; /* Negative once the line has had its pivot. */
    int *single_rows, single_row_count;
    /* A stack of columns for each count. A column is pushed whenever its count falls. */
    int *top, *node_column, *node_below, node_count, least;
} Ordering;

Ordering start_ordering(Call *call, Pattern columns);

/* Return a column that causes little fill. Prefer a column that has a single entry, or holds the
 * single entry of a row. Otherwise take a column with the fewest entries. */
int next_column(Ordering *ordering);

void remove_pivot(Ordering *ordering, int row, int column);
