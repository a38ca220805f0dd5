/* Signed 128-bit integers, by the compiler's own type where it has one.
 *
 * Nothing here checks for overflow: digits.h and bounding.c state the bounds that rule it out. */
#pragma once

#include <stdint.h>

_Static_assert(((int64_t)-1 >> 1) == -1, "a right shift must keep the sign");
_Static_assert((int64_t)UINT64_MAX == -1, "a conversion to a signed type must wrap around");

#if defined(__SIZEOF_INT128__) && !defined(EXACTPBLP_NO_INT128)

__extension__ typedef __int128 Wide;

static inline Wide wide(int64_t a) { return a; }
static inline Wide wide_sum(Wide a, Wide b) { return a + b; }
static inline Wide wide_product(int64_t a, int64_t b) { return (Wide)a * b; }
static inline Wide wide_times(Wide a, int64_t b) { return a * b; }
static inline int64_t wide_high(Wide a) { return (int64_t)(a >> 64); }
static inline uint64_t wide_low(Wide a) { return (uint64_t)a; }

#else

/* Two's complement. The halves are unsigned, so they wrap around by definition. */
typedef struct {
    uint64_t high, low;
} Wide;

static inline Wide wide(int64_t a) { return (Wide){(uint64_t)(a >> 63), (uint64_t)a}; }

static inline Wide wide_sum(Wide a, Wide b) {
    uint64_t low = a.low + b.low;
    return (Wide){a.high + b.high + (low < a.low), low};
}

/* Both factors must be below 2^62 in size, so that the middle terms add up to less than 2^63. */
static inline Wide wide_product(int64_t a, int64_t b) {
    int64_t a_high = a >> 32, a_low = a & 0xffffffff, b_high = b >> 32, b_low = b & 0xffffffff;
    int64_t middle = a_high * b_low + a_low * b_high;
    Wide outer = {(uint64_t)(a_high * b_high), (uint64_t)a_low * (uint64_t)b_low};
    return wide_sum(outer, (Wide){(uint64_t)(middle >> 32), (uint64_t)middle << 32});
}

/* b may have any size: each first factor is below 2^32, which leaves only one middle term. */
static inline Wide wide_times(Wide a, int64_t b) {
    Wide low = wide_product((int64_t)(a.low & 0xffffffff), b);
    Wide middle = wide_product((int64_t)(a.low >> 32), b);
    uint64_t high = a.high * (uint64_t)b + (middle.high << 32 | middle.low >> 32);
    return wide_sum(low, (Wide){high, middle.low << 32});
}

static inline int64_t wide_high(Wide a) { return (int64_t)a.high; }
static inline uint64_t wide_low(Wide a) { return a.low; }

#endif
