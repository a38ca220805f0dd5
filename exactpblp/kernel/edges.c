#include "edges.h"

/* The vertices on a half-space are a bit set, stored as an array of words. A set that shrinks
 * during the search also lists its nonzero words. */
typedef struct {
    size_t place;
    uint64_t bits;
} Word;

typedef struct {
    size_t count, words;
    size_t *start;          /* Vertex v lies on the half-spaces tight[start[v] .. start[v + 1]). */
    const uint64_t **tight; /* Each half-space is the bit set of its vertices. */
    const uint64_t **missed;
    Word *others, *spare[2];
} Face;

/* Return the numbers of the tight half-spaces, vertex by vertex. */
static size_t *read_numbers(Call *call, Face *face, PyObject *sets) {
    face->start = ZEROS(call, size_t, face->count + 1);
    for (size_t v = 0; v < face->count; v++) {
        PyObject *set = PyList_GET_ITEM(sets, v);
        if (!PyAnySet_CheckExact(set)) refuse(call, PyExc_TypeError, "a vertex is a set of ints");
        face->start[v + 1] = face->start[v] + (size_t)PySet_GET_SIZE(set);
    }
    size_t *numbers = NEW(call, size_t, face->start[face->count]), *next = numbers;
    for (size_t v = 0; v < face->count; v++) {
        if (!(call->held = PyObject_GetIter(PyList_GET_ITEM(sets, v)))) leave(call);
        for (PyObject *item; !PyErr_Occurred() && (item = PyIter_Next(call->held)); Py_DECREF(item))
            *next++ = PyLong_AsSize_t(item);
        if (PyErr_Occurred()) leave(call);
        Py_CLEAR(call->held);
    }
    return numbers;
}

static Face read_face(Call *call, PyObject *sets) {
    Face face = {.count = (size_t)PyList_GET_SIZE(sets)};
    const size_t *numbers = read_numbers(call, &face, sets);
    size_t total = face.start[face.count], slots = 1;
    while (slots < 2 * total) slots *= 2;
    face.words = face.count / 64 + 1;
    face.tight = NEW(call, const uint64_t *, total);
    face.missed = NEW(call, const uint64_t *, total);
    face.others = NEW(call, Word, 3 * face.words);
    for (size_t i = 0; i < 2; i++) face.spare[i] = face.others + (i + 1) * face.words;

    struct Slot {
        size_t number;
        uint64_t *on;
    } *table = ZEROS(call, struct Slot, slots); /* A hash table with linear probing. */
    for (size_t v = 0; v < face.count; v++)
        for (size_t k = face.start[v]; k < face.start[v + 1]; k++) {
            size_t i = numbers[k] & (slots - 1);
            while (table[i].on && table[i].number != numbers[k]) i = (i + 1) & (slots - 1);
            if (!table[i].on)
                table[i] = (struct Slot){numbers[k], ZEROS(call, uint64_t, face.words)};
            table[i].on[v / 64] |= (uint64_t)1 << v % 64;
            face.tight[k] = table[i].on;
        }
    return face;
}

/* Return a neighbour of u among the remaining vertices. Then drop each remaining vertex whose
 * common half-spaces with u all hold that neighbour too: such a vertex is not adjacent to u. */
static size_t next_neighbour(const Face *face, size_t u, size_t *length) {
    const Word *nearest = face->others;
    size_t size = *length, misses = 0, kept = 0;
    for (size_t k = face->start[u]; k < face->start[u + 1]; k++) {
        Word *narrower = face->spare[nearest == face->spare[0]];
        size_t n = 0;
        for (size_t i = 0; i < size; i++) {
            narrower[n] =
                (Word){nearest[i].place, nearest[i].bits & face->tight[k][nearest[i].place]};
            n += narrower[n].bits != 0;
        }
        if (n) nearest = narrower, size = n;
        else face->missed[misses++] = face->tight[k];
    }
    size_t v = 64 * nearest[0].place;
    for (size_t shift = 32; shift; shift /= 2) v += nearest[0].bits >> (v % 64 + shift) ? shift : 0;
    for (size_t i = 0; i < *length; i++) {
        Word word = face->others[i];
        uint64_t elsewhere = 0;
        for (size_t k = 0; k < misses; k++) elsewhere |= face->missed[k][word.place];
        if (word.bits &= elsewhere) face->others[kept++] = word;
    }
    *length = kept;
    return v;
}

PyObject *find_edges(Call *call, PyObject *sets) {
    Face face = read_face(call, sets);
    if (!(call->held = PyList_New(0))) leave(call);
    for (size_t u = 1; u < face.count; u++) {
        size_t length = 0;
        for (size_t i = 0; i < face.words; i++) {
            uint64_t bits = i + 1 < face.words ? UINT64_MAX : ((uint64_t)1 << face.count % 64) - 1;
            if (bits ^= (uint64_t)(i == u / 64) << u % 64) face.others[length++] = (Word){i, bits};
        }
        while (length) {
            spend(call, length * (face.start[u + 1] - face.start[u]));
            size_t v = next_neighbour(&face, u, &length);
            if (v >= u) continue;
            PyObject *pair = Py_BuildValue("nn", (Py_ssize_t)v, (Py_ssize_t)u);
            bool failed = !pair || PyList_Append(call->held, pair);
            Py_XDECREF(pair);
            if (failed) leave(call);
        }
    }
    return Py_NewRef(call->held);
}
