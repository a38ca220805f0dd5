/* One call into the kernel: its memory, and how it exits early.
 *
 * A failed allocation, a passed deadline and Ctrl-C all leave by longjmp, with a Python exception
 * set. The call owns every block, so nothing leaks and no caller has a failure to pass on. */
#pragma once

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stdint.h>

typedef union Block Block;

typedef struct {
    jmp_buf exit;
    Block *blocks;   /* A list, with the newest block first. */
    PyObject *check; /* Raises once the deadline has passed. It may be NULL. */
    PyObject *held;  /* A Python reference that is released if the call exits early. */
    size_t work;     /* Operations since the last check, roughly. */
} Call;

/* Leave the call. An exception must be set. */
_Noreturn void leave(Call *call);

/* Set an exception and leave. */
_Noreturn void refuse(Call *call, PyObject *kind, const char *message);

/* Return memory for `count` items: undefined, zeroed, or starting with a copy of `kept` items. */
void *allocate(Call *call, size_t count, size_t size);
void *allocate_zeroed(Call *call, size_t count, size_t size);
void *allocate_larger(Call *call, const void *old, size_t kept, size_t count, size_t size);

#define NEW(call, type, count) ((type *)allocate(call, (size_t)(count), sizeof(type)))
#define ZEROS(call, type, count) ((type *)allocate_zeroed(call, (size_t)(count), sizeof(type)))
#define GROW(call, array, kept, count) \
    ((array) = allocate_larger(call, array, (size_t)(kept), (size_t)(count), sizeof *(array)))

/* Free the blocks that are newer than `mark`, an earlier value of the list. */
void release(Block **blocks, Block *mark);

/* Move the blocks that are newer than `mark` to the front of another list. */
void transfer(Block **blocks, Block *mark, Block **target);

/* Run the check and Python's signal handlers, and leave if either raises. */
void check_deadline(Call *call);

/* Count work, and check the deadline every few milliseconds' worth of it. */
static inline void spend(Call *call, size_t work) {
    if ((call->work += work) > 1u << 21) check_deadline(call);
}
