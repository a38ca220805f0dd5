#include "ordering.h"

static void push_column(Ordering *ordering, int column) {
    int count = ordering->column_count[column], node = ++ordering->node_count;
    ordering->node_column[node] = column;
    ordering->node_below[node] = ordering->top[count];
    ordering->top[count] = node;
    if (count < ordering->least) ordering->least = count;
}

Pattern transposed(Call *call, Pattern pattern) {
    int size = pattern.size, entries = pattern.start[size];
    Pattern result = {size, ZEROS(call, int, size + 1), NEW(call, int, entries)};
    for (int e = 0; e < entries; e++) result.start[pattern.index[e]]++;
    for (int i = 0; i < size; i++) result.start[i + 1] += result.start[i];
    for (int j = 0; j < size; j++)
        for (int e = pattern.start[j]; e < pattern.start[j + 1]; e++)
            result.index[--result.start[pattern.index[e]]] = j;
    return result;
}

Ordering start_ordering(Call *call, Pattern columns) {
    int size = columns.size, entries = columns.start[size];
    Ordering ordering = {
        .columns = columns,
        .rows = transposed(call, columns),
        .row_count = NEW(call, int, size),
        .column_count = NEW(call, int, size),
        .single_rows = NEW(call, int, size),
        .top = ZEROS(call, int, size + 1), /* Node 0 ends a stack. */
        .node_column = NEW(call, int, entries + size + 1),
        .node_below = NEW(call, int, entries + size + 1),
    };
    for (int i = 0; i < size; i++) {
        ordering.row_count[i] = ordering.rows.start[i + 1] - ordering.rows.start[i];
        if (ordering.row_count[i] == 1) ordering.single_rows[ordering.single_row_count++] = i;
    }
    for (int j = 0; j < size; j++) {
        ordering.column_count[j] = columns.start[j + 1] - columns.start[j];
        push_column(&ordering, j);
    }
    return ordering;
}

static int shortest_column(Ordering *ordering) {
    for (;;) {
        int *top = &ordering->top[ordering->least];
        if (!*top) ordering->least++;
        else if (ordering->column_count[ordering->node_column[*top]] != ordering->least)
            *top = ordering->node_below[*top];
        else return ordering->node_column[*top];
    }
}

int next_column(Ordering *ordering) {
    while (ordering->single_row_count) {
        int i = ordering->single_rows[--ordering->single_row_count];
        if (ordering->row_count[i] != 1) continue;
        for (int e = ordering->rows.start[i];; e++)
            if (ordering->column_count[ordering->rows.index[e]] >= 0)
                return ordering->rows.index[e];
    }
    return shortest_column(ordering);
}

void remove_pivot(Ordering *ordering, int row, int column) {
    ordering->row_count[row] = ordering->column_count[column] = -1;
    for (int e = ordering->columns.start[column]; e < ordering->columns.start[column + 1]; e++) {
        int i = ordering->columns.index[e];
        if (--ordering->row_count[i] == 1) ordering->single_rows[ordering->single_row_count++] = i;
    }
    for (int e = ordering->rows.start[row]; e < ordering->rows.start[row + 1]; e++) {
        int j = ordering->rows.index[e];
        if (--ordering->column_count[j] >= 0) push_column(ordering, j);
    }
}
