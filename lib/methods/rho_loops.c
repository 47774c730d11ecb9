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
    return f;
}

static void apply_map(pf_rho *rho, uint64_t *y, const uint64_t *x)
{
    pfactor__field_get(&rho->ring, rho->argument, x);
    rho->map(rho->image, rho->argument, rho->ring.n, rho->map_user);
    mpz_mod(rho->image, rho->image, rho->ring.n);
    pfactor__field_set(&rho->ring, y, rho->image);
}

/* y = f(x). Each call waits for the one before, so latency is all that counts. */
PF_INLINE void evaluate(const frame *f, uint64_t *y, const uint64_t *x, int size)
{
    if (size == 1) {
        /* The constant joins the high word while the low word is being reduced. */
        uint64_t high, low = pf_mul_wide(*x, *x, &high);
        *y = pf_mont64_sub(f->word, pf_mont64_add(f->word, high, f->constant[0]),
                           pf_mul_high(low * f->word.inverse, f->word.n));
    } else if (size != ANY_SIZE) {
        pf_limbs_mul(y, x, x, true, f->n, -f->word.inverse, size);
        pf_limbs_add(y, y, f->constant, f->n, size);
    } else if (f->rho->map) {
        apply_map(f->rho, y, x);
    } else {
        pf_sqr(&f->rho->ring, y, x);
        pf_add(&f->rho->ring, y, y, f->rho->constant);
    }
}

PF_INLINE void multiply(const frame *f, uint64_t *product, const uint64_t *x, int size)
{
    if (size == 1)
        *product = pf_mont64_mul(f->word, *product, *x);
    else if (size != ANY_SIZE)
        pf_limbs_mul(product, product, x, false, f->n, -f->word.inverse, size);
    else
        pf_mul(&f->rho->ring, product, product, x);
}

/* product *= x - y. */
PF_INLINE void gather(const frame *f, uint64_t *product, const uint64_t *x, const uint64_t *y,
                      int size)
{
    registers copy;
    uint64_t *difference = size == ANY_SIZE ? f->rho->difference : copy;
    if (size == 1)
        *difference = pf_mont64_sub(f->word, *x, *y);
    else if (size != ANY_SIZE)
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

/* Nothing but the product links these steps, so small sizes keep several to fill the pipeline. */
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
