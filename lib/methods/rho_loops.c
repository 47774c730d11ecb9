/*
 * Rho's inner loops, written once. `size` is a constant: with 1 or 2 limbs the arithmetic inlines
 * and the elements live in registers, and with ANY_SIZE it goes through the ring's kernels.
 */
#include "arith/limbs.h"
#include "arith/mont64.h"
#include "methods/rho_state.h"

enum { ANY_SIZE = 0, MOST_INLINE_LIMBS = 2 };

typedef uint64_t registers[MOST_INLINE_LIMBS];

/* The constants of a loop, copied so that no store can seem to change them. */
typedef struct {
    pf_rho *rho;
    pf_mont64 word;
    registers n, constant;
    registers inverse; /* 1 / n mod 2^128 */
} frame;

/* Where a loop works on an element: in `copy` if it is small, and in place if not. */
PF_INLINE uint64_t *fetch(registers copy, uint64_t *element, int size)
{
    for (int i = 0; i < size; i++)
        copy[i] = element[i];
    return size == ANY_SIZE ? element : copy;
}

PF_INLINE void put_back(uint64_t *element, const uint64_t *copy, int size)
{
    for (int i = 0; i < size; i++)
        element[i] = copy[i];
}

PF_INLINE frame frame_of(pf_rho *rho, int size)
{
    frame f = {.rho = rho, .word = {rho->ring.modulus[0], -rho->ring.minus_inverse}};
    fetch(f.n, rho->ring.modulus, size);
    fetch(f.constant, rho->constant, size);
    uint64_t low = f.inverse[0] = f.word.inverse;
    f.inverse[1] = -low * (pf_mul_high(low, f.n[0]) + low * f.n[1]);
    return f;
}

static void apply_map(pf_rho *rho, uint64_t *y, const uint64_t *x)
{
    pfactor__field_get(&rho->ring, rho->argument, x);
    rho->map(rho->image, rho->argument, rho->ring.n, rho->map_user);
    mpz_mod(rho->image, rho->image, rho->ring.n);
    pfactor__field_set(&rho->ring, y, rho->image);
}

PF_INLINE void multiply_in_full(uint64_t t[4], const uint64_t *a, const uint64_t *b)
{
    uint64_t first[2], second[2];
    t[0] = pf_mul_wide(a[0], b[0], &t[1]);
    t[2] = pf_mul_wide(a[1], b[1], &t[3]);
    first[0] = pf_mul_wide(a[0], b[1], &first[1]);
    second[0] = pf_mul_wide(a[1], b[0], &second[1]);
    pf_column upper = {t[1], t[2], t[3]};
    pf_column_add(&upper, (pf_column){first[0], first[1], 0});
    pf_column_add(&upper, (pf_column){second[0], second[1], 0});
    t[1] = upper.low;
    t[2] = upper.middle;
    t[3] = upper.high;
}

/* As pf_mont64_mul, with one quotient of two limbs in place of two that wait for each other. */
PF_INLINE void reduce_two_limbs(const frame *f, uint64_t *r, const uint64_t t[4])
{
    uint64_t quotient[2], multiple[4];
    quotient[0] = pf_mul_wide(t[0], f->inverse[0], &quotient[1]);
    quotient[1] += t[0] * f->inverse[1] + t[1] * f->inverse[0];
    multiply_in_full(multiple, quotient, f->n);
    pf_limbs_sub(r, t + 2, multiple + 2, f->n, 2);
}

/*
 * y = f(x). Each call waits for the one before, so latency is all that counts: the constant joins
 * the high half of the square while the low half is being reduced.
 */
PF_INLINE void evaluate(const frame *f, uint64_t *y, const uint64_t *x, int size)
{
    if (size == 1) {
        uint64_t high, low = pf_mul_wide(*x, *x, &high);
        *y = pf_mont64_sub(f->word, pf_mont64_add(f->word, high, f->constant[0]),
                           pf_mul_high(low * f->word.inverse, f->word.n));
    } else if (size == 2) {
        uint64_t square[4];
        multiply_in_full(square, x, x);
        pf_limbs_add(square + 2, square + 2, f->constant, f->n, size);
        reduce_two_limbs(f, y, square);
    } else if (f->rho->map) {
        apply_map(f->rho, y, x);
    } else {
        pf_sqr(&f->rho->ring, y, x);
        pf_add(&f->rho->ring, y, y, f->rho->constant);
    }
}

PF_INLINE void multiply(const frame *f, uint64_t *product, const uint64_t *x, int size)
{
    if (size == 1) {
        *product = pf_mont64_mul(f->word, *product, *x);
    } else if (size == 2) {
        uint64_t t[4];
        multiply_in_full(t, product, x);
        reduce_two_limbs(f, product, t);
    } else {
        pf_mul(&f->rho->ring, product, product, x);
    }
}

/* product *= x - y. */
PF_INLINE void gather(const frame *f, uint64_t *product, const uint64_t *x, const uint64_t *y,
                      int size)
{
    registers copy;
    uint64_t *difference = size == ANY_SIZE ? f->rho->difference : copy;
    if (size == 1)
        *difference = pf_mont64_sub(f->word, *x, *y);
    else if (size == 2)
        pf_limbs_sub(difference, x, y, f->n, size);
    else
        pf_sub(&f->rho->ring, difference, x, y);
    multiply(f, product, difference, size);
}

/* Each step moves a once and b `b_moves` times, and compares them if it `compares`. */
PF_INLINE void walk(pf_rho *rho, uint64_t count, int b_moves, bool compares, int size)
{
    frame f = frame_of(rho, size);
    registers a_copy, b_copy, product_copy;
    uint64_t *a = fetch(a_copy, rho->next_a, size), *b = fetch(b_copy, rho->next_b, size);
    uint64_t *product = fetch(product_copy, rho->product, size);
    for (; count > 0; count--) {
        for (int move = 0; move < b_moves; move++)
            evaluate(&f, b, b, size);
        evaluate(&f, a, a, size);
        if (compares)
            gather(&f, product, a, b, size);
    }
    put_back(rho->next_a, a, size);
    put_back(rho->next_b, b, size);
    put_back(rho->product, product, size);
}

PF_INLINE void extend(pf_rho *rho, uint64_t *last, uint64_t count, int size)
{
    frame f = frame_of(rho, size);
    size_t words = size == ANY_SIZE ? rho->ring.words : (size_t)size;
    for (; count > 0; count--, last += words)
        evaluate(&f, last + words, last, size);
}

/* Nothing but the product links these steps, so one limb keeps several to fill the pipeline. */
PF_INLINE void compare(pf_rho *rho, const uint64_t *left, const uint64_t *right, size_t stride,
                       uint64_t count, int size)
{
    enum { CHAINS = 4 };
    frame f = frame_of(rho, size);
    size_t words = size == ANY_SIZE ? rho->ring.words : (size_t)size, i = 0;
    registers copies[CHAINS];
    uint64_t *product = fetch(copies[0], rho->product, size);
    if (size == 1) {
        for (int chain = 1; chain < CHAINS; chain++)
            fetch(copies[chain], rho->ring.one, size);
        for (; i + CHAINS <= count; i += CHAINS)
            for (size_t chain = 0; chain < CHAINS; chain++)
                gather(&f, copies[chain], left + i + chain, right + (i + chain) * stride, size);
        for (int chain = 1; chain < CHAINS; chain++)
            multiply(&f, product, copies[chain], size);
    }
    for (; i < count; i++)
        gather(&f, product, left + i * words, right + i * stride * words, size);
    put_back(rho->product, product, size);
}

#define DEFINE_LOOPS(name, size)                                                                   \
    static void name##_run(pf_rho *rho, uint64_t count)                                            \
    {                                                                                              \
        walk(rho, count, 0, false, size);                                                          \
    }                                                                                              \
    static void name##_chase(pf_rho *rho, uint64_t count)                                          \
    {                                                                                              \
        walk(rho, count, 0, true, size);                                                           \
    }                                                                                              \
    static void name##_race(pf_rho *rho, uint64_t count)                                           \
    {                                                                                              \
        walk(rho, count, 2, true, size);                                                           \
    }                                                                                              \
    static void name##_extend(pf_rho *rho, uint64_t *last, uint64_t count)                         \
    {                                                                                              \
        extend(rho, last, count, size);                                                            \
    }                                                                                              \
    static void name##_compare(pf_rho *rho, const uint64_t *left, const uint64_t *right,           \
                               size_t stride, uint64_t count)                                      \
    {                                                                                              \
        compare(rho, left, right, stride, count, size);                                            \
    }                                                                                              \
    static const pf_rho_loops name = {name##_run, name##_chase, name##_race, name##_extend,        \
                                      name##_compare};

DEFINE_LOOPS(one_limb, 1)
DEFINE_LOOPS(two_limbs, 2)
DEFINE_LOOPS(any_size, ANY_SIZE)

const pf_rho_loops *pfactor__rho_loops(const pf_rho *rho)
{
    if (rho->map || rho->ring.kernels.limb_bits != 64 || rho->ring.limbs > MOST_INLINE_LIMBS)
        return &any_size;
    return rho->ring.limbs == 1 ? &one_limb : &two_limbs;
}
