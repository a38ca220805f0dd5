/* Rational reconstruction: from the first p-adic digits of a fraction to its denominator. */
#pragma once

#include "digits.h"

/* Find a short d > 0 such that d times these digits is short modulo p^count too.
 * Return zero if there is none yet. This is only a guess, which the caller must confirm.
 * `needed` gets the number of digits that would have been enough. */
Number guess_denominator(Call *call, const Digit *digits, int count, int *needed);
