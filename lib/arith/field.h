/*
 * Montgomery arithmetic modulo any odd n above 1: one contract over every size and back end.
 *
 * An element is `words` words from pfactor__field_alloc and holds one residue a lane. Results may
 * overwrite operands. With one lane, every value is fully reduced, so equal residues have equal
 * words. With more, a sum or difference is loose: it may be multiplied or read, but not added to
 * or subtracted from. A field has scratch space, so each thread needs its own.
 */
#ifndef PF_ARITH_FIELD_H
#define PF_ARITH_FIELD_H

#include "base/cpu.h"

#include <pfactor.h>
#include <stdbool.h>
#include <string.h>

enum { PF_MAX_LANES = 16 };

typedef struct pf_field pf_field;
typedef void pf_binary_kernel(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b);

/* Arithmetic for one limb count, with R = 2^(limbs limb_bits). */
typedef struct {
    pf_binary_kernel *mul, *add, *sub;
    void (*sqr)(const pf_field *f, uint64_t *r, const uint64_t *a);
    unsigned lanes;
    unsigned limb_bits; /* limb i of lane l is word i lanes + l; 0: one lane of GMP's limbs */
} pf_kernels;

struct pf_field {
    pf_kernels kernels;
    size_t limbs, words;
    uint64_t minus_inverse; /* -1 / n mod 2^64 */
    uint64_t *modulus;      /* n, a limb a word */
    uint64_t *extra;        /* constants and scratch space of the kernels */
    uint64_t *one;          /* the element 1 */
    uint64_t *r_squared;    /* the element R: multiplying by it brings raw limbs into form */
    uint64_t *raw_one;      /* the element 1 / R: multiplying by it takes them out */
    uint64_t *temp;
    mpz_t n;
};

/*
 * Sets up the fastest arithmetic that `backend` has for n; PF_BACKEND_PORTABLE gives one lane.
 * Returns false if memory ran out. A field that is all zeros, or whose set-up failed, may be
 * cleared.
 */
bool pfactor__field_init(pf_field *f, mpz_srcptr n, pf_backend backend);
void pfactor__field_clear(pf_field *f);

/* The lanes that such a field would have. */
unsigned pfactor__field_lanes(size_t bits, pf_backend backend);

/* `count` zero elements in a row, or NULL; give them back with free(). */
uint64_t *pfactor__field_alloc(const pf_field *f, size_t count);

/* Sets r from one integer a lane, each in [0, n). */
void pfactor__field_set(const pf_field *f, uint64_t *r, mpz_srcptr values);
/* Reads one integer a lane, each in [0, n). */
void pfactor__field_get(const pf_field *f, mpz_ptr values, const uint64_t *a);

/* About how many multiplications make a millisecond of work; at least 1. */
uint64_t pfactor__field_poll_interval(const pf_field *f);

static inline void pf_mul(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    f->kernels.mul(f, r, a, b);
}

static inline void pf_sqr(const pf_field *f, uint64_t *r, const uint64_t *a)
{
    f->kernels.sqr(f, r, a);
}

static inline void pf_add(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    f->kernels.add(f, r, a, b);
}

static inline void pf_sub(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    f->kernels.sub(f, r, a, b);
}

static inline void pf_copy(const pf_field *f, uint64_t *r, const uint64_t *a)
{
    memmove(r, a, f->words * sizeof *r);
}

#endif
