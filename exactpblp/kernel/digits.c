#include "digits.h"

#include <math.h>

#define HEX_PER_DIGIT (DIGIT_BITS / 4)

/* A carry is below 2^76, so it fits into two further digits. */
#define CARRY_PLACES 2

static void require_length(Call *call, size_t length, int longest) {
    if (length > (size_t)longest) refuse(call, PyExc_OverflowError, "a number is too long");
}

void add_product(Sum *sum, int factor, Number a, Number b) {
    if (!a.length || !b.length) return;
    int length = a.length + b.length - 1 + CARRY_PLACES;
    if (length > sum->capacity) {
        sum->capacity = 2 * length;
        require_length(sum->call, (size_t)sum->capacity, MOST_DIGITS);
        Wide *places = ZEROS(sum->call, Wide, sum->capacity);
        for (int t = 0; t < sum->length; t++) places[t] = sum->places[t];
        sum->places = places;
        sum->digits = NEW(sum->call, Digit, sum->capacity);
    }
    if (length > sum->length) sum->length = length;
    for (int s = 0; s < a.length; s++) {
        Wide *places = sum->places + s;
        Digit digit = factor * a.digits[s];
        for (int t = 0; t < b.length; t++)
            places[t] = wide_sum(places[t], wide_product(digit, b.digits[t]));
        spend(sum->call, (size_t)b.length);
    }
}

Number take_total(Sum *sum) {
    Wide carry = wide(0);
    int length = sum->length;
    for (int t = 0; t < length; t++) {
        sum->digits[t] = split(wide_sum(sum->places[t], carry), &carry);
        sum->places[t] = wide(0);
    }
    sum->length = 0;
    return trimmed(sum->digits, length);
}

Number copy_number(Call *call, Number a) {
    Number copy = {NEW(call, Digit, a.length), a.length};
    for (int t = 0; t < a.length; t++) copy.digits[t] = a.digits[t];
    return copy;
}

/* Write a * b into digits, of which there must be enough. */
static Number product(Call *call, Number a, Number b, Digit *digits, int length) {
    Wide carry = wide(0);
    for (int t = 0; t < length; t++) {
        int first = t < b.length ? 0 : t - b.length + 1, end = t < a.length ? t + 1 : a.length;
        for (int s = first; s < end; s++)
            carry = wide_sum(carry, wide_product(a.digits[s], b.digits[t - s]));
        digits[t] = split(carry, &carry);
    }
    spend(call, (size_t)length * (size_t)b.length);
    return trimmed(digits, length);
}

void multiply_each(Call *call, Number *numbers, int count, Number factor) {
    size_t room = 0;
    for (int k = 0; k < count; k++) {
        size_t length = (size_t)numbers[k].length + (size_t)factor.length;
        require_length(call, length, MOST_DIGITS);
        room += length;
    }
    Digit *digits = NEW(call, Digit, room);
    for (int k = 0; k < count; k++) {
        /* These digits are enough, since a number of l digits is below 0.51 p^l in size. */
        int length = numbers[k].length + factor.length;
        numbers[k] = product(call, numbers[k], factor, digits, length);
        digits += length;
    }
}

Estimate estimate(Number a) {
    Estimate result = {0, 0};
    if (!a.length) return result;
    /* The two leading digits are exact as doubles, and leave out less than 2^-51 of the number.
     * p^k = 2^(52k) (1 - e)^k with ke < 2^-23, so 1 - ke for the last factor is off by 2^-47. */
    int k = a.length - 1;
    double leading = (double)a.digits[k] + (k ? (double)a.digits[k - 1] / (double)PRIME : 0);
    result.mantissa = frexp(leading * (1 - k * (EXCESS / (double)BASE)), &result.exponent);
    result.exponent += k * DIGIT_BITS; /* Below 2^29. */
    return result;
}

/* The conversions from and to Python both use Horner's rule with BASE = p + 47. Each term is below
 * 2^59. */

Number number_from_python(Call *call, PyObject *integer, int longest) {
    if (!PyLong_Check(integer)) refuse(call, PyExc_TypeError, "an int is needed");
    int overflow;
    long long value = PyLong_AsLongLongAndOverflow(integer, &overflow);
    if (!overflow && value > -BASE && value < BASE) {
        Digit *digits = NEW(call, Digit, 2);
        digits[0] = split_short(value, &digits[1]);
        return trimmed(digits, 2);
    }

    call->held = PyNumber_ToBase(integer, 16);
    const char *text = call->held ? PyUnicode_AsUTF8(call->held) : NULL;
    if (!text) leave(call);
    int factor = *text == '-' ? -1 : 1, length = 0;
    text = strchr(text, 'x') + 1;
    size_t left = strlen(text);
    require_length(call, left / HEX_PER_DIGIT + 2, longest);
    Digit *digits = ZEROS(call, Digit, left / HEX_PER_DIGIT + 2);
    while (left) {
        int64_t lower = 0, carry = 0;
        do {
            lower = 16 * lower + (*text & 15) + 9 * (*text >> 6); /* '0' is 0x30, and 'a' 0x61. */
            text++;
        } while (--left % HEX_PER_DIGIT);
        lower *= factor;
        length++;
        for (int t = 0; t <= length; t++) {
            Digit old = digits[t];
            digits[t] = split_short(lower + EXCESS * old + carry, &carry);
            lower = old;
        }
        spend(call, (size_t)length);
    }
    Py_CLEAR(call->held);
    return trimmed(digits, length + 1);
}

PyObject *number_to_python(Call *call, Number a) {
    if (a.length <= 1) return PyLong_FromLongLong(a.length ? a.digits[0] : 0);
    int factor = sign(a);
    int64_t *words = ZEROS(call, int64_t, a.length); /* Of |a|, in base 2^52. */
    for (int length = 1; length <= a.length; length++) {
        int64_t lower = factor * a.digits[a.length - length], carry = 0;
        for (int t = 0; t < length; t++) {
            int64_t value = lower - EXCESS * words[t] + carry;
            lower = words[t];
            words[t] = value & (BASE - 1);
            carry = value >> DIGIT_BITS;
        }
        spend(call, (size_t)length);
    }
    char *text = NEW(call, char, HEX_PER_DIGIT *a.length + 2), *end = text;
    *end++ = factor < 0 ? '-' : '+';
    for (int t = a.length - 1; t >= 0; t--)
        for (int shift = DIGIT_BITS - 4; shift >= 0; shift -= 4)
            *end++ = "0123456789abcdef"[words[t] >> shift & 15];
    *end = '\0';
    return PyLong_FromString(text, NULL, 16);
}
