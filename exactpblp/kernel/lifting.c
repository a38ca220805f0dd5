/* Step t finds digit t of every unknown, by solving modulo p for what the lower digits leave over.
 * If the solution is integral, the steps end with nothing left over, which proves the solution.
 * Otherwise the steps never end. A random combination of the unknowns then reveals their common
 * denominator, and all values are multiplied by it. Products that are short enough are proven by
 * the bound at `clear_denominator`. A long product means that part of the denominator was missed,
 * and another pass follows.
 *
 * Most equations of a sparse basis give their digit by substitution. Only the others, the nucleus,
 * are factored. Equations and unknowns are numbered here by their positions in that order. */
#include "lifting.h"

#include <stddef.h>

#include "reconstruction.h"
#include "triangular.h"

/* A combination may cancel a small prime of the denominator, so these are always multiplied in. */
#define SMALL_PRIMES (32 * 27 * 25 * 7 * 11 * 13)
#define MOST_PASSES 16

typedef Digit Scalar;
typedef Wide Total;

static inline Total total_of(Scalar a) { return wide(a); }
static inline Scalar scalar_of(Total total) { return residue(total); }
static inline Scalar times(Scalar a, Scalar b) { return residue(wide_product(a, b)); }
static inline double magnitude(Scalar a) { return a != 0; }

static inline Total minus_product(Total total, Scalar a, Scalar b) {
    return wide_sum(total, wide_product(-a, b));
}

/* Invert modulo p by Euclid's algorithm. Its cofactors are at most p / 2 in size until the
 * remainder is 1. */
static Scalar new_inverse(Scalar a) {
    int64_t r = PRIME, s = a < 0 ? -a : a, u = 0, v = a < 0 ? -1 : 1;
    while (s > 1) {
        int64_t quotient = r / s, rest = r - quotient * s, cofactor = u - quotient * v;
        r = s;
        s = rest;
        u = v;
        v = cofactor;
    }
    return v;
}

typedef History Field;

static Scalar inverse(History *history, Scalar a) {
    uint64_t place = (uint64_t)a * 0x9e3779b97f4a7c15u >> (64 - RECALLED_BITS);
    if (history->inverses[place].pivot != a) {
        history->inverses[place].pivot = a;
        history->inverses[place].inverse = new_inverse(a);
    }
    return history->inverses[place].inverse;
}

#include "lu.h"

typedef struct {
    System *system;
    Order order;
    Factors factors; /* Of the nucleus. */
    Vectors nucleus; /* Its lowest digits, by equation, with indices from its first position. */
    Digit *pivot;    /* Outside the nucleus, the lowest digit of an equation's own unknown. */
    Digit *inverse_pivot;
    Vectors others; /* All other digits of coefficients, indexed back from a row of the table. */
    int *depth;     /* By column of the table: the highest place of a digit in its coefficients. */
    int deepest;
    Digit *table;       /* For each step, a digit of each unknown and then of each known. */
    Digit *combination; /* The digits of a random combination of the unknowns. */
    Wide combination_carry;
    int steps, capacity;
    int last_step; /* The last step whose equations involve a digit found so far. */
    Digit *multipliers;
    Wide *left_over;
    uint64_t random;
} Lifting;

/* The table begins with `deepest` rows of zeros. */
static inline Digit *row_of(const Lifting *self, int step) {
    return self->table + (size_t)(self->deepest + step) * (size_t)self->system->slots;
}

/* The entries of the equations that have a slot. */
typedef struct {
    Pattern slots;
    const Number **coefficient;
} Terms;

/* Collect the terms, and the pattern of those among them that belong to unknowns. */
static Terms collect_terms(Call *call, const System *system, Pattern *unknowns) {
    int size = system->size, entries = 1, count = 0, unknown_count = 0;
    for (int i = 0; i < size; i++) entries += system->equations[i]->length;
    Terms terms = {{size, ZEROS(call, int, size + 1), NEW(call, int, entries)},
                   NEW(call, const Number *, entries)};
    *unknowns = (Pattern){size, ZEROS(call, int, size + 1), NEW(call, int, entries)};
    for (int i = 0; i < size; i++) {
        Line line = *system->equations[i];
        /* Write every entry, but count only the entries to keep: a branch here is slow. */
        for (int e = 0; e < line.length; e++) {
            int slot = system->slot_of[line.index[e]];
            terms.slots.index[count] = unknowns->index[unknown_count] = slot;
            terms.coefficient[count] = &line.exact[e];
            count += slot >= 0;
            unknown_count += (unsigned)slot < (unsigned)size;
        }
        terms.slots.start[i + 1] = count;
        unknowns->start[i + 1] = unknown_count;
    }
    return terms;
}

/* Order the equations, and sort their digits into `pivot`, `nucleus` and `others`. Return false
 * unless each equation holds only digits that are found before it is used. */
static bool split_equations(Call *call, Lifting *self) {
    int size = self->system->size, slots = self->system->slots, digits = 0;
    Pattern unknowns;
    Terms terms = collect_terms(call, self->system, &unknowns);
    Order order = self->order = triangular_order(call, unknowns);
    int *column_of = NEW(call, int, slots);
    for (int k = 0; k < slots; k++) column_of[k < size ? order.unknown[k] : k] = k;
    for (int e = 0; e < terms.slots.start[size]; e++) digits += terms.coefficient[e]->length;
    self->nucleus = new_vectors(call, order.nucleus_end - order.nucleus, unknowns.start[size]);
    self->others = new_vectors(call, size, digits);

    for (int k = 0; k < size; k++) {
        bool in_nucleus = k >= order.nucleus && k < order.nucleus_end;
        /* The unknowns from `first` up to `end` are found together with this equation. */
        int first = in_nucleus ? order.nucleus : k, end = in_nucleus ? order.nucleus_end : k + 1;
        const int *start = &terms.slots.start[order.equation[k]];
        self->pivot[k] = in_nucleus;
        if (in_nucleus) begin_vector(call, &self->nucleus, 0);
        begin_vector(call, &self->others, 0);
        for (int e = start[0]; e < start[1]; e++) {
            Number a = *terms.coefficient[e];
            int column = column_of[terms.slots.index[e]], depth = a.length - 1;
            if (column >= end && column < size) return false;
            if (column < first || column >= size) add_entry(&self->others, column, a.digits[0]);
            else if (in_nucleus) add_entry(&self->nucleus, column - first, a.digits[0]);
            else self->pivot[k] = a.digits[0];
            if (!depth) continue;
            if ((int64_t)depth * slots > INT_MAX)
                refuse(call, PyExc_OverflowError, "the digits of a solution are too many");
            if (depth > self->depth[column]) self->depth[column] = depth;
            if (depth > self->deepest) self->deepest = depth;
            for (int place = 1; place <= depth; place++)
                add_entry(&self->others, column - place * slots, a.digits[place]);
        }
    }
    return true;
}

static inline bool is_unit(Digit a) { return a == 1 || a == -1; }

/* Invert all pivots with one inversion (Montgomery, 1987). Return false if one of them is zero. */
static bool invert_pivots(Lifting *self) {
    Scalar product = 1;
    for (int k = 0; k < self->system->size; k++) {
        self->inverse_pivot[k] = product;
        if (!is_unit(self->pivot[k])) product = times(product, self->pivot[k]);
    }
    if (!product) return false;
    Scalar reciprocal = new_inverse(product);
    for (int k = self->system->size - 1; k >= 0; k--) {
        if (is_unit(self->pivot[k])) continue; /* `substitute` needs no inverse of it. */
        self->inverse_pivot[k] = times(self->inverse_pivot[k], reciprocal);
        reciprocal = times(reciprocal, self->pivot[k]);
    }
    return true;
}

static void reserve_step(Call *call, Lifting *self, int step) {
    if (step < self->capacity) return;
    if (step >= MOST_DIGITS / 2) refuse(call, PyExc_OverflowError, "a solution is too long");
    size_t slots = (size_t)self->system->slots;
    int kept = self->deepest + step;
    self->capacity = 2 * step + 16;
    self->table = allocate_larger(call, self->table, (size_t)kept,
                                  (size_t)(self->deepest + self->capacity), slots * sizeof(Digit));
    GROW(call, self->combination, step, self->capacity);
}

typedef enum { BROKEN, EXHAUSTED, LEFT_OVER } Balance;

/* Each of the next two functions finds some digits in a row of the table, and divides what their
 * equations leave over by p. It returns false if that leaves a remainder, so no fault in the
 * factors or the inverses can give a wrong solution. */

static bool substitute(Lifting *self, Digit *row, int first, int end) {
    Digit remainders = 0;
    for (int k = first; k < end; k++) {
        Wide *carry = &self->left_over[k], total = minus_dot(*carry, &self->others, k, row);
        Digit pivot = self->pivot[k];
        if (is_unit(pivot)) {
            row[k] = pivot * split(total, carry);
        } else {
            row[k] = times(residue(total), self->inverse_pivot[k]);
            remainders |= split(minus_product(total, pivot, row[k]), carry);
        }
    }
    return !remainders;
}

static bool solve_nucleus(Lifting *self, Digit *row) {
    int first = self->order.nucleus;
    Wide *carries = self->left_over + first;
    for (int i = 0; i < self->nucleus.count; i++)
        carries[i] = minus_dot(carries[i], &self->others, first + i, row);
    solve_transposed(&self->factors, carries, row + first);
    Digit remainders = 0;
    for (int i = 0; i < self->nucleus.count; i++)
        remainders |= split(minus_dot(carries[i], &self->nucleus, i, row + first), &carries[i]);
    return !remainders;
}

/* Find the digits of the unknowns in a row of the table, in which those of the knowns are set. */
static Balance lift(Lifting *self, Digit *row) {
    int size = self->system->size;
    if (!substitute(self, row, 0, self->order.nucleus) || !solve_nucleus(self, row) ||
        !substitute(self, row, self->order.nucleus_end, size))
        return BROKEN;
    for (int k = 0; k < size; k++)
        if (wide_high(self->left_over[k]) || wide_low(self->left_over[k])) return LEFT_OVER;
    return EXHAUSTED;
}

static void read_unknowns(Call *call, const Lifting *self, int steps) {
    System *system = self->system;
    Digit *digits = allocate(call, (size_t)system->size, (size_t)steps * sizeof(Digit));
    for (int k = 0; k < system->size; k++, digits += steps) {
        for (int t = 0; t < steps; t++) digits[t] = row_of(self, t)[k];
        system->values[self->order.unknown[k]] = trimmed(digits, steps);
    }
}

/* Return the last step whose equations involve a digit of a known. */
static int reach_of_knowns(const Lifting *self) {
    int last_step = 0;
    for (int slot = self->system->size; slot < self->system->slots; slot++) {
        int reach = self->system->values[slot].length - 1 + self->depth[slot];
        if (reach > last_step) last_step = reach;
    }
    return last_step;
}

static void begin_pass(Lifting *self) {
    for (int k = 0; k < self->system->size; k++) {
        self->random = self->random * 6364136223846793005u + 1442695040888963407u;
        self->multipliers[k] = (Digit)(self->random >> 52) + 1;
        self->left_over[k] = wide(0);
    }
    self->combination_carry = wide(0);
    self->steps = 0;
    self->last_step = reach_of_knowns(self);
}

/* Find the next digit of each unknown, and of their combination. */
static Balance take_step(Call *call, Lifting *self) {
    const System *system = self->system;
    int size = system->size, step = self->steps++;
    reserve_step(call, self, step);
    Digit *row = row_of(self, step);
    for (int slot = size; slot < system->slots; slot++)
        row[slot] = step < system->values[slot].length ? system->values[slot].digits[step] : 0;
    Balance balance = lift(self, row);
    spend(call, 8 * ((size_t)system->slots + (size_t)self->others.start[size] +
                     (size_t)self->nucleus.start[self->nucleus.count]));

    Wide total = self->combination_carry;
    int deepest = 0;
    for (int k = 0; k < size; k++) {
        total = wide_sum(total, wide_product(self->multipliers[k], row[k]));
        int depth = (row[k] != 0) * self->depth[k];
        deepest = depth > deepest ? depth : deepest;
    }
    self->combination[step] = split(total, &self->combination_carry);
    if (step + deepest > self->last_step) self->last_step = step + deepest;
    return balance == EXHAUSTED && step < self->last_step ? LEFT_OVER : balance;
}

/* Lift until the unknowns turn out to be integers, or there is a guess at their denominator. */
static Balance one_pass(Call *call, Lifting *self, int first_guess, Guess *guess) {
    begin_pass(self);
    int next_guess = self->last_step + 3 > first_guess ? self->last_step + 3 : first_guess;
    for (;;) {
        Balance balance = take_step(call, self);
        if (balance != LEFT_OVER) return balance;
        /* If this step's digits are zero, the solution is about to end, and needs no guess. */
        if (self->steps >= next_guess &&
            (self->combination[self->steps - 1] || self->steps > next_guess + self->deepest)) {
            *guess = guess_fraction(call, self->combination, self->steps);
            if (guess->denominator.length) return LEFT_OVER;
            next_guess = self->steps + 1 + self->steps / 6;
        }
    }
}

/* Set the unknowns to the lowest `length` digits of their products with a multiple, and tell
 * whether these are short enough to be exact. The knowns must be such products already.
 *
 * After `length` steps each equation holds modulo p^length, and so it does for the products. A
 * number of l digits is below p^l in size, so a term is below p^(l + depth + 1). An equation has
 * fewer than p terms. So if l + depth + 2 <= length for each unknown and each known, the sum of the
 * terms is a multiple of p^length that is smaller than p^length, and that is zero. */
static bool clear_denominator(Call *call, const Lifting *self, Number multiple, int length) {
    System *system = self->system;
    if (length > self->steps || reach_of_knowns(self) + 3 > length) return false;
    Digit *digits = allocate(call, (size_t)system->size, (size_t)length * sizeof(Digit));
    Wide *carries = ZEROS(call, Wide, system->size);
    /* A place at a time, since the carries of different unknowns do not wait for each other. */
    for (int t = 0; t < length; t++) {
        int terms = t < multiple.length ? t + 1 : multiple.length;
        const Digit *row = row_of(self, t);
        for (ptrdiff_t k = 0, slots = system->slots; k < system->size; k++) {
            Wide total = carries[k];
            for (int s = 0; s < terms; s++)
                total = wide_sum(total, wide_product(multiple.digits[s], row[k - s * slots]));
            digits[k * length + t] = split(total, &carries[k]);
        }
        spend(call, (size_t)system->size * (size_t)terms);
    }
    for (int k = 0; k < system->size; k++, digits += length) {
        Number *value = &system->values[self->order.unknown[k]];
        *value = trimmed(digits, length);
        if (value->length + self->depth[k] + 2 > length) return false;
    }
    return true;
}

bool solve_exactly(Call *call, System *system, History *history) {
    int size = system->size, known_count = system->slots - size;
    Lifting self = {
        .system = system,
        .depth = ZEROS(call, int, system->slots),
        .pivot = NEW(call, Digit, size),
        .inverse_pivot = NEW(call, Digit, size),
        .multipliers = NEW(call, Digit, size),
        .left_over = NEW(call, Wide, size),
        .combination = NEW(call, Digit, 0),
    };
    if (!split_equations(call, &self) || !invert_pivots(&self) ||
        !factor(call, history, &self.factors, &self.nucleus))
        return false;
    self.table = allocate_zeroed(call, (size_t)self.deepest, (size_t)system->slots * sizeof(Digit));

    Digit digit = SMALL_PRIMES;
    Number small_primes = {&digit, 1}, *knowns = system->values + size;
    multiply_each(call, knowns, known_count, small_primes);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        Guess guess;
        Balance balance = one_pass(call, &self, pass ? 0 : history->usual_steps, &guess);
        if (balance == EXHAUSTED) read_unknowns(call, &self, self.steps);
        if (balance != LEFT_OVER) return balance == EXHAUSTED;
        if (!pass) history->usual_steps = guess.needed;

        /* The steps that `clear_denominator` is likely to need, with the knowns as they are. */
        Number multiple = guess.denominator;
        multiply_each(call, &multiple, 1, small_primes);
        int length = guess.numerator_length + 1 + self.deepest + 2;
        int for_knowns = reach_of_knowns(&self) + multiple.length + 3;
        if (for_knowns > length) length = for_knowns;
        while (self.steps < length)
            if (take_step(call, &self) == BROKEN) return false;

        multiply_each(call, knowns, known_count, multiple);
        if (clear_denominator(call, &self, multiple, length)) return true;
    }
    return false;
}
