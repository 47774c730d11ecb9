/*
 * Montgomery's curve B y^2 = x^3 + A x^2 + x in (X : Z) coordinates, written once for every
 * arithmetic. Before including this, define:
 *
 *   curve_field           what the operations need to know of the modulus
 *   curve_word            an element is one or more of these
 *   field_mul, field_add, field_sub (f, r, a, b) and field_sqr (f, r, a), on pointers
 *
 * Sums and differences are only ever multiplied, so they may be loose. With inline operations and
 * elements in local variables, the pointers vanish in compilation.
 */
#include "arith/wide.h"

typedef struct {
    curve_word *x, *z;
} curve_point;

typedef struct {
    const curve_field *field;
    const curve_word *a24; /* (A + 2) / 4 */
    curve_word *temp[4];
} curve;

/* Sets (X + Z)^2, (X - Z)^2 and 4 X Z, with which a doubling begins. */
PF_INLINE void curve_squares(const curve_field *f, curve_word *sum, curve_word *difference,
                             curve_word *four_xz, curve_point p)
{
    field_add(f, sum, p.x, p.z);
    field_sub(f, difference, p.x, p.z);
    field_sqr(f, sum, sum);
    field_sqr(f, difference, difference);
    field_sub(f, four_xz, sum, difference);
}

/* r = 2p, in 3 products and 2 squares. r may be p. */
PF_INLINE void curve_double(const curve *c, curve_point r, curve_point p)
{
    const curve_field *f = c->field;
    curve_word *sum = c->temp[0], *difference = c->temp[1], *four_xz = c->temp[2];
    curve_squares(f, sum, difference, four_xz, p);
    field_mul(f, r.x, sum, difference);
    field_mul(f, sum, four_xz, c->a24);
    field_add(f, sum, sum, difference);
    field_mul(f, r.z, sum, four_xz);
}

/* The same, where (A + 2) / 4 is a24 / denominator: one more product saves an inversion. */
PF_INLINE void curve_double_fraction(const curve *c, curve_point r, curve_point p,
                                     const curve_word *denominator)
{
    const curve_field *f = c->field;
    curve_word *sum = c->temp[0], *difference = c->temp[1], *four_xz = c->temp[2];
    curve_squares(f, sum, difference, four_xz, p);
    field_mul(f, difference, difference, denominator);
    field_mul(f, c->temp[3], four_xz, c->a24);
    field_mul(f, r.x, sum, difference);
    field_add(f, sum, c->temp[3], difference);
    field_mul(f, r.z, sum, four_xz);
}

/* Sets x = X(p + q) / Z(p - q) and z = Z(p + q) / X(p - q). Either may be part of p or q. */
PF_INLINE void curve_add_unscaled(const curve *c, curve_word *x, curve_word *z, curve_point p,
                                  curve_point q)
{
    const curve_field *f = c->field;
    curve_word *const *t = c->temp;
    field_sub(f, t[0], p.x, p.z);
    field_add(f, t[1], q.x, q.z);
    field_add(f, t[2], p.x, p.z);
    field_sub(f, t[3], q.x, q.z);
    field_mul(f, t[0], t[0], t[1]);
    field_mul(f, t[2], t[2], t[3]);
    field_add(f, t[1], t[0], t[2]);
    field_sub(f, t[3], t[0], t[2]);
    field_sqr(f, x, t[1]);
    field_sqr(f, z, t[3]);
}

/* r = p + q, given their difference, in 4 products and 2 squares. r may be p or q. */
PF_INLINE void curve_add(const curve *c, curve_point r, curve_point p, curve_point q,
                         curve_point difference)
{
    curve_add_unscaled(c, r.x, r.z, p, q);
    field_mul(c->field, r.x, r.x, difference.z);
    field_mul(c->field, r.z, r.z, difference.x);
}
