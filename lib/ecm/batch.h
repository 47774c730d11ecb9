/*
 * A batch: consecutive curves, one a lane, on their way through both stages. It can pause after
 * any point operation. What a curve finds does not depend on its lane or on the back end.
 */
#ifndef PF_ECM_BATCH_H
#define PF_ECM_BATCH_H

#include "arith/field.h"
#include "ecm/plan.h"

typedef pf_field curve_field;
typedef uint64_t curve_word;
#define field_mul pf_mul
#define field_sqr pf_sqr
#define field_add pf_add
#define field_sub pf_sub
#include "arith/curve_tmpl.h"

typedef enum {
    PF_ECM_CURVES,
    PF_ECM_FIRST_STAGE,
    PF_ECM_BABIES,
    PF_ECM_STRIDE,      /* a ladder to the first multiple of the stride */
    PF_ECM_FIRST_GIANT, /* a ladder from there to the first two giants */
    PF_ECM_GIANTS,
    PF_ECM_GATHER,  /* multiplying the Z together, to invert them all at once */
    PF_ECM_SCATTER, /* dividing each X by its Z */
    PF_ECM_PAIRS,
    PF_ECM_DONE
} pf_ecm_phase;

enum { PF_ECM_GIANT_BLOCK = 256 };

typedef struct {
    const pf_ecm_plan *plan;
    pf_field field;
    curve curve;
    uint64_t *elements, *a24;

    /*
     * A careful batch has one lane and takes a gcd at every turn, so as to part primes that fell
     * together on the same curve.
     */
    bool careful;
    uint64_t first_curve;
    mpz_t gcds[PF_MAX_LANES]; /* the first above 1 that each curve met, or 1 */
    mpz_t values[PF_MAX_LANES], products[PF_MAX_LANES];

    pf_ecm_phase phase;
    int64_t fuel;               /* multiplications until the next look at the clock */
    curve_point a, b, c, spare; /* between primes and after the first stage, the point is a */
    pf_pair_cursor cursor;      /* its sieve serves the first stage too */

    struct {
        uint64_t prime, power; /* the power reached so far; 0 before the first prime */
        uint64_t d, e;         /* d a + e b is the chain's goal, and c = a - b; 0 outside a chain */
    } first;

    struct {
        uint64_t *x, *z; /* the babies, and then a block of giants */
        uint64_t *products[2];
        size_t count;                     /* points so far */
        size_t fresh;                     /* the first point that is not yet divided by its Z */
        size_t position;                  /* of the present phase's loop */
        uint64_t giant;                   /* the one whose pairs are next */
        uint64_t multiple;                /* of the ladder */
        uint64_t row[PF_MAX_BABIES / 64]; /* the babies that this giant still needs */
        bool in_row, pair_by_pair;
    } second;
} pf_ecm_batch;

/* About how many bytes a batch takes. */
double pfactor__ecm_batch_bytes(const pf_ecm_plan *plan, const pf_field *field);

/* NULL if memory ran out. The second stage's memory comes with the first run. */
pf_ecm_batch *pfactor__ecm_batch_new(const pf_ecm_plan *plan, bool careful);
void pfactor__ecm_batch_free(pf_ecm_batch *batch);

void pfactor__ecm_batch_start(pf_ecm_batch *batch, uint64_t first_curve);

/* Works for about a millisecond, or until the phase is PF_ECM_DONE. False if memory ran out. */
bool pfactor__ecm_batch_run(pf_ecm_batch *batch);

/* The rest is for the phases. Each of the last two does one small piece of its stage. */

/*
 * Records the gcd of each lane in which `element` is no unit, and ends the batch if that settles
 * it. Unless `inverse` is NULL, it receives the inverses in the other lanes.
 */
void pfactor__ecm_inspect(pf_ecm_batch *batch, const uint64_t *element, uint64_t *inverse);

void pfactor__ecm_first_stage(pf_ecm_batch *batch);
void pfactor__ecm_second_stage(pf_ecm_batch *batch);

static inline void pf_ecm_double(pf_ecm_batch *batch, curve_point r, curve_point p)
{
    curve_double(&batch->curve, r, p);
    batch->fuel -= 5;
}

static inline void pf_ecm_add(pf_ecm_batch *batch, curve_point r, curve_point p, curve_point q,
                              curve_point difference)
{
    curve_add(&batch->curve, r, p, q, difference);
    batch->fuel -= 6;
}

static inline void pf_ecm_copy(const pf_ecm_batch *batch, curve_point r, curve_point p)
{
    pf_copy(&batch->field, r.x, p.x);
    pf_copy(&batch->field, r.z, p.z);
}

static inline void pf_ecm_swap(curve_point *p, curve_point *q)
{
    curve_point kept = *p;
    *p = *q;
    *q = kept;
}

#endif
