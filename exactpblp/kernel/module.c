/* The module that _native.pyi describes. This file only checks and converts arguments.
 *
 * Threads: the module has no mutable globals, and a call keeps its work in its own memory. What a
 * Kernel remembers between calls is touched only in a critical section on that Kernel, which is the
 * GIL where Python has one. Another call can begin whenever a call checks its deadline. */
#include "costs.h"
#include "edges.h"
#include "explore.h"
#include "simplex.h"

#ifndef Py_BEGIN_CRITICAL_SECTION /* Before Python 3.13. */
#define Py_BEGIN_CRITICAL_SECTION(object) {
#define Py_END_CRITICAL_SECTION() }
#endif

typedef struct {
    PyObject_HEAD
    Program program; /* It never changes, so calls may overlap. */
    Block *blocks;
    Kept kept;
    History of_points, of_prices;
} Kernel;

/* The arguments of a method, all checked. */
typedef struct {
    Kernel *kernel;
    const Program *program;
    const char *basis;
    const Number *weight;
} Request;

typedef PyObject *Method(Call *, Request);

static const char *read_basis(Call *call, const Program *program, PyObject *packed) {
    if (!PyBytes_Check(packed) || PyBytes_GET_SIZE(packed) != program->n + program->m)
        refuse(call, PyExc_ValueError, "a packed basis has a byte for each variable");
    const char *basis = PyBytes_AS_STRING(packed);
    int basic = 0;
    for (int v = 0; v < program->n + program->m; v++) basic += basis[v] == BASIC;
    if (basic != program->m) refuse(call, PyExc_ValueError, "a basis has a variable for each row");
    return basis;
}

static const Number *read_weight(Call *call, const Program *program, PyObject *tuple) {
    if (!PyTuple_Check(tuple) || PyTuple_GET_SIZE(tuple) != program->q)
        refuse(call, PyExc_ValueError, "a weight is a tuple with an int for each objective");
    Number *weight = NEW(call, Number, program->q);
    for (int k = 0; k < program->q; k++)
        weight[k] = number_from_python(call, PyTuple_GET_ITEM(tuple, k), MOST_DIGITS);
    return weight;
}

/* The call lives in the caller's frame, so a longjmp to here leaves it intact. */
static PyObject *guarded(Call *call, Method *method, Kernel *kernel, PyObject *basis,
                         PyObject *weight) {
    if (setjmp(call->exit)) return NULL;
    const Program *program = &kernel->program;
    Request request = {kernel, program, read_basis(call, program, basis), NULL};
    if (weight) request.weight = read_weight(call, program, weight);
    return method(call, request);
}

/* Run a method on the arguments (basis, check) or (basis, weight, check). */
static PyObject *run(Method *method, PyObject *self, PyObject *arguments, bool weighted) {
    Py_ssize_t count = weighted ? 3 : 2;
    PyObject *basis, *second, *third = NULL;
    if (!PyArg_UnpackTuple(arguments, "method", count, count, &basis, &second, &third)) return NULL;
    Call call = {.check = weighted ? third : second};
    PyObject *result;
    Py_BEGIN_CRITICAL_SECTION(self);
    result = guarded(&call, method, (Kernel *)self, basis, weighted ? second : NULL);
    Py_END_CRITICAL_SECTION();
    release(&call.blocks, NULL);
    Py_XDECREF(call.held);
    return result;
}

/* Return (tuple of numerators, denominator). */
static PyObject *fractions(Call *call, const Number *numerators, int count, Number denominator) {
    if (!(call->held = PyTuple_New(count))) return NULL;
    for (int k = 0; k < count; k++) {
        PyObject *numerator = number_to_python(call, numerators[k]);
        if (!numerator) return NULL;
        PyTuple_SET_ITEM(call->held, k, numerator);
    }
    return Py_BuildValue("ON", call->held, number_to_python(call, denominator));
}

static bool point_of(Call *call, Request request, Solution *point) {
    return find_point(call, request.program, request.basis, &request.kernel->of_points, point);
}

static bool prices_of(Call *call, Request request, Solution *prices) {
    History *history = &request.kernel->of_prices;
    return find_prices(call, request.program, request.basis, request.weight, history, prices);
}

static PyObject *proposal_for(Call *call, Request request, const double *costs) {
    int width = request.program->n + request.program->m;
    char *basis = memcpy(NEW(call, char, width), request.basis, (size_t)width);
    Proposal proposal = propose(call, request.program, &request.kernel->kept, costs, basis);
    if (proposal.failed) Py_RETURN_NONE;
    PyObject *moved = proposal.moved ? Py_True : Py_False;
    return Py_BuildValue("y#Oi", basis, (Py_ssize_t)width, moved, proposal.ray);
}

static PyObject *propose_method(Call *call, Request request) {
    return proposal_for(call, request, weighted_costs(call, request.program, request.weight));
}

static PyObject *refine_method(Call *call, Request request) {
    Solution prices;
    if (!prices_of(call, request, &prices)) Py_RETURN_NONE;
    return proposal_for(call, request, refined_costs(call, &prices, request.basis));
}

static PyObject *costs_method(Call *call, Request request) {
    const Program *program = request.program;
    Solution point;
    if (!point_of(call, request, &point) || !is_primal_feasible(&point, request.basis))
        Py_RETURN_NONE;
    Number *costs = NEW(call, Number, program->q);
    for (int k = 0; k < program->q; k++)
        costs[k] = copy_number(call, evaluate(&point, &program->rows[program->m + k]));
    return fractions(call, costs, program->q, point.scale);
}

static PyObject *bound_method(Call *call, Request request) {
    Solution prices;
    if (!prices_of(call, request, &prices) || !is_dual_feasible(&prices, request.basis))
        Py_RETURN_NONE;
    if (!(call->held = number_to_python(call, dual_value(&prices, request.basis)))) return NULL;
    return Py_BuildValue("ON", call->held, number_to_python(call, prices.scale));
}

static PyObject *point_method(Call *call, Request request) {
    Solution point;
    if (!point_of(call, request, &point)) Py_RETURN_NONE;
    return fractions(call, point.values, request.program->n, point.scale);
}

static PyObject *prices_method(Call *call, Request request) {
    Solution prices;
    if (!prices_of(call, request, &prices)) Py_RETURN_NONE;
    return fractions(call, prices.values, request.program->m + request.program->q, prices.scale);
}

static PyObject *kernel_propose(PyObject *self, PyObject *arguments) {
    return run(propose_method, self, arguments, true);
}

static PyObject *kernel_refine(PyObject *self, PyObject *arguments) {
    return run(refine_method, self, arguments, true);
}

static PyObject *kernel_costs(PyObject *self, PyObject *arguments) {
    return run(costs_method, self, arguments, false);
}

static PyObject *kernel_bound(PyObject *self, PyObject *arguments) {
    return run(bound_method, self, arguments, true);
}

static PyObject *kernel_point(PyObject *self, PyObject *arguments) {
    return run(point_method, self, arguments, false);
}

static PyObject *kernel_prices(PyObject *self, PyObject *arguments) {
    return run(prices_method, self, arguments, true);
}

static bool guarded_read(Call *call, Program *program, PyObject **lists, int q) {
    if (setjmp(call->exit)) return false;
    read_program(call, program, lists[0], lists[1], lists[2], q);
    return true;
}

static PyObject *kernel_new(PyTypeObject *type, PyObject *arguments, PyObject *keywords) {
    static char *names[] = {"rows", "lower", "upper", "q", NULL};
    PyObject *lists[3];
    int q;
    if (!PyArg_ParseTupleAndKeywords(arguments, keywords, "O!O!O!i", names, &PyList_Type, &lists[0],
                                     &PyList_Type, &lists[1], &PyList_Type, &lists[2], &q))
        return NULL;
    Kernel *kernel = (Kernel *)type->tp_alloc(type, 0);
    if (!kernel) return NULL;
    Call call = {.check = NULL};
    bool read = guarded_read(&call, &kernel->program, lists, q);
    kernel->blocks = call.blocks;
    Py_XDECREF(call.held);
    if (!read) Py_CLEAR(kernel);
    return (PyObject *)kernel;
}

static void kernel_free(PyObject *self) {
    release(&((Kernel *)self)->blocks, NULL);
    release(&((Kernel *)self)->kept.blocks, NULL);
    Py_TYPE(self)->tp_free(self);
}

static PyMethodDef methods[] = {
    {"propose", kernel_propose, METH_VARARGS, NULL},
    {"refine", kernel_refine, METH_VARARGS, NULL},
    {"costs", kernel_costs, METH_VARARGS, NULL},
    {"bound", kernel_bound, METH_VARARGS, NULL},
    {"point", kernel_point, METH_VARARGS, NULL},
    {"prices", kernel_prices, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyTypeObject kernel_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "exactpblp.kernel._native.Kernel",
    .tp_basicsize = sizeof(Kernel),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = kernel_new,
    .tp_dealloc = kernel_free,
    .tp_methods = methods,
};

static PyObject *guarded_edges(Call *call, PyObject *face) {
    if (setjmp(call->exit)) return NULL;
    return find_edges(call, face);
}

static PyObject *edges(PyObject *Py_UNUSED(module), PyObject *arguments) {
    PyObject *face, *check;
    if (!PyArg_ParseTuple(arguments, "O!O", &PyList_Type, &face, &check)) return NULL;
    Call call = {.check = check};
    PyObject *result = guarded_edges(&call, face);
    release(&call.blocks, NULL);
    Py_XDECREF(call.held);
    return result;
}

static PyMethodDef functions[] = {
    {"edges", edges, METH_VARARGS, NULL},
    {"explore", (PyCFunction)(void (*)(void))explore, METH_VARARGS | METH_KEYWORDS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "_native",
    .m_size = -1,
    .m_methods = functions,
};

PyMODINIT_FUNC PyInit__native(void) {
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddType(module, &kernel_type) < 0) Py_CLEAR(module);
#ifdef Py_GIL_DISABLED
    if (module && PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED) < 0) Py_CLEAR(module);
#endif
    return module;
}
