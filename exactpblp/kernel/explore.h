/* The function `explore` of _native.pyi: a search's arguments from Python, and its tree back. */
#pragma once

#include "call.h"

PyObject *explore(PyObject *module, PyObject *arguments, PyObject *keywords);
