/*
 * One curve in each lane, from its parameters to the gcd. Before including this, define:
 *
 *   WAYS, WAY_LANES     how many independent ways are interleaved, and the lanes in each
 *   way, way_field      the residues of one way, and their moduli
 *   way_field_of (n), way_of (values), way_mul (f, a, b)
 *   ways_gcd (f, a, divisors)    for the arrays of all WAYS
 *   way_sqr (f, a), way_add (f, a, b), way_sub (f, a, b)    as macros, unless the plain ones do
 *
 * A product may carry any constant unit as a factor, as Montgomery's does: every formula here is
 * homogeneous, so nothing is converted or inverted. Sums may be loose. They have at most two terms
 * except in cubic_at(), and what is subtracted is always a product or a value below n.
 */
#include "word/ecm.h"

#ifndef way_sqr
#define way_sqr(f, a) way_mul(f, a, a)
#endif
#ifndef way_add
#define way_add(f, a, b) ((void)(f), (a) + (b))
#endif
#ifndef way_sub
#define way_sub(f, a, b) ((void)(f), (a) - (b))
#endif

#define EACH_WAY _Pragma("GCC unroll 4") for (int w = 0; w < WAYS; w++)

typedef struct {
    way ways[WAYS];
} curve_word;

typedef struct {
    way_field ways[WAYS];
} curve_field;

PF_INLINE void field_mul(const curve_field *f, curve_word *r, const curve_word *a,
                         const curve_word *b)
{
    EACH_WAY r->ways[w] = way_mul(&f->ways[w], a->ways[w], b->ways[w]);
}

PF_INLINE void field_sqr(const curve_field *f, curve_word *r, const curve_word *a)
{
    EACH_WAY r->ways[w] = way_sqr(&f->ways[w], a->ways[w]);
}

PF_INLINE void field_add(const curve_field *f, curve_word *r, const curve_word *a,
                         const curve_word *b)
{
    EACH_WAY r->ways[w] = way_add(&f->ways[w], a->ways[w], b->ways[w]);
}

PF_INLINE void field_sub(const curve_field *f, curve_word *r, const curve_word *a,
                         const curve_word *b)
{
    EACH_WAY r->ways[w] = way_sub(&f->ways[w], a->ways[w], b->ways[w]);
}

#include "arith/curve_tmpl.h"

typedef struct {
    curve_word x, z;
} point;

/* For the products outside the inner loops, so that the code stays small. */
static __attribute__((noinline)) void multiply(const curve_field *f, curve_word *r,
                                               const curve_word *a, const curve_word *b)
{
    field_mul(f, r, a, b);
}

/* Suyama's point is (u^3 : v^3), and (A + 2) / 4 = (v - u)^3 (3 u + v) / (16 u^3 v). */
static void start_curves(const curve_field *f, const pf_word_lanes *work, point *start, point *a24)
{
    curve_word u, v, t, square[3];
    EACH_WAY u.ways[w] = way_of(work->u + w * WAY_LANES);
    EACH_WAY v.ways[w] = way_of(work->v + w * WAY_LANES);
    field_sub(f, &t, &v, &u);
    multiply(f, &square[0], &u, &u);
    multiply(f, &square[1], &v, &v);
    multiply(f, &square[2], &t, &t);
    multiply(f, &start->x, &square[0], &u);
    multiply(f, &start->z, &square[1], &v);
    multiply(f, &a24->x, &square[2], &t);

    field_add(f, &t, &u, &v);
    field_add(f, &u, &u, &u);
    field_add(f, &t, &t, &u);
    multiply(f, &a24->x, &a24->x, &t);
    for (int i = 0; i < 4; i++)
        field_add(f, &v, &v, &v);
    multiply(f, &a24->z, &start->x, &v);
}

static void run_steps(const curve_field *restrict f, const pf_word_plan *plan, point *restrict a24,
                      point *restrict points)
{
    const pf_word_step *end = plan->steps + plan->step_count;
    for (const pf_word_step *step = plan->steps; step < end; step++) {
        curve_word temp[4];
        point result, *p = &points[step->p], *q = &points[step->q], *d = &points[step->difference];
        curve c = {f, &a24->x, {&temp[0], &temp[1], &temp[2], &temp[3]}};
        curve_point r = {&result.x, &result.z}, first = {&p->x, &p->z};
        if (p == q)
            curve_double_fraction(&c, r, first, &a24->z);
        else
            curve_add(&c, r, first, (curve_point){&q->x, &q->z}, (curve_point){&d->x, &d->z});
        EACH_WAY points[step->to].x.ways[w] = result.x.ways[w];
        EACH_WAY points[step->to].z.ways[w] = result.z.ways[w];
    }
}

/* Multiplies each x by every other z, so that the x alone can be compared. A z that is 0 modulo p,
   as after a success in stage 1, makes all the others equal. */
static void share_denominator(const curve_field *restrict f, point *restrict points, size_t count)
{
    curve_word before = points[0].z, after = points[count - 1].z;
    for (size_t i = 1; i < count; i++) {
        point *up = &points[i], *down = &points[count - 1 - i];
        field_mul(f, &up->x, &up->x, &before);
        field_mul(f, &before, &before, &up->z);
        field_mul(f, &down->x, &down->x, &after);
        field_mul(f, &after, &after, &down->z);
    }
}

/*
 * (y + a)(y + b)(y + c) = (y^2 + ab + bc + ca)(y + a + b + c) - (a + b)(b + c)(c + a), so with y^2
 * known, one product compares a giant step with three baby steps. The coefficients take the place
 * of the three z.
 */
static void make_cubic(const curve_field *f, point three[3])
{
    const curve_word *a = &three[0].x, *b = &three[1].x, *c = &three[2].x;
    curve_word ab, bc, ca;
    field_add(f, &ab, a, b);
    field_add(f, &bc, b, c);
    field_add(f, &ca, c, a);
    field_add(f, &three[1].z, &ab, c);
    multiply(f, &bc, &bc, &ca);
    multiply(f, &three[0].z, a, b);
    multiply(f, &ca, &ab, c);
    multiply(f, &three[2].z, &ab, &bc);
    field_add(f, &three[0].z, &three[0].z, &ca);
}

/* The factors of the product have three and four terms. */
PF_INLINE void cubic_at(const curve_field *f, curve_word *r, const point three[3],
                        const point *giant)
{
    curve_word quadratic, linear;
    field_add(f, &quadratic, &giant->z, &three[0].z);
    field_add(f, &linear, &giant->x, &three[1].z);
    field_mul(f, r, &quadratic, &linear);
    field_sub(f, r, r, &three[2].z);
}

/* Leaves in the first x the product of the differences of all baby and giant steps. */
static void compare_steps(const curve_field *restrict f, const pf_word_plan *plan,
                          point *restrict points)
{
    point *giants = points + plan->babies, *end = giants + plan->giants;
    const curve_word zero = {0};
    for (point *giant = giants; giant < end; giant++) {
        field_sqr(f, &giant->z, &giant->x);
        field_sub(f, &giant->x, &zero, &giant->x);
    }
    for (point *three = points; three < giants; three += 3)
        make_cubic(f, three);
    /* Each cubic gathers its values in its first x, which as a start does no harm. */
    for (const point *giant = giants; giant < end; giant++) {
        for (point *three = points; three < giants; three += 3) {
            curve_word value;
            cubic_at(f, &value, three, giant);
            field_mul(f, &three->x, &three->x, &value);
        }
    }
    for (point *three = points + 3; three < giants; three += 3)
        multiply(f, &points->x, &points->x, &three->x);
}

static void run_curves(const pf_word_plan *plan, const pf_word_lanes *work, uint64_t *divisors)
{
    curve_field f;
    point a24, points[PF_WORD_MAX_POINTS];
    EACH_WAY f.ways[w] = way_field_of(work->n + w * WAY_LANES);
    start_curves(&f, work, points, &a24);
    run_steps(&f, plan, &a24, points);
    share_denominator(&f, points, plan->babies + plan->giants);
    compare_steps(&f, plan, points);
    ways_gcd(f.ways, points->x.ways, divisors);
}
