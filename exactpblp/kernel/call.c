#include "call.h"

/* The header of a block. Its size keeps the items aligned, 128-bit integers included. */
union Block {
    Block *next;
    char padding[16];
};

void leave(Call *call) { longjmp(call->exit, 1); }

void refuse(Call *call, PyObject *kind, const char *message) {
    PyErr_SetString(kind, message);
    leave(call);
}

void *allocate(Call *call, size_t count, size_t size) {
    bool fits = count <= (PY_SSIZE_T_MAX - sizeof(Block)) / size;
    Block *block = fits ? PyMem_Malloc(sizeof(Block) + count * size) : NULL;
    if (!block) {
        PyErr_NoMemory();
        leave(call);
    }
    block->next = call->blocks;
    call->blocks = block;
    return block + 1;
}

void *allocate_zeroed(Call *call, size_t count, size_t size) {
    return memset(allocate(call, count, size), 0, count * size);
}

void *allocate_larger(Call *call, const void *old, size_t kept, size_t count, size_t size) {
    return memcpy(allocate(call, count, size), old, kept * size);
}

void release(Block **blocks, Block *mark) {
    while (*blocks != mark) {
        Block *block = *blocks;
        *blocks = block->next;
        PyMem_Free(block);
    }
}

void transfer(Block **blocks, Block *mark, Block **target) {
    while (*blocks != mark) {
        Block *block = *blocks;
        *blocks = block->next;
        block->next = *target;
        *target = block;
    }
}

void check_deadline(Call *call) {
    call->work = 0;
    if (PyErr_CheckSignals() < 0) leave(call);
    if (!call->check) return;
    PyObject *nothing = PyObject_CallNoArgs(call->check);
    if (!nothing) leave(call);
    Py_DECREF(nothing);
}
