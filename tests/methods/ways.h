/* Runs a job in every way that must not matter, and holds it to what a plain reference gave. */
#ifndef TESTS_METHODS_WAYS_H
#define TESTS_METHODS_WAYS_H

#include "support/support.h"

/* What a reference found. `rows` is a hash of every value of every step. */
typedef struct {
    pfactor_status status;
    uint64_t steps, rows, costs[4];
    mpz_t divisor;
} outcome;

typedef struct {
    pfactor_status (*start)(pfactor_ctx *ctx, const void *arguments);
    const void *arguments;
    uint64_t seed;
    pfactor_map map;
} recipe;

static inline void outcome_init(outcome *o)
{
    *o = (outcome){.status = PFACTOR_NOT_FOUND};
    mpz_init(o->divisor);
}

static inline void note_word(uint64_t *hash, uint64_t value)
{
    *hash ^= value;
    *hash = pf_random(hash);
}

static inline void note(uint64_t *hash, mpz_srcptr value)
{
    assert_true(mpz_sgn(value) >= 0);
    note_word(hash, pf_get_u64(value));
    for (size_t i = 1; 64 * i < pf_bits(value); i++)
        note_word(hash, pf_get_word(value, i));
}

/* Ends the reference's run if d > 1, and says whether it did. */
static inline bool settle(outcome *o, mpz_srcptr d, mpz_srcptr n)
{
    if (mpz_cmp_ui(d, 1) == 0)
        return false;
    o->status = mpz_cmp(d, n) == 0 ? PFACTOR_COLLAPSED : PFACTOR_OK;
    mpz_set(o->divisor, d);
    return true;
}

static inline int note_step(const pfactor_step *step, void *user)
{
    for (size_t i = 0; i < pfactor_step_value_count(step); i++)
        note(user, pfactor_step_value(step, i));
    double fraction = pfactor_step_fraction(step);
    assert_true(fraction == -1 || (fraction >= 0 && fraction <= 1));
    return 0;
}

static inline pfactor_ctx *context_for(const recipe *r)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_set_entry_test(ctx, 0);
    pfactor_set_seed(ctx, r->seed);
    pfactor_set_rho_map(ctx, r->map, NULL);
    return ctx;
}

/* Checks how the job ended, and frees the context. */
static inline void assert_outcome(pfactor_ctx *ctx, pfactor_status status, const outcome *expected)
{
    assert_int_equal(status, expected->status);
    assert_int_equal(pfactor_steps(ctx), expected->steps);
    if (status == PFACTOR_OK)
        assert_mpz_equal(pfactor_divisor(ctx), expected->divisor);
    else
        assert_null(pfactor_divisor(ctx));
    for (int kind = 0; kind < 4; kind++)
        assert_int_equal(pfactor_cost(ctx, (pfactor_cost_kind)kind), expected->costs[kind]);
    pfactor_ctx_free(ctx);
}

static inline void check_in_one_call(const recipe *r, const outcome *expected)
{
    pfactor_ctx *ctx = context_for(r);
    pfactor_set_step_limit(ctx, expected->steps); /* the last step brings the outcome with it */
    pfactor_status status = r->start(ctx, r->arguments);
    assert_int_equal(*pfactor_error(ctx) != '\0',
                     status == PFACTOR_NOT_FOUND || status == PFACTOR_COLLAPSED);
    assert_outcome(ctx, status, expected);
}

static inline void check_each_row(const recipe *r, const outcome *expected)
{
    pfactor_ctx *ctx = context_for(r);
    uint64_t rows = 0;
    pfactor_set_callback(ctx, note_step, &rows, 1);
    assert_outcome(ctx, r->start(ctx, r->arguments), expected);
    assert_int_equal(rows, expected->rows);
}

/* Pauses by step limits, and by time limits so short that every poll meets them. */
static inline void check_with_pauses(const recipe *r, const outcome *expected, uint64_t *seed)
{
    pfactor_ctx *ctx = context_for(r);
    pfactor_status status = PFACTOR_STEP_LIMIT;
    for (uint64_t call = 0; status == PFACTOR_STEP_LIMIT || status == PFACTOR_TIME_LIMIT; call++) {
        if (call > 0 && pf_random(seed) % (2 * call * call) == 0) {
            assert_int_equal(pfactor_save(ctx, scratch_path("job")), PFACTOR_OK);
            pfactor_ctx_free(ctx);
            ctx = context_for(r);
            assert_int_equal(pfactor_load(ctx, scratch_path("job")), PFACTOR_OK);
        }
        pfactor_set_step_limit(ctx, 1 + pf_random(seed) % (expected->steps + 1));
        pfactor_set_time_limit(ctx, pf_random(seed) % 2 ? 1e-9 : 0);
        status = call ? pfactor_resume(ctx) : r->start(ctx, r->arguments);
    }
    assert_outcome(ctx, status, expected);
}

/* Clears `expected`. */
static inline void check_every_way(const recipe *r, outcome *expected, uint64_t *seed)
{
    check_in_one_call(r, expected);
    check_each_row(r, expected);
    check_with_pauses(r, expected, seed);
    mpz_clear(expected->divisor);
}

/* Holds a job to the last three fields of a row of the course's data. */
static inline void assert_course_row(const pfactor_ctx *ctx, pfactor_status status, char **fields)
{
    char *underscore = strchr(fields[0], '_');
    if (underscore)
        *underscore = ' ';
    assert_string_equal(pfactor_status_text(status), fields[0]);
    assert_mpz_equal(status == PFACTOR_OK ? pfactor_divisor(ctx) : number("0"), number(fields[1]));
    assert_int_equal(pfactor_steps(ctx), strtoull(fields[2], NULL, 10));
}

/* A number with a prime of up to `p_bits` bits: tiny, even, at a limb's edge, or long. */
static inline void draw_modulus(mpz_ptr n, uint64_t *seed, size_t p_bits)
{
    static const size_t sizes[] = {40, 63, 64, 65, 127, 128, 129, 300, 1100};
    size_t kind = pf_random(seed) % (PF_COUNT(sizes) + 3);
    if (kind >= PF_COUNT(sizes)) {
        pf_set_u64(n, 2 + pf_random(seed) % 300);
        return;
    }
    mpz_t p;
    mpz_init(p);
    draw_prime(p, seed, 3 + pf_random(seed) % (p_bits - 2));
    if (sizes[kind] > 200) { /* a power is quicker to come by than a prime */
        draw_prime(n, seed, 50);
        mpz_pow_ui(n, n, sizes[kind] / 50);
        mpz_mul(n, n, p);
    } else {
        draw_semiprime(n, NULL, seed, sizes[kind], pf_bits(p));
    }
    if (pf_random(seed) % 12 == 0)
        mpz_mul_2exp(n, n, 1 + pf_random(seed) % 70);
    mpz_clear(p);
}

/* Mostly a residue, but also 0, 1, negative, or n and above. */
static inline void draw_start(mpz_ptr x, uint64_t *seed, mpz_srcptr n)
{
    pfactor__random_below(x, seed, n);
    if (pf_random(seed) % 8 == 0)
        mpz_set_ui(x, pf_random(seed) % 3);
    if (pf_random(seed) % 4 == 0)
        mpz_addmul_ui(x, n, 3);
    if (pf_random(seed) % 4 == 0)
        mpz_neg(x, x);
}

#endif
