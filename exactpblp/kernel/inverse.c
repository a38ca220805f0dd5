/* Only K = A[tight rows, basic columns] is factored. The activity of a loose row has the place of
 * that row, and the basic columns have the places of the tight rows. */
#include "inverse.h"

#include <math.h>

/* Entries are scaled to about 1, so anything smaller is taken for a rounding error. */
#define NEGLIGIBLE 1e-14

typedef double Scalar, Total;

static inline Total total_of(Scalar a) { return a; }
static inline Scalar scalar_of(Total total) { return total; }
static inline Total minus_product(Total total, Scalar a, Scalar b) { return total - a * b; }
static inline Scalar times(Scalar a, Scalar b) { return a * b; }
static inline Scalar inverse(Scalar a) { return 1 / a; }
static inline double magnitude(Scalar a) { return fabs(a) > NEGLIGIBLE ? fabs(a) : 0; }

#include "lu.h"

struct Inverse {
    const Program *program;
    Factors factors;
    int *rows, *columns;      /* Those of the program that K has. */
    int *place_in_k;          /* Of each row, or -1 if it is loose. */
    double *right, *solution; /* Work space for K. */
    Vectors updates;          /* The columns that entered, without their pivots. */
    int update_place[MOST_UPDATES];
    double update_pivot[MOST_UPDATES];
};

Inverse *invert(Call *call, const Program *program, const char *basis, int *basic) {
    int n = program->n, m = program->m, size = 0, entries = 0;
    Inverse *self = NEW(call, Inverse, 1);
    *self = (Inverse){
        .program = program,
        .rows = NEW(call, int, m),
        .columns = NEW(call, int, m),
        .place_in_k = NEW(call, int, m + program->q),
        .right = NEW(call, double, m),
        .solution = NEW(call, double, m),
        .updates = new_vectors(call, MOST_UPDATES, 4 * m),
    };
    for (int i = 0; i < m + program->q; i++) {
        bool tight = i < m && basis[n + i] != BASIC;
        self->place_in_k[i] = tight ? size : -1;
        if (tight) self->rows[size++] = i;
        else if (i < m) basic[i] = n + i;
    }
    for (int j = 0, k = 0; j < n; j++)
        if (basis[j] == BASIC) {
            basic[self->rows[k]] = self->columns[k] = j;
            entries += program->columns[j].length;
            k++;
        }
    Vectors matrix = new_vectors(call, size, entries);
    for (int k = 0; k < size; k++) {
        const Line *column = &program->columns[self->columns[k]];
        begin_vector(call, &matrix, column->length);
        for (int e = 0; e < column->length; e++)
            if (self->place_in_k[column->index[e]] >= 0)
                add_entry(&matrix, self->place_in_k[column->index[e]], column->value[e]);
    }
    return factor(call, &self->factors, &matrix) ? self : NULL;
}

/* Subtract a multiple of vector s from a dense one. */
static inline void subtract(double *dense, double multiple, const Vectors *vectors, int s) {
    if (magnitude(multiple) == 0) return;
    for (int e = vectors->start[s]; e < vectors->start[s + 1]; e++)
        dense[vectors->index[e]] -= multiple * vectors->value[e];
}

void solve_column(const Inverse *self, double *by_rows, double *by_places) {
    const Factors *factors = &self->factors;
    double *right = self->right, *x = self->solution;
    for (int k = 0; k < factors->size; k++) right[k] = by_rows[self->rows[k]];
    for (int s = 0; s < factors->size; s++)
        subtract(right, right[factors->row[s]], &factors->lower, s);
    for (int s = factors->size - 1; s >= 0; s--) {
        double value = x[factors->column[s]] = right[factors->row[s]] * factors->inverse_pivot[s];
        if (magnitude(value) == 0) continue;
        subtract(right, value, &factors->upper, s);
        const Line *column = &self->program->columns[self->columns[factors->column[s]]];
        for (int e = 0; e < column->length; e++)
            by_rows[column->index[e]] -= value * column->value[e];
    }
    for (int i = 0; i < self->program->m; i++)
        by_places[i] = self->place_in_k[i] < 0 ? -by_rows[i] : x[self->place_in_k[i]];
    for (int u = 0; u < self->updates.count; u++) {
        double value = by_places[self->update_place[u]] /= self->update_pivot[u];
        subtract(by_places, value, &self->updates, u);
    }
}

void solve_row(const Inverse *self, double *by_places, double *by_rows) {
    const Program *program = self->program;
    for (int u = self->updates.count - 1; u >= 0; u--) {
        double *entry = &by_places[self->update_place[u]];
        *entry = minus_dot(*entry, &self->updates, u, by_places) / self->update_pivot[u];
    }
    bool any_loose = false;
    for (int i = 0; i < program->m + program->q; i++) {
        by_rows[i] = i < program->m && self->place_in_k[i] < 0 ? -by_places[i] : 0;
        any_loose |= by_rows[i] != 0;
    }
    for (int k = 0; k < self->factors.size; k++) {
        const Line *column = &program->columns[self->columns[k]];
        double right = by_places[self->rows[k]];
        for (int e = 0; any_loose && e < column->length; e++)
            right -= column->value[e] * by_rows[column->index[e]];
        self->right[k] = right;
    }
    solve_transposed(&self->factors, self->right, self->solution);
    for (int k = 0; k < self->factors.size; k++)
        by_rows[self->rows[k]] = magnitude(self->solution[k]) > 0 ? self->solution[k] : 0;
}

void update_inverse(Call *call, Inverse *self, int place, const double *column) {
    self->update_place[self->updates.count] = place;
    self->update_pivot[self->updates.count] = column[place];
    begin_vector(call, &self->updates, self->program->m);
    for (int i = 0; i < self->program->m; i++)
        if (i != place && magnitude(column[i]) > 0) add_entry(&self->updates, i, column[i]);
}
