/* Euclid's algorithm on p^count and the digits, stopped at the first large quotient (Monagan,
 * ISSAC 2004). Its steps are found in groups, from the leading bits alone (Lehmer, 1938). Any group
 * is a unimodular matrix, so a rounding error can only lose time. */
#include "reconstruction.h"

#include <math.h>

/* A quotient this long comes by chance about once in 10^7 steps. */
#define LARGE_QUOTIENT_BITS 24

typedef struct {
    Number remainder, cofactor;
} Row;

/* Replace (a, b) by its product with the matrix, whose entries are at most 2^24 in size. */
static void transform(Number *a, Number *b, int64_t matrix[2][2], int capacity) {
    int length = (a->length > b->length ? a->length : b->length) + 1;
    if (length > capacity) length = capacity;
    Wide carries[2] = {wide(0), wide(0)};
    Digit *digits[2] = {a->digits, b->digits};
    for (int t = 0; t < length; t++) {
        Digit x = digits[0][t], y = digits[1][t];
        for (int i = 0; i < 2; i++) {
            Wide value = wide_sum(wide_product(matrix[i][0], x), wide_product(matrix[i][1], y));
            digits[i][t] = split(wide_sum(value, carries[i]), &carries[i]);
        }
    }
    *a = trimmed(digits[0], length);
    *b = trimmed(digits[1], length);
}

/* Take Euclid's steps on 1 and a ratio of size 2^-24 to 2, as far as its 52 bits allow. */
static void leading_steps(double ratio, int64_t matrix[2][2]) {
    int64_t a = BASE, b = (int64_t)(fabs(ratio) * (double)BASE);
    matrix[0][0] = 1;
    matrix[0][1] = matrix[1][0] = 0;
    matrix[1][1] = ratio < 0 ? -1 : 1;
    while (b >= BASE >> LARGE_QUOTIENT_BITS) {
        int64_t quotient = a / b, rest = a - quotient * b;
        a = b;
        b = rest;
        for (int j = 0; j < 2; j++) {
            int64_t entry = matrix[0][j] - quotient * matrix[1][j];
            matrix[0][j] = matrix[1][j];
            matrix[1][j] = entry;
        }
    }
}

Guess guess_fraction(Call *call, const Digit *digits, int count) {
    int capacity = count + 2;
    Digit *space = ZEROS(call, Digit, 4 * capacity);
    Row a = {{space, count + 1}, {space + capacity, 0}};
    Row b = {{space + 2 * capacity, 0}, {space + 3 * capacity, 1}};
    a.remainder.digits[count] = b.cofactor.digits[0] = 1;
    b.remainder = trimmed(memcpy(b.remainder.digits, digits, (size_t)count * sizeof(Digit)), count);

    /* A group takes about 24 bits off the remainders, so only rounding errors reach this limit. */
    for (int group = 0; group < 8 * capacity; group++) {
        Estimate large = estimate(a.remainder), small = estimate(b.remainder);
        int gap = large.exponent - small.exponent;
        if (gap >= LARGE_QUOTIENT_BITS) {
            int bits = small.exponent + estimate(b.cofactor).exponent + LARGE_QUOTIENT_BITS;
            for (int t = 0, factor = sign(b.cofactor); t < b.cofactor.length; t++)
                b.cofactor.digits[t] *= factor;
            return (Guess){b.cofactor, b.remainder.length, bits / DIGIT_BITS + 1};
        }
        if (!a.remainder.length || !b.remainder.length) break;
        int64_t matrix[2][2] = {{0, 1}, {1, 0}};
        double ratio = ldexp(small.mantissa / large.mantissa, -gap);
        if (fabs(ratio) <= 1) leading_steps(ratio, matrix);
        transform(&a.remainder, &b.remainder, matrix, capacity);
        transform(&a.cofactor, &b.cofactor, matrix, capacity);
        spend(call, 8 * (size_t)count);
    }
    return (Guess){{NULL, 0}, 0, 0};
}
