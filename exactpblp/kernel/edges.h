/* The edges of a face of the envelope. weights/adjacency.py does the same in Python. */
#pragma once

#include "call.h"

/* Return the list of adjacent pairs (v, u), v < u, for a list of sets of tight half-spaces. */
PyObject *find_edges(Call *call, PyObject *face);
