/* Integers of any length, as signed digits in the base of the prime p = 2^52 - 47.
 *
 * In this base the lowest digit is the residue modulo p, and p-adic lifting yields the digits of a
 * solution one by one. Two bounds rule out overflow throughout the kernel:
 *
 *   1. A digit is at most 2^51 + 2^14 in size, so the product of two is below 2^103.
 *   2. No sum has more than 2 MOST_DIGITS such products. Each is below 2^102.01 by the first bound,
 *      so with a carry the sum stays below 2^127.
 *
 * By the first bound, all lower digits together are worth less than 0.51 of the leading digit's
 * place value. So the leading digit has the sign of the number. Zero has no digits. */
#pragma once

#include "call.h"
#include "wide.h"

#define DIGIT_BITS 52
#define BASE ((int64_t)1 << DIGIT_BITS)
#define EXCESS 47
#define PRIME (BASE - EXCESS)

/* The limit on the digits of a whole program, and of any one number. Both are checked. */
#define MOST_DIGITS (1 << 23)

typedef int64_t Digit;

typedef struct {
    Digit *digits; /* The lowest first. The last is not zero. */
    int length;
} Number;

/* mantissa * 2^exponent, with a mantissa of size 1/2 to 1, or 0. */
typedef struct {
    double mantissa;
    int exponent;
} Estimate;

/* Write a value below 2^60 in size as digit + p * carry, and return the digit. */
static inline Digit split_short(int64_t value, int64_t *carry) {
    *carry = (value + BASE / 2) >> DIGIT_BITS; /* At most 2^8, and 47 * 2^8 < 2^14. */
    return value - *carry * PRIME;
}

/* Like `split_short`, for any wide value. The carry is below 2^76 in size. */
static inline Digit split(Wide value, Wide *carry) {
    /* value = top * BASE^2 + middle * BASE + bottom, and BASE = p + 47. */
    uint64_t low = wide_low(value), high = (uint64_t)wide_high(value);
    int64_t top = wide_high(value) >> (2 * DIGIT_BITS - 64); /* At most 2^23. */
    int64_t middle = (int64_t)((high << (64 - DIGIT_BITS) | low >> DIGIT_BITS) & (BASE - 1));
    int64_t bottom = (int64_t)(low & (BASE - 1));
    int64_t folded = middle + EXCESS * top, rest; /* Below 2^53. */
    Digit digit = split_short(EXCESS * folded + bottom, &rest);
    *carry = wide_sum(wide_product(top, BASE), wide(folded + rest));
    return digit;
}

static inline Digit residue(Wide value) {
    Wide carry;
    return split(value, &carry);
}

static inline int sign(Number a) { return !a.length ? 0 : a.digits[a.length - 1] > 0 ? 1 : -1; }

static inline Number trimmed(Digit *digits, int length) {
    while (length && !digits[length - 1]) length--;
    return (Number){digits, length};
}

/* A sum of products, with one wide sum for each place. Start it as {call}. */
typedef struct {
    Call *call;
    Wide *places; /* Zero from `length` on. */
    Digit *digits;
    int length, capacity;
} Sum;

/* Add factor * a * b, for a factor of 1 or -1. Each place gains at most a.length products. */
void add_product(Sum *sum, int factor, Number a, Number b);

/* Return the total and clear the sum. The digits are valid until the sum is used again. */
Number take_total(Sum *sum);

Number copy_number(Call *call, Number a);

/* Replace each number by its product with a factor, in new memory. */
void multiply_each(Call *call, Number *numbers, int count, Number factor);

/* The relative error is below 2^-45. */
Estimate estimate(Number a);

/* Refuse an integer of more than `longest` digits. */
Number number_from_python(Call *call, PyObject *integer, int longest);

PyObject *number_to_python(Call *call, Number a);
