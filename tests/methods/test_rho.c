#include "methods/ways.h"

typedef struct {
    mpz_t n, x0;
    pfactor_rho_variant variant;
    int64_t a;
} arguments;

static pfactor_status start(pfactor_ctx *ctx, const void *user)
{
    const arguments *given = user;
    return pfactor_rho(ctx, given->n, given->variant, given->a, given->x0);
}

/* The reference keeps the whole sequence, and differs between variants only in its indices. */
typedef struct {
    const recipe *recipe;
    const arguments *given;
    mpz_t *x, d;
    size_t count, capacity;
    uint64_t generator;
    outcome result;
} reference;

static void append(reference *r)
{
    assert_true(pfactor__reserve(&r->x, &r->capacity, r->count + 1, sizeof *r->x));
    mpz_ptr x = r->x[r->count++];
    mpz_init(x);
    if (r->count == 1) {
        mpz_set(x, r->given->x0);
    } else if (r->given->variant == PFACTOR_RHO_RANDOM) {
        pfactor__random_below(x, &r->generator, r->given->n);
    } else if (r->recipe->map) {
        r->recipe->map(x, x - 1, r->given->n, NULL);
    } else {
        pf_set_i64(x, r->given->a);
        mpz_addmul(x, x - 1, x - 1);
    }
    mpz_mod(x, x, r->given->n);
}

static void step(reference *r, size_t j, size_t k, bool compares)
{
    while (r->count <= PF_MAX(j, k))
        append(r);
    mpz_sub(r->d, r->x[j], r->x[k]);
    mpz_gcd(r->d, r->d, r->given->n);
    if (!compares)
        mpz_set_ui(r->d, 1);
    note(&r->result.rows, r->x[j]);
    note(&r->result.rows, r->x[k]);
    note(&r->result.rows, r->d);
    r->result.steps++;
    r->result.costs[PFACTOR_COST_GCDS] += compares;
}

static void all_pairs(reference *r)
{
    bool random = r->given->variant == PFACTOR_RHO_RANDOM;
    for (size_t j = 1, k = 0; !random || mpz_cmp_ui(r->given->n, j) > 0;) {
        r->result.costs[PFACTOR_COST_EVALUATIONS] += k == 0;
        r->result.costs[PFACTOR_COST_STORED] = j + 1;
        note_word(&r->result.rows, j);
        note_word(&r->result.rows, k);
        step(r, j, k, true);
        if (random && mpz_cmp(r->d, r->given->n) == 0) {
            mpz_clear(r->x[--r->count]);
            k = 0;
        } else if (settle(&r->result, r->d, r->given->n)) {
            return;
        } else if (++k == j) {
            j++;
            k = 0;
        }
    }
}

static void floyd(reference *r)
{
    bool stores = r->given->variant == PFACTOR_RHO_FLOYD_STORED;
    size_t i = 0;
    do {
        i++;
        step(r, i, 2 * i, true);
    } while (!settle(&r->result, r->d, r->given->n));
    r->result.costs[PFACTOR_COST_EVALUATIONS] = (stores ? 2 : 3) * i;
    r->result.costs[PFACTOR_COST_STORED] = stores ? r->count : 2;
}

static void laps(reference *r)
{
    r->result.costs[PFACTOR_COST_STORED] = 2;
    for (size_t lap = 1, anchor = 0;; anchor += lap, lap *= 2) {
        for (size_t i = 1; i <= lap; i++) {
            step(r, anchor + i, anchor, r->given->variant == PFACTOR_RHO_ACHILLES || i > lap / 2);
            r->result.costs[PFACTOR_COST_EVALUATIONS]++;
            if (settle(&r->result, r->d, r->given->n))
                return;
        }
    }
}

static void check(const arguments *given, pfactor_map map, uint64_t *seed)
{
    static void (*const variants[])(reference *) = {all_pairs, all_pairs, floyd, floyd, laps, laps};
    recipe how = {start, given, pf_random(seed), map};
    reference r = {.recipe = &how, .given = given, .generator = how.seed};
    outcome_init(&r.result);
    mpz_init(r.d);
    variants[given->variant](&r);
    if (!map && given->variant != PFACTOR_RHO_RANDOM)
        r.result.costs[PFACTOR_COST_MULTIPLICATIONS] = r.result.costs[PFACTOR_COST_EVALUATIONS];
    check_every_way(&how, &r.result, seed);
    for (size_t i = 0; i < r.count; i++)
        mpz_clear(r.x[i]);
    mpz_clear(r.d);
    free(r.x);
}

/* Its values are negative, and far from reduced. */
static void cubic(mpz_ptr y, mpz_srcptr x, mpz_srcptr n, void *user)
{
    (void)user;
    assert_true(mpz_sgn(x) >= 0 && mpz_cmp(x, n) < 0);
    mpz_pow_ui(y, x, 3);
    mpz_ui_sub(y, 7, y);
    mpz_submul(y, x, x);
}

static void matches_the_reference(void **state)
{
    (void)state;
    static const int64_t constants[] = {1, 0, -1, -2, 5, -77, INT64_MIN, INT64_MAX};
    uint64_t seed = 1;
    arguments given;
    mpz_inits(given.n, given.x0, NULL);
    for (uint64_t i = 0; i < scaled(900, 90); i++) {
        given.variant = (pfactor_rho_variant)(i % 6);
        given.a = constants[pf_random(&seed) % PF_COUNT(constants)];
        pfactor_map map = pf_random(&seed) % 5 ? NULL : cubic;
        bool has_long_cycles = !map && (given.a == 0 || given.a == -2);
        size_t p_bits = given.variant <= PFACTOR_RHO_TORTOISE ? 12 : 22;
        draw_modulus(given.n, &seed, has_long_cycles ? p_bits / 2 : p_bits);
        if (given.variant == PFACTOR_RHO_RANDOM && mpz_cmp_ui(given.n, 302) < 0)
            mpz_set_ui(given.n, 2 + mpz_get_ui(given.n) % 50); /* a prime takes n^2 log n steps */
        draw_start(given.x0, &seed, given.n);
        check(&given, map, &seed);
    }
    mpz_clears(given.n, given.x0, NULL);
}

static void check_course_row(char **fields, void *ctx)
{
    if (strtoull(fields[6], NULL, 10) > scaled(UINT64_MAX, 20000))
        return;
    int variant = fields[0][0] == 't'   ? PFACTOR_RHO_TORTOISE
                  : fields[0][0] == 'a' ? PFACTOR_RHO_ACHILLES
                                        : PFACTOR_RHO_FLOYD_STORED;
    for (int last = variant + (variant == PFACTOR_RHO_FLOYD_STORED); variant <= last; variant++) {
        pfactor_status status = pfactor_rho(ctx, number(fields[1]), (pfactor_rho_variant)variant,
                                            strtoll(fields[2], NULL, 10), number(fields[3]));
        assert_course_row(ctx, status, fields + 4);
    }
}

static void matches_the_course(void **state)
{
    assert_true(each_row("course-rho.tsv", check_course_row, *state) > 100);
}

static void stored_sequences_obey_the_memory_limit(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_srcptr n = number("1000036000099"); /* 1000003 * 1000033 */
    for (int i = PFACTOR_RHO_RANDOM; i <= PFACTOR_RHO_FLOYD_STORED; i++) {
        pfactor_rho_variant variant = (pfactor_rho_variant)i;
        assert_int_equal(pfactor_rho(ctx, n, variant, 1, NULL), PFACTOR_OK);
        uint64_t steps = pfactor_steps(ctx);
        pfactor_set_memory_limit(ctx, 101 * 8);
        assert_int_equal(pfactor_rho(ctx, n, variant, 1, NULL), PFACTOR_ERROR_LIMIT);
        assert_error_says(ctx, "memory limit");
        assert_int_equal(pfactor_cost(ctx, PFACTOR_COST_STORED), 101);
        assert_int_equal(pfactor_steps(ctx), variant == PFACTOR_RHO_FLOYD_STORED ? 50 : 5050);
        pfactor_set_memory_limit(ctx, 0);
        assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
        assert_int_equal(pfactor_steps(ctx), steps);
    }
}

static void a_checkpoint_knows_whether_it_has_a_map(void **state)
{
    pfactor_ctx *ctx = *state;
    const char *plain = scratch_path("plain"), *mapped = scratch_path("mapped");
    pfactor_set_step_limit(ctx, 3);
    pfactor_rho(ctx, number("1359331"), PFACTOR_RHO_FLOYD, 5, number("1"));
    assert_int_equal(pfactor_save(ctx, plain), PFACTOR_OK);
    pfactor_set_rho_map(ctx, cubic, NULL);
    pfactor_rho(ctx, number("1359331"), PFACTOR_RHO_FLOYD, 5, number("1"));
    assert_int_equal(pfactor_save(ctx, mapped), PFACTOR_OK);

    pfactor_set_step_limit(ctx, 0);
    assert_int_equal(pfactor_load(ctx, plain), PFACTOR_OK);
    assert_int_equal(pfactor_resume(ctx), PFACTOR_OK);
    assert_int_equal(pfactor_steps(ctx), 7);
    pfactor_set_rho_map(ctx, NULL, NULL);
    assert_true(pfactor_load(ctx, mapped) < 0);
    assert_error_says(ctx, "pfactor_set_rho_map");
}

static void bad_input_keeps_the_job(void **state)
{
    pfactor_ctx *ctx = *state;
    mpz_srcptr n = number("1000003");
    mpz_t huge;
    mpz_init(huge);
    mpz_setbit(huge, 1 << 20);
    assert_int_equal(pfactor_rho(ctx, n, PFACTOR_RHO_BRENT, 1, NULL), PFACTOR_PRIME);
    assert_int_equal(pfactor_rho(NULL, n, PFACTOR_RHO_FLOYD, 1, NULL), PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_rho(ctx, n, (pfactor_rho_variant)6, 1, NULL), PFACTOR_ERROR_ARGUMENT);
    assert_error_says(ctx, "variant 6");
    assert_int_equal(pfactor_rho(ctx, number("1"), PFACTOR_RHO_FLOYD, 1, NULL),
                     PFACTOR_ERROR_ARGUMENT);
    assert_int_equal(pfactor_rho(ctx, n, PFACTOR_RHO_FLOYD, 1, huge), PFACTOR_ERROR_LIMIT);
    assert_error_says(ctx, "x0");
    assert_string_equal(pfactor_method(ctx), "rho-brent");
    mpz_clear(huge);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(matches_the_reference),
        CONTEXT_TEST(matches_the_course),
        CONTEXT_TEST(stored_sequences_obey_the_memory_limit),
        CONTEXT_TEST(a_checkpoint_knows_whether_it_has_a_map),
        CONTEXT_TEST(bad_input_keeps_the_job),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
