/* Step t finds digit t of every unknown, by solving modulo p for what the lower digits leave over.
 * If the solution is integral, the steps end with nothing left over, and that is its proof. If it
 * is not, they never end; then a random combination of the unknowns shows their denominator, by
 * which the knowns are multiplied for another pass. */
#include "lifting.h"

#include "reconstruction.h"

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

/* By Euclid's algorithm, whose cofactors are at most p / 2 in size until the remainder is 1. */
static Scalar inverse(Scalar a) {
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

#include "lu.h"

typedef struct {
    System *system;
    Factors factors;
    Vectors lowest; /* By equation: the lowest digits of the coefficients of the unknowns. */
    Vectors others; /* All other digits of coefficients, indexed back from a row of the table. */
    int *depth;     /* By slot: the highest place of a digit in its coefficients. */
    int deepest;
    Digit *table;       /* A row of digits by slot for each step, after `deepest` rows of zeros. */
    Digit *combination; /* The digits of a random combination of the unknowns. */
    int capacity;       /* In steps. */
    Digit *right, *multipliers;
    Wide *left_over;
    uint64_t random;
} Lifting;

static inline Digit *row_of(const Lifting *self, int step) {
    return self->table + (size_t)(self->deepest + step) * (size_t)self->system->slots;
}

static void split_equations(Call *call, Lifting *self) {
    const System *system = self->system;
    int entries = 0;
    for (int i = 0; i < system->size; i++) entries += system->equations[i]->length;
    self->lowest = new_vectors(call, system->size, entries);
    self->others = new_vectors(call, system->size, entries);
    for (int i = 0; i < system->size; i++) {
        const Line *line = system->equations[i];
        int digits = 0;
        for (int e = 0; e < line->length; e++) digits += line->exact[e].length;
        begin_vector(call, &self->lowest, line->length);
        begin_vector(call, &self->others, digits);
        for (int e = 0; e < line->length; e++) {
            int slot = system->slot_of[line->index[e]], depth = line->exact[e].length - 1;
            if (slot < 0) continue;
            if (depth > self->depth[slot]) self->depth[slot] = depth;
            if (depth > self->deepest) self->deepest = depth;
            if ((int64_t)depth * system->slots > INT_MAX)
                refuse(call, PyExc_MemoryError, "the digits of a solution take too much memory");
            for (int place = 0; place <= depth; place++) {
                Vectors *part = !place && slot < system->size ? &self->lowest : &self->others;
                add_entry(part, slot - place * system->slots, line->exact[e].digits[place]);
            }
        }
    }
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

/* Find the digits of the unknowns in a row of the table, in which those of the knowns are set. */
static Balance lift(Lifting *self, Digit *row) {
    int size = self->system->size;
    for (int i = 0; i < size; i++) {
        self->left_over[i] = minus_dot(self->left_over[i], &self->others, i, row);
        self->right[i] = residue(self->left_over[i]);
    }
    solve_transposed(&self->factors, self->right, row);
    Balance balance = EXHAUSTED;
    for (int i = 0; i < size; i++) {
        Wide *carry = &self->left_over[i];
        /* With this test, no fault in the factors or their use can give a wrong solution. */
        if (split(minus_dot(*carry, &self->lowest, i, row), carry)) return BROKEN;
        if (wide_high(*carry) || wide_low(*carry)) balance = LEFT_OVER;
    }
    return balance;
}

static void read_unknowns(Call *call, const Lifting *self, int steps) {
    System *system = self->system;
    Digit *digits = allocate(call, (size_t)system->size, (size_t)steps * sizeof(Digit));
    for (int slot = 0; slot < system->size; slot++, digits += steps) {
        for (int t = 0; t < steps; t++) digits[t] = row_of(self, t)[slot];
        system->values[slot] = trimmed(digits, steps);
    }
}

/* Lift until the unknowns turn out to be integers, and are set, or have this denominator. */
static Balance one_pass(Call *call, Lifting *self, int *usual_steps, Number *denominator) {
    const System *system = self->system;
    int size = system->size, last_step = 0; /* The last step on which a digit so far bears. */
    for (int slot = size; slot < system->slots; slot++) {
        int reach = system->values[slot].length - 1 + self->depth[slot];
        if (reach > last_step) last_step = reach;
    }
    for (int i = 0; i < size; i++) {
        self->random = self->random * 6364136223846793005u + 1442695040888963407u;
        self->multipliers[i] = (Digit)(self->random >> 52) + 1;
        self->left_over[i] = wide(0);
    }
    int next_guess = last_step + 3 > *usual_steps ? last_step + 3 : *usual_steps;
    Wide carry = wide(0);
    for (int step = 0;; step++) {
        reserve_step(call, self, step);
        Digit *row = row_of(self, step);
        for (int slot = size; slot < system->slots; slot++)
            row[slot] = step < system->values[slot].length ? system->values[slot].digits[step] : 0;
        Balance balance = lift(self, row);
        spend(call,
              (size_t)(system->slots + self->lowest.start[size] + self->others.start[size]) * 8);

        int reach = step;
        for (int slot = 0; slot < size; slot++) {
            carry = wide_sum(carry, wide_product(self->multipliers[slot], row[slot]));
            if (row[slot] && step + self->depth[slot] > reach) reach = step + self->depth[slot];
        }
        self->combination[step] = split(carry, &carry);
        if (reach > last_step) last_step = reach;
        if (balance == EXHAUSTED && step >= last_step) read_unknowns(call, self, step + 1);
        if (balance == BROKEN || (balance == EXHAUSTED && step >= last_step)) return balance;

        /* If this step's digits are zero, the solution is about to end, and needs no guess. */
        if (step + 1 >= next_guess &&
            (self->combination[step] || step + 1 > next_guess + self->deepest)) {
            *denominator = guess_denominator(call, self->combination, step + 1, usual_steps);
            if (denominator->length) return LEFT_OVER;
            next_guess = step + 2 + step / 6;
        }
    }
}

bool solve_exactly(Call *call, System *system, int *usual_steps) {
    int size = system->size;
    Lifting self = {
        .system = system,
        .depth = ZEROS(call, int, system->slots),
        .right = NEW(call, Digit, size),
        .multipliers = NEW(call, Digit, size),
        .left_over = NEW(call, Wide, size),
        .combination = NEW(call, Digit, 0),
    };
    split_equations(call, &self);
    if (!factor(call, &self.factors, &self.lowest)) return false;
    self.table = allocate_zeroed(call, (size_t)self.deepest, (size_t)system->slots * sizeof(Digit));

    Digit one = 1, small_primes = SMALL_PRIMES;
    Number denominator = {&one, 1};
    Sum sum = {.call = call};
    for (int pass = 0, steps_again = 0; pass < MOST_PASSES; pass++) {
        add_product(&sum, 1, (Number){&small_primes, 1}, denominator);
        Number multiple = copy_number(call, take_total(&sum));
        for (int slot = size; slot < system->slots; slot++) {
            add_product(&sum, 1, system->values[slot], multiple);
            system->values[slot] = copy_number(call, take_total(&sum));
        }
        Balance balance = one_pass(call, &self, pass ? &steps_again : usual_steps, &denominator);
        if (balance != LEFT_OVER) return balance == EXHAUSTED;
    }
    return false;
}
