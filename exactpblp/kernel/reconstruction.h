/* Rational reconstruction: from the first p-adic digits of a fraction to its denominator. */
#pragma once

#include "digits.h"

typedef struct {
    Number denominator; /* Positive, or zero if there is no guess yet. */
    int numerator_length;
    int needed; /* The number of digits that would have been enough. */
} Guess;

/* Find a short denominator whose product with these digits is short modulo p^count too.
 * This is only a guess, which the caller must confirm. */
Guess guess_fraction(Call *call, const Digit *digits, int count);
