/* Sparse LU factors, column by column (Gilbert and Peierls, 1988), over doubles or modulo p.
 *
 * The file that includes this one chooses the field. It defines first:
 *
 *     Scalar, Total                  an element, and a sum of products that is not yet reduced
 *     total_of(a), scalar_of(total)  the conversions between the two
 *     minus_product(total, a, b)     total - a b
 *     times(a, b)
 *     Field, inverse(field, a)       any state that an inversion uses, and 1 / a
 *     magnitude(a)                   a double that is greater for a safer pivot, and 0 for zero
 *
 * No total gains more products here than the matrix has rows. */
#include "ordering.h"

/* A pivot has at least this share of the magnitude of the greatest candidate in its column. */
#define PIVOT_THRESHOLD 0.01

/* Sparse vectors, one after the other. */
typedef struct {
    int *start, *index;
    Scalar *value;
    int count, capacity;
} Vectors;

/* Step s pivots on (row[s], column[s]). Its vectors of L and U are indexed by rows. Both have
 * a unit diagonal, which is left out, and the pivots stand between them. */
typedef struct {
    int size;
    int *row, *column;
    Scalar *inverse_pivot;
    Vectors lower, upper;
} Factors;

static Vectors new_vectors(Call *call, int most, int capacity) {
    return (Vectors){ZEROS(call, int, most + 1), NEW(call, int, capacity),
                     NEW(call, Scalar, capacity), 0, capacity};
}

/* Begin the next vector, with room for this many entries. */
static void begin_vector(Call *call, Vectors *vectors, int room) {
    int used = vectors->start[vectors->count];
    if (room > vectors->capacity - used) {
        if (used > INT_MAX / 2 - room) refuse(call, PyExc_MemoryError, "the factors are too large");
        vectors->capacity = 2 * (used + room);
        GROW(call, vectors->index, used, vectors->capacity);
        GROW(call, vectors->value, used, vectors->capacity);
    }
    vectors->start[++vectors->count] = used;
}

static inline void add_entry(Vectors *vectors, int index, Scalar value) {
    int e = vectors->start[vectors->count]++;
    vectors->index[e] = index;
    vectors->value[e] = value;
}

/* Return total - vector s . dense. */
static inline Total minus_dot(Total total, const Vectors *vectors, int s, const Scalar *dense) {
    for (int e = vectors->start[s]; e < vectors->start[s + 1]; e++)
        total = minus_product(total, vectors->value[e], dense[vectors->index[e]]);
    return total;
}

/* The column under elimination. Its rows that have had a pivot wait in the order of their steps. */
typedef struct {
    Total *totals;
    int *step_of_row; /* -1 until the row has its pivot. */
    int *seen_in;     /* The last column, counted from 1, in which the row had an entry. */
    int *open_rows, open_count;
    int *steps, step_count; /* A binary heap. */
} Column;

static inline void touch(Column *column, int i, int stamp) {
    if (column->seen_in[i] == stamp) return;
    column->seen_in[i] = stamp;
    column->totals[i] = total_of(0);
    int step = column->step_of_row[i];
    if (step < 0) {
        column->open_rows[column->open_count++] = i;
        return;
    }
    int at = column->step_count++; /* Sift up. */
    for (; at && column->steps[(at - 1) / 2] > step; at = (at - 1) / 2)
        column->steps[at] = column->steps[(at - 1) / 2];
    column->steps[at] = step;
}

static inline int pop_earliest(Column *column) {
    int *heap = column->steps, earliest = heap[0], count = --column->step_count, at = 0;
    for (int child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1] < heap[child];
        if (heap[child] > heap[count]) break;
        heap[at] = heap[child];
    }
    heap[at] = heap[count];
    return earliest;
}

/* Apply the earlier steps to column j, which gives its vector of U. */
static void eliminate(Call *call, Factors *factors, Column *column, const Vectors *matrix, int j) {
    const Vectors *lower = &factors->lower;
    column->open_count = 0;
    for (int e = matrix->start[j]; e < matrix->start[j + 1]; e++) {
        touch(column, matrix->index[e], j + 1);
        column->totals[matrix->index[e]] = total_of(matrix->value[e]);
    }
    begin_vector(call, &factors->upper, factors->upper.count);
    while (column->step_count) {
        int s = pop_earliest(column), end = lower->start[s + 1];
        Scalar entry = scalar_of(column->totals[factors->row[s]]);
        if (magnitude(entry) == 0) continue;
        add_entry(&factors->upper, factors->row[s], times(entry, factors->inverse_pivot[s]));
        for (int e = lower->start[s]; e < end; e++) {
            int i = lower->index[e];
            touch(column, i, j + 1);
            column->totals[i] = minus_product(column->totals[i], lower->value[e], entry);
        }
        spend(call, (size_t)(end - lower->start[s]) + 1);
    }
}

/* Return the place among the open rows of a safe pivot with the fewest entries left, or -1. */
static int choose_pivot(const Column *column, const Scalar *entries, const int *row_count,
                        bool triangular) {
    double greatest = 0;
    for (int at = 0; at < column->open_count; at++)
        if (magnitude(entries[at]) > greatest) greatest = magnitude(entries[at]);
    int best = -1, fewest = INT_MAX;
    for (int at = 0; greatest > 0 && at < column->open_count; at++) {
        int count = row_count[column->open_rows[at]];
        /* Until there is fill, a row's only entry is safe at any size: it changes no column. */
        bool alone = triangular && count == 1 && magnitude(entries[at]) > 0;
        if (count < fewest && (alone || magnitude(entries[at]) >= PIVOT_THRESHOLD * greatest)) {
            best = at;
            fewest = count;
        }
    }
    return best;
}

/* Factor the square matrix with these columns. Return false if it is singular in the field. */
static bool factor(Call *call, Field *field, Factors *factors, const Vectors *matrix) {
    int size = matrix->count, room = 2 * matrix->start[size] + size;
    Ordering ordering = start_ordering(call, (Pattern){size, matrix->start, matrix->index});
    *factors = (Factors){size,
                         NEW(call, int, size),
                         NEW(call, int, size),
                         NEW(call, Scalar, size),
                         new_vectors(call, size, room),
                         new_vectors(call, size, room)};
    Column column = {NEW(call, Total, size),
                     NEW(call, int, size),
                     ZEROS(call, int, size),
                     NEW(call, int, size),
                     0,
                     NEW(call, int, size),
                     0};
    Scalar *entries = NEW(call, Scalar, size);
    for (int i = 0; i < size; i++) column.step_of_row[i] = -1;

    bool triangular = true; /* Whether each pivot so far was alone in its row or column. */
    for (int s = 0; s < size; s++) {
        int j = factors->column[s] = next_column(&ordering);
        eliminate(call, factors, &column, matrix, j);
        for (int at = 0; at < column.open_count; at++)
            entries[at] = scalar_of(column.totals[column.open_rows[at]]);
        int pivot = choose_pivot(&column, entries, ordering.row_count, triangular);
        if (pivot < 0) return false;
        triangular &= column.open_count == 1 || ordering.row_count[column.open_rows[pivot]] == 1;
        Scalar reciprocal = factors->inverse_pivot[s] = inverse(field, entries[pivot]);
        begin_vector(call, &factors->lower, column.open_count);
        for (int at = 0; at < column.open_count; at++)
            if (at != pivot && magnitude(entries[at]) > 0)
                add_entry(&factors->lower, column.open_rows[at], times(entries[at], reciprocal));
        int i = factors->row[s] = column.open_rows[pivot];
        column.step_of_row[i] = s;
        remove_pivot(&ordering, i, j);
    }
    return true;
}

/* Find y, by rows, whose product with each column j of the matrix is right[j]. */
static void solve_transposed(const Factors *factors, const Total *right, Scalar *y) {
    for (int s = 0; s < factors->size; s++)
        y[factors->row[s]] = scalar_of(minus_dot(right[factors->column[s]], &factors->upper, s, y));
    for (int s = factors->size - 1; s >= 0; s--) {
        Scalar *entry = &y[factors->row[s]];
        Total quotient = minus_product(total_of(0), -*entry, factors->inverse_pivot[s]);
        *entry = scalar_of(minus_dot(quotient, &factors->lower, s, y));
    }
}
