/* Only K = A[tight rows, basic columns] is factored. The activity of a loose row has the place of
 * that row, and the basic columns have the places of the tight rows. */
#include "inverse.h"

#include <math.h>

/* Entries are scaled to about 1, so anything smaller is taken for a rounding error. */
#define NEGLIGIBLE 1e-14

/* The most pivots between two factorisations. */
#define MOST_UPDATES 64

/* The updates may hold this many times as many entries as the factors and the basis together. */
#define UPDATE_SHARE 4

/* The most updates that `adapt_inverse` makes. Factoring afresh takes about as long as these. */
#define MOST_EXCHANGES 6

/* An exchange on a smaller share of its column's greatest entry would cost too much accuracy. */
#define EXCHANGE_THRESHOLD 1e-3

typedef double Scalar, Total;
typedef void Field;

static inline Total total_of(Scalar a) { return a; }
static inline Scalar scalar_of(Total total) { return total; }
static inline Total minus_product(Total total, Scalar a, Scalar b) { return total - a * b; }
static inline Scalar times(Scalar a, Scalar b) { return a * b; }
static inline Scalar inverse(Field *Py_UNUSED(field), Scalar a) { return 1 / a; }
static inline double magnitude(Scalar a) { return fabs(a) > NEGLIGIBLE ? fabs(a) : 0; }

#include "lu.h"

struct Inverse {
    const Program *program;
    Factors factors;
    int *basic;               /* The variable at each place. */
    int *rows, *columns;      /* The program's rows and columns that make up K. */
    int *place_in_k;          /* Of each row, or -1 if it is loose. */
    double *right, *solution; /* Work space for K. */
    double *by_rows, *by_places; /* With `entering`, work space for `adapt_inverse`. */
    char *entering;
    Vectors updates;          /* The columns that entered, without their pivots. */
    int update_place[MOST_UPDATES];
    double update_pivot[MOST_UPDATES];
};

Inverse *invert(Call *call, const Program *program, const char *basis) {
    int n = program->n, m = program->m, size = 0, entries = 0, *basic = NEW(call, int, m);
    Inverse *self = NEW(call, Inverse, 1);
    *self = (Inverse){
        .program = program,
        .basic = basic,
        .rows = NEW(call, int, m),
        .columns = NEW(call, int, m),
        .place_in_k = NEW(call, int, m + program->q),
        .right = NEW(call, double, m),
        .solution = NEW(call, double, m),
        .by_rows = NEW(call, double, m + program->q),
        .by_places = NEW(call, double, m),
        .entering = NEW(call, char, n + m),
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
    return factor(call, NULL, &self->factors, &matrix) ? self : NULL;
}

const int *basic_variables(const Inverse *self) { return self->basic; }

bool is_worn(const Inverse *self) {
    const Factors *factors = &self->factors;
    int64_t entries = (int64_t)factors->lower.start[factors->size] +
                      factors->upper.start[factors->size] + self->program->m;
    return self->updates.count == MOST_UPDATES ||
           self->updates.start[self->updates.count] > UPDATE_SHARE * entries;
}

/* Subtract a multiple of sparse vector s from a dense vector. */
static inline void subtract(double *dense, double multiple, const Vectors *vectors, int s) {
    if (magnitude(multiple) == 0) return;
    for (int e = vectors->start[s]; e < vectors->start[s + 1]; e++)
        dense[vectors->index[e]] -= multiple * vectors->value[e];
}

void solve_column(const Inverse *self, double *by_rows, double *by_places) {
    const Factors *factors = &self->factors;
    double *right = self->right, *x = self->solution;
    for (int k = 0; k < factors->size; k++) right[k] = by_rows[self->rows[k]];
    for (int s = 0; s < factors->size; s++) {
        subtract(right, right[factors->row[s]], &factors->lower, s);
        right[factors->row[s]] *= factors->inverse_pivot[s];
    }
    for (int s = factors->size - 1; s >= 0; s--) {
        double value = x[factors->column[s]] = right[factors->row[s]];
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

void update_inverse(Call *call, Inverse *self, int place, int variable, const double *column) {
    self->basic[place] = variable;
    self->update_place[self->updates.count] = place;
    self->update_pivot[self->updates.count] = column[place];
    begin_vector(call, &self->updates, self->program->m);
    for (int i = 0; i < self->program->m; i++)
        if (i != place && magnitude(column[i]) > 0) add_entry(&self->updates, i, column[i]);
}

/* Let a variable enter, in place of a variable that is not basic in the target `basis`. Return
 * false if no such pivot is stable. */
static bool exchange(Call *call, Inverse *self, const char *basis, int variable) {
    const Program *program = self->program;
    double *by_rows = self->by_rows, *column = self->by_places;
    memset(by_rows, 0, (size_t)(program->m + program->q) * sizeof(double));
    add_multiple(by_rows, 1, &program->columns[variable]);
    solve_column(self, by_rows, column);
    int best = -1;
    double pivot = 0, greatest = 0;
    for (int place = 0; place < program->m; place++) {
        double size = magnitude(column[place]);
        greatest = size > greatest ? size : greatest;
        if (basis[self->basic[place]] != BASIC && size > pivot) {
            pivot = size;
            best = place;
        }
    }
    if (best < 0 || pivot < EXCHANGE_THRESHOLD * greatest) return false;
    update_inverse(call, self, best, variable, column);
    return true;
}

bool adapt_inverse(Call *call, Inverse *self, const char *basis) {
    const Program *program = self->program;
    int m = program->m, width = program->n + m, missing = 0;
    for (int place = 0; place < m; place++) missing += basis[self->basic[place]] != BASIC;
    if (!missing) return true;
    if (missing > MOST_EXCHANGES) return false;

    char *entering = memcpy(self->entering, basis, (size_t)width);
    for (int place = 0; place < m; place++) entering[self->basic[place]] = DEFAULT;
    for (int v = 0; v < width; v++)
        if (entering[v] == BASIC && (is_worn(self) || !exchange(call, self, basis, v)))
            return false;
    return true;
}
