/*
 * Montgomery arithmetic with one residue a lane, on limbs short enough that a whole column of
 * products adds up in 64 bits. Nothing is ever compared with n: products lie below 2n, and sums
 * and differences below 4n. The including file defines:
 *
 *   vector, VECTOR_LANES, LIMB_BITS
 *   add_low(s, a, b), add_high(s, a, b)   s plus the part of a b for its own column, and the next
 *   low_limb_of_product(a, b)             a b mod 2^LIMB_BITS, as far as a multiplier can see
 *   finish_column(s, t, q, n0)            s plus all that t + q n0, whose low limb is 0, hands on
 *   signed_carry(t)                       the carry of a limb that may be negative
 *   as_operand(t)                         a limb whose carry has been taken, fit to be multiplied
 *   VECTORS(size)                         how many vectors an element has, to hide latency
 *   EACH_SIZE(X)                          the limb counts to unroll, from 1 on
 */
#include "arith/kernels.h"
#include "arith/limbs.h"
#include "base/memory.h"

#define LIMB_MASK (((uint64_t)1 << LIMB_BITS) - 1)

PF_INLINE vector spread(uint64_t word)
{
    return (vector){0} + word;
}

/* A column's sum, and what it hands to the next. */
typedef struct {
    vector low, high;
} column;

PF_INLINE void add_product(column *sum, vector a, vector b)
{
    sum->low = add_low(sum->low, a, b);
    sum->high = add_high(sum->high, a, b);
}

/* Column k of a b. A square takes each cross product once and doubles their sum. */
PF_INLINE column product_column(const vector *a, const vector *b, bool square, int k, int size,
                                int stride)
{
    column sum = {{0}, {0}};
    int first = k < size ? 0 : k - size + 1, end = square ? (k + 1) / 2 : k - first + 1;
    PF_UNROLL
    for (int i = first; i < end; i++)
        add_product(&sum, a[i * stride], b[(k - i) * stride]);
    if (square) {
        sum = (column){sum.low + sum.low, sum.high + sum.high};
        if (k % 2 == 0)
            add_product(&sum, a[k / 2 * stride], a[k / 2 * stride]);
    }
    return sum;
}

/* r = a b / R by columns. Limb k - size of r is written when no later column reads it. */
PF_INLINE void mul_unrolled(const pf_field *f, vector *r, const vector *a, const vector *b,
                            bool square, int size)
{
    enum { MOST_VECTORS = 2, MOST_LIMBS = 20 };
    const int stride = VECTORS(size);
    const uint64_t *n = f->modulus;
    const vector minus_inverse = spread(f->minus_inverse);
    vector quotient[MOST_VECTORS][MOST_LIMBS], carried[MOST_VECTORS] = {{0}};
    PF_UNROLL
    for (int k = 0; k < 2 * size - 1; k++) {
        PF_UNROLL
        for (int v = 0; v < stride; v++) {
            column product = product_column(a + v, b + v, square, k, size, stride);
            column multiple = {{0}, {0}};
            int first = k < size ? 0 : k - size + 1, end = k < size ? k : size;
            PF_UNROLL
            for (int i = first; i < end; i++)
                add_product(&multiple, quotient[v][i], spread(n[k - i]));
            vector sum = product.low + carried[v] + multiple.low;
            carried[v] = product.high + multiple.high;
            if (k < size) {
                quotient[v][k] = low_limb_of_product(sum, minus_inverse);
                carried[v] = finish_column(carried[v], sum, quotient[v][k], spread(n[0]));
            } else {
                r[(k - size) * stride + v] = sum & LIMB_MASK;
                carried[v] += sum >> LIMB_BITS;
            }
        }
    }
    PF_UNROLL
    for (int v = 0; v < stride; v++)
        r[(size - 1) * stride + v] = carried[v];
}

/* r = a + b, or a - b + 2n. */
PF_INLINE void add_or_sub(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b,
                          bool subtract, int size, int stride)
{
    const uint64_t *twice_n = f->extra;
    PF_UNROLL
    for (int v = 0; v < stride; v++) {
        vector carry = {0};
        PF_UNROLL
        for (int i = 0; i < size; i++) {
            vector x = ((const vector *)a)[i * stride + v], y = ((const vector *)b)[i * stride + v];
            vector sum = (subtract ? x - y + twice_n[i] : x + y) + carry;
            ((vector *)r)[i * stride + v] = as_operand(sum);
            carry = signed_carry(sum);
        }
    }
}

#define DEFINE_SUMS(name, size, stride)                                                            \
    static void add_##name(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)   \
    {                                                                                              \
        add_or_sub(f, r, a, b, false, size, stride);                                               \
    }                                                                                              \
    static void sub_##name(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)   \
    {                                                                                              \
        add_or_sub(f, r, a, b, true, size, stride);                                                \
    }

#define DEFINE_KERNELS(size)                                                                       \
    static void mul_##size(const pf_field *f, uint64_t *r, const uint64_t *a, const uint64_t *b)   \
    {                                                                                              \
        mul_unrolled(f, (vector *)r, (const vector *)a, (const vector *)b, false, size);           \
    }                                                                                              \
    static void sqr_##size(const pf_field *f, uint64_t *r, const uint64_t *a)                      \
    {                                                                                              \
        mul_unrolled(f, (vector *)r, (const vector *)a, (const vector *)a, true, size);            \
    }                                                                                              \
    DEFINE_SUMS(size, size, VECTORS(size))

EACH_SIZE(DEFINE_KERNELS)

#define TABLE_ROW(size)                                                                            \
    {mul_##size, add_##size, sub_##size, sqr_##size, VECTORS(size) * VECTOR_LANES, LIMB_BITS},

static const pf_kernels unrolled_kernels[] = {EACH_SIZE(TABLE_ROW)};
