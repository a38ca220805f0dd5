#include "program.h"

#include <math.h>

#define SCALING_PASSES 4

/* The most digits in an entry or a bound. It keeps their binary exponents below 2^23. */
#define LONGEST_DATUM (1 << 17)

static Digit minus_one = -1;

/* Give lines of known lengths their places in three arrays, and empty them for `append`. */
static void lay_out(Call *call, Line *lines, int count) {
    size_t total = 0;
    for (int k = 0; k < count; k++) total += (size_t)lines[k].length;
    Line next = {0, NEW(call, int, total), NEW(call, double, total), NEW(call, Number, total)};
    for (int k = 0; k < count; k++) {
        int length = lines[k].length;
        lines[k] = next;
        next = (Line){0, next.index + length, next.value + length, next.exact + length};
    }
}

static void append(Line *line, int index, Number exact, double value) {
    line->index[line->length] = index;
    line->value[line->length] = value;
    line->exact[line->length++] = exact;
}

/* Take digits off the allowance of a program, on which the bounds of digits.h rest. */
static void count_digits(Call *call, Py_ssize_t *allowance, Py_ssize_t count) {
    if ((*allowance -= count) < 0) refuse(call, PyExc_OverflowError, "the program is too large");
}

static void read_rows(Call *call, Program *program, PyObject *rows, Py_ssize_t *allowance) {
    int height = program->m + program->q;
    program->rows = NEW(call, Line, height);
    for (int i = 0; i < height; i++) {
        PyObject *row = PyList_GET_ITEM(rows, i);
        if (!PyDict_Check(row)) refuse(call, PyExc_TypeError, "a row must be a dict");
        count_digits(call, allowance, PyDict_Size(row) + 1);
        program->rows[i].length = (int)PyDict_Size(row) + 1;
    }
    lay_out(call, program->rows, height);
    for (int i = 0; i < height; i++) {
        PyObject *key, *entry;
        for (Py_ssize_t at = 0; PyDict_Next(PyList_GET_ITEM(rows, i), &at, &key, &entry);) {
            long j = PyLong_Check(key) ? PyLong_AsLong(key) : -1;
            if (j < 0 || j >= program->n) refuse(call, PyExc_ValueError, "there is no such column");
            Number exact = number_from_python(call, entry, LONGEST_DATUM);
            count_digits(call, allowance, exact.length - 1);
            if (exact.length) append(&program->rows[i], (int)j, exact, 0);
        }
        if (i < program->m) append(&program->rows[i], program->n + i, (Number){&minus_one, 1}, 0);
        spend(call, 50 * (size_t)program->rows[i].length);
    }
}

static Bound *read_bounds(Call *call, PyObject *list, double infinity, Py_ssize_t *allowance) {
    Bound *bounds = ZEROS(call, Bound, PyList_GET_SIZE(list));
    for (Py_ssize_t v = 0; v < PyList_GET_SIZE(list); v++) {
        PyObject *bound = PyList_GET_ITEM(list, v);
        if (bound == Py_None) bounds[v].value = infinity;
        else bounds[v].exact = number_from_python(call, bound, LONGEST_DATUM);
        count_digits(call, allowance, bounds[v].exact.length);
    }
    return bounds;
}

static void fill_columns(Call *call, Program *program) {
    int height = program->m + program->q, width = program->n + program->m;
    Line *rows = program->rows, *columns = program->columns = ZEROS(call, Line, width);
    for (int i = 0; i < height; i++)
        for (int e = 0; e < rows[i].length; e++) columns[rows[i].index[e]].length++;
    lay_out(call, columns, width);
    /* Until the scaling is known, the value of an entry is its binary exponent. */
    for (int i = 0; i < height; i++)
        for (int e = 0; e < rows[i].length; e++) {
            rows[i].value[e] = estimate(rows[i].exact[e]).exponent;
            append(&columns[rows[i].index[e]], i, rows[i].exact[e], rows[i].value[e]);
        }
}

/* Return the mean exponent of a line's entries with an index below `end`, after the shifts. */
static int mean_exponent(const Line *line, const int *shifts, int end) {
    double total = 0;
    int count = 0;
    for (int e = 0; e < line->length && line->index[e] < end; e++, count++)
        total += line->value[e] - shifts[line->index[e]];
    return count ? (int)round(total / count) : 0;
}

static int ascending(const void *a, const void *b) {
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

/* Choose shifts that bring the geometric mean of each line, and the median bound, near 1.
 * Each of the means adds less than 2^23 to the size of a shift, so those stay below 2^28. */
static void choose_shifts(Call *call, Program *program) {
    int n = program->n, m = program->m, height = m + program->q, count = 0;
    int *by_row = program->row_shift = ZEROS(call, int, height);
    int *by_column = program->column_shift = ZEROS(call, int, n + m);
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
        for (int j = 0; pass && j < n; j++)
            by_column[j] = mean_exponent(&program->columns[j], by_row, height);
        for (int i = 0; i < height; i++) by_row[i] = mean_exponent(&program->rows[i], by_column, n);
    }
    for (int i = 0; i < m; i++) by_column[n + i] = -by_row[i];

    int *sizes = NEW(call, int, 2 * (n + m));
    for (int v = 0; v < n + m; v++)
        for (int side = 0; side < 2; side++) {
            Number bound = (side ? program->upper : program->lower)[v].exact;
            if (bound.length) sizes[count++] = estimate(bound).exponent + by_column[v];
        }
    qsort(sizes, (size_t)count, sizeof(int), ascending);
    int median = count ? sizes[count / 2] : 0;
    for (int v = 0; v < n + m; v++) by_column[v] -= median;
    for (int i = 0; i < height; i++) by_row[i] += median;
}

static double scaled(Program *program, Number exact, int shift) {
    Estimate size = estimate(exact);
    int exponent = exact.length ? size.exponent + shift : 0;
    if (abs(exponent) > WIDEST_EXPONENT) {
        program->faithful = false;
        exponent = exponent < 0 ? -WIDEST_EXPONENT : WIDEST_EXPONENT;
    }
    return ldexp(size.mantissa, exponent);
}

static void scale_lines(Program *program, Line *lines, int count, int *own, int *across) {
    for (int k = 0; k < count; k++)
        for (int e = 0; e < lines[k].length; e++)
            lines[k].value[e] =
                scaled(program, lines[k].exact[e], -own[k] - across[lines[k].index[e]]);
}

void read_program(Call *call, Program *program, PyObject *rows, PyObject *lower, PyObject *upper,
                  int q) {
    Py_ssize_t allowance = MOST_DIGITS, width = PyList_GET_SIZE(lower);
    Py_ssize_t m = PyList_GET_SIZE(rows) - q;
    if (q < 0 || m < 0 || width < m || width != PyList_GET_SIZE(upper))
        refuse(call, PyExc_ValueError, "the sizes do not fit together");
    count_digits(call, &allowance, width + q);
    *program = (Program){.m = (int)m, .n = (int)(width - m), .q = q, .faithful = true};
    read_rows(call, program, rows, &allowance);
    program->lower = read_bounds(call, lower, -INFINITY, &allowance);
    program->upper = read_bounds(call, upper, INFINITY, &allowance);
    fill_columns(call, program);
    choose_shifts(call, program);

    scale_lines(program, program->rows, (int)m + q, program->row_shift, program->column_shift);
    scale_lines(program, program->columns, (int)width, program->column_shift, program->row_shift);
    program->fixed = NEW(call, bool, width);
    for (int v = 0; v < width; v++) {
        Bound *sides[] = {&program->lower[v], &program->upper[v]};
        for (int side = 0; side < 2; side++)
            if (isfinite(sides[side]->value))
                sides[side]->value = scaled(program, sides[side]->exact, program->column_shift[v]);
        int equal =
            PyObject_RichCompareBool(PyList_GET_ITEM(lower, v), PyList_GET_ITEM(upper, v), Py_EQ);
        if (equal < 0) leave(call);
        program->fixed[v] = equal && isfinite(sides[0]->value);
    }
}
