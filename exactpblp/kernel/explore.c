#include "explore.h"

#include <math.h>

#include "search.h"

typedef struct {
    PyObject *rows, *lower, *upper, *priorities, *costs, *scale, *ceiling, *step, *noise, *offer;
    Py_buffer pseudocosts;
    int budget, depth;
} Arguments;

/* Reading the arguments from Python. */

static int64_t read_short(Call *call, PyObject *number) {
    if (!PyLong_CheckExact(number)) refuse(call, PyExc_TypeError, "an int is needed");
    int64_t value = PyLong_AsLongLong(number), limit = INT64_C(1) << SHORT_BITS;
    if (value == -1 && PyErr_Occurred()) leave(call);
    if (value <= -limit || value >= limit)
        refuse(call, PyExc_OverflowError, "a number is too long");
    return value;
}

static Wide read_wide(Call *call, PyObject *number) {
    if (!PyLong_CheckExact(number)) refuse(call, PyExc_TypeError, "an int is needed");
    int overflow;
    int64_t value = PyLong_AsLongLongAndOverflow(number, &overflow);
    if (!overflow) return wide(value);
    PyObject *sixty = PyLong_FromLong(60), *shifted = sixty ? PyNumber_Rshift(number, sixty) : NULL;
    int64_t high = shifted ? PyLong_AsLongLong(shifted) : -1, limit = INT64_C(1)
                                                                      << (COST_BITS - 60);
    Py_XDECREF(sixty);
    Py_XDECREF(shifted);
    if (PyErr_Occurred()) leave(call);
    if (high <= -limit || high >= limit) refuse(call, PyExc_OverflowError, "a cost is too long");
    uint64_t low = PyLong_AsUnsignedLongLongMask(number) & ((UINT64_C(1) << 60) - 1);
    return wide_join(high, (int64_t)low);
}

static int read_index(Call *call, PyObject *number, Py_ssize_t count) {
    int64_t index = read_short(call, number);
    if (index < 0 || index >= count) refuse(call, PyExc_ValueError, "an index is out of range");
    return (int)index;
}

/* Read the rows, and store them by column. */
static void read_matrix(Call *call, Model *model, PyObject *rows) {
    int n = model->n, *next = ZEROS(call, int, n);
    PyObject *key, *entry;
    Py_ssize_t count = 0;
    for (int i = 0; i < model->m; i++) {
        PyObject *row = PyList_GET_ITEM(rows, i);
        if (!PyDict_Check(row)) refuse(call, PyExc_TypeError, "a row is a dict");
        if ((count += PyDict_GET_SIZE(row)) > 1 << 28)
            refuse(call, PyExc_OverflowError, "the matrix is too large");
        for (Py_ssize_t place = 0; PyDict_Next(row, &place, &key, &entry);)
            next[read_index(call, key, n)]++;
    }
    model->start = ZEROS(call, int, n + 1);
    for (int j = 0; j < n; j++) {
        model->start[j + 1] = model->start[j] + next[j];
        next[j] = model->start[j];
    }
    model->row = NEW(call, int, count);
    model->entry = NEW(call, int64_t, count);
    for (int i = 0; i < model->m; i++)
        for (Py_ssize_t place = 0; PyDict_Next(PyList_GET_ITEM(rows, i), &place, &key, &entry);) {
            int e = next[read_index(call, key, n)]++;
            model->row[e] = i;
            model->entry[e] = read_short(call, entry);
        }
}

/* Fill in the model's doubles. No entry of row i exceeds 1 / unit, as bounding.c requires. */
static void approximate(Call *call, Model *model, double least_cost_size) {
    int n = model->n, count = model->start[n];
    model->unit = NEW(call, double, n + model->m);
    for (int v = 0; v < n + model->m; v++) model->unit[v] = 1;
    for (int e = 0; e < count; e++) {
        double *unit = &model->unit[n + model->row[e]];
        while (fabs((double)model->entry[e]) * *unit > 1) *unit /= 2;
    }
    model->value = NEW(call, double, count);
    for (int e = 0; e < count; e++)
        model->value[e] = (double)model->entry[e] * model->unit[n + model->row[e]];

    model->cost_size = fmax(least_cost_size, 1);
    for (int j = 0; j < n; j++)
        model->cost_size = fmax(model->cost_size, fabs(wide_to_double(model->cost[j])));
    model->rough_cost = NEW(call, double, n);
    for (int j = 0; j < n; j++)
        model->rough_cost[j] = wide_to_double(model->cost[j]) / model->cost_size;
}

static Model *read_model(Call *call, const Arguments *given) {
    Py_ssize_t n = PyList_GET_SIZE(given->costs), m = PyList_GET_SIZE(given->rows);
    if (n > 1 << 24 || m > 1 << 12) refuse(call, PyExc_OverflowError, "the matrix is too large");
    if (!n || PyList_GET_SIZE(given->lower) != n + m || PyList_GET_SIZE(given->upper) != n + m)
        refuse(call, PyExc_ValueError, "each column and each row has two bounds");
    Model *model = ZEROS(call, Model, 1);
    model->n = (int)n;
    model->m = (int)m;
    read_matrix(call, model, given->rows);
    model->cost = NEW(call, Wide, n);
    for (int j = 0; j < n; j++) model->cost[j] = read_wide(call, PyList_GET_ITEM(given->costs, j));
    approximate(call, model, wide_to_double(read_wide(call, given->step)));

    model->priority = NEW(call, int, n + m);
    for (int v = 0; v < n + m; v++) model->priority[v] = CONTINUOUS;
    Py_ssize_t learnt = given->pseudocosts.len / (Py_ssize_t)sizeof(Pseudocost);
    PyObject *key, *priority;
    for (Py_ssize_t place = 0; PyDict_Next(given->priorities, &place, &key, &priority);) {
        int v = read_index(call, key, Py_MIN(n + m, learnt));
        model->priority[v] = (int16_t)read_short(call, priority);
    }
    return model;
}

static Range *read_box(Call *call, const Arguments *given) {
    Py_ssize_t width = PyList_GET_SIZE(given->lower);
    Range *box = NEW(call, Range, width);
    for (Py_ssize_t v = 0; v < width; v++) {
        PyObject *lower = PyList_GET_ITEM(given->lower, v),
                 *upper = PyList_GET_ITEM(given->upper, v);
        box[v].lower = lower == Py_None ? NO_LOWER : read_short(call, lower);
        box[v].upper = upper == Py_None ? NO_UPPER : read_short(call, upper);
    }
    return box;
}

/* Building the answer for Python. Each function that returns an object returns NULL on failure,
 * and also if it is given NULL. */

static PyObject *none(void) { return Py_NewRef(Py_None); }

static PyObject *bound_object(int64_t bound) {
    return bound == NO_LOWER || bound == NO_UPPER ? none() : PyLong_FromLongLong(bound);
}

static PyObject *proven_object(Proven bound) {
    if (!bound.known) return none();
    return Py_BuildValue("LK", (long long)wide_high(bound.total),
                         (unsigned long long)wide_low(bound.total));
}

/* Set dict[index] = value, and release the value. Return the dict, or release it on failure. */
static PyObject *with_item(PyObject *dict, int index, PyObject *value) {
    PyObject *key = dict && value ? PyLong_FromLong(index) : NULL;
    if (!key || PyDict_SetItem(dict, key, value) < 0) Py_CLEAR(dict);
    Py_XDECREF(key);
    Py_XDECREF(value);
    return dict;
}

/* Return a dict of the doubles that do not round to 0, as ints. */
static PyObject *sparse_object(const double *values, int count) {
    PyObject *dict = PyDict_New();
    for (int k = 0; dict && k < count; k++) {
        double whole = rint(values[k]);
        if (whole != 0) dict = with_item(dict, k, PyLong_FromDouble(whole));
    }
    return dict;
}

static void offer(Call *call, Search *search, const double *x, const char *basis) {
    const Model *model = search->model;
    PyObject *ceiling = PyObject_CallFunction(search->recipient, "Ny#", sparse_object(x, model->n),
                                              basis, (Py_ssize_t)(model->n + model->m));
    if (!(call->held = ceiling)) leave(call);
    Wide offered = read_wide(call, ceiling);
    if (wide_less(offered, search->ceiling)) search->ceiling = offered;
    Py_CLEAR(call->held);
}

static PyObject *open_object(const Search *search, const Node *node, Py_ssize_t place) {
    PyObject *changes = PyDict_New();
    for (int k = 0; changes && k < node->change_count; k++) {
        Range range = node->changes[k].range;
        PyObject *pair = Py_BuildValue("NN", bound_object(range.lower), bound_object(range.upper));
        changes = with_item(changes, node->changes[k].variable, pair);
    }
    if (!changes) return NULL;
    return Py_BuildValue("nNiNy#", place, changes, node->depth, proven_object(node->best),
                         node->basis, (Py_ssize_t)(search->model->n + search->model->m));
}

static void append(Call *call, PyObject *list, PyObject *item) {
    bool failed = !item || PyList_Append(list, item) < 0;
    Py_XDECREF(item);
    if (failed) leave(call);
}

/* Append a subtree to the two lists that the call holds. The ceiling may have fallen since a node
 * was visited. If the node's own duals now close its box, it is written as a leaf. */
static void write_tree(Call *call, const Search *search, const Node *node, PyObject *scale) {
    PyObject *records = PyTuple_GET_ITEM(call->held, 0), *open = PyTuple_GET_ITEM(call->held, 1);
    int m = search->model->m;
    spend(call, 32 * (size_t)(m + node->change_count));
    if (closes(search, node->own)) {
        PyObject *duals = sparse_object(node->duals, m);
        append(call, records, Py_BuildValue("OiNO", Py_None, 0, duals, scale));
    } else if (node->changes) {
        append(call, open, open_object(search, node, PyList_GET_SIZE(records)));
    } else {
        PyObject *duals = node->tightens ? sparse_object(node->duals, m) : none();
        long long at = node->split.at;
        append(call, records, Py_BuildValue("iLNO", node->split.variable, at, duals, scale));
        for (int up = 0; up < 2; up++) write_tree(call, search, node->children[up], scale);
    }
}

/* The call lives in the caller's frame, so a longjmp to here leaves it intact. */
static PyObject *guarded(Call *call, const Arguments *given) {
    if (setjmp(call->exit)) return NULL;
    Search search = {.offer = offer, .recipient = given->offer};
    search.model = read_model(call, given);
    search.box = read_box(call, given);
    search.pseudocosts = given->pseudocosts.buf;
    search.ceiling = read_wide(call, given->ceiling);
    search.step = wide_to_double(read_wide(call, given->step));
    search.noise = wide_to_double(read_wide(call, given->noise));
    search.budget = given->budget;
    search.deepest = given->depth;
    const Node *root = branch_and_bound(call, &search);
    if (!(call->held = Py_BuildValue("[][]"))) return NULL;
    write_tree(call, &search, root, given->scale);
    return Py_NewRef(call->held);
}

PyObject *explore(PyObject *Py_UNUSED(module), PyObject *arguments, PyObject *keywords) {
    static char *names[] = {"rows",   "lower",   "upper", "priorities", "costs",
                            "scale",  "ceiling", "step",  "noise",      "pseudocosts",
                            "budget", "depth",   "offer", "check",      NULL};
    Arguments given;
    Call call = {.check = NULL};
    if (!PyArg_ParseTupleAndKeywords(
            arguments, keywords, "O!O!O!O!O!OOOOw*iiOO", names, &PyList_Type, &given.rows,
            &PyList_Type, &given.lower, &PyList_Type, &given.upper, &PyDict_Type, &given.priorities,
            &PyList_Type, &given.costs, &given.scale, &given.ceiling, &given.step, &given.noise,
            &given.pseudocosts, &given.budget, &given.depth, &given.offer, &call.check))
        return NULL;
    PyObject *result = guarded(&call, &given);
    release(&call.blocks, NULL);
    Py_XDECREF(call.held);
    PyBuffer_Release(&given.pseudocosts);
    return result;
}
