#include "fuzz/seeds.h"

#include "base/memory.h"
#include "fuzz/targets.h"
#include "io/envelope.h"
#include "io/file.h"
#include "support/draw.h"

#include <string.h>

static const char *const NUMBERS[] = {
    "-1,234,567;",       "0xdead_beef * 1 000",
    "(10^71-1)/9",       "[2**{3!}+1]^2",
    "1.23457E+18",       "12\\\r\n 345",
    "1\\,234{,}567'890", u8"\ufeff\u22121\u202f234\u00d71\u2019000",
};

static const char *const TABLES[] = {
    "# pfactor primes version 1 count 3\n2\n3\n18446744073709551557\n# end\n",
    "# pfactor products version 1 primes 4 t 3\n1: 30 = 2 * 3 * 5\n2: 7 = 7\n# end\n",
    u8"\ufeffThe first 1,000 primes\r\n\r\n7,3;\"1,009\"\t0x65 5.0\u00a011 # note\rend.",
    "2,113\n3 001",
};

enum { RHO_VARIANTS = PFACTOR_RHO_BRENT + 1 };
enum {
    PM1 = RHO_VARIANTS,
    PP1,
    PM1_TABLE,
    FERMAT,
    TRIAL,
    TRIAL_TABLE,
    SMOOTH_PRIME,
    ECM,
    SIGMA,
    SIQS,
    FACTOR,
    TEST_PRIME,
    JOBS
};

static pfactor_status start_on_table(pfactor_ctx *ctx, int job, mpz_srcptr n)
{
    pfactor_primes *primes;
    pfactor_products *products = NULL;
    require(pfactor_primes_make(ctx, &primes, 100) == PFACTOR_OK &&
                pfactor_products_make(ctx, &products, primes, 4) == PFACTOR_OK,
            "tables can be made");
    pfactor_status status = job == PM1_TABLE ? pfactor_pm1_table(ctx, n, primes, NULL, NULL)
                                             : pfactor_trial_table(ctx, n, products);
    pfactor_primes_free(primes);
    pfactor_products_free(products);
    return status;
}

static pfactor_status start(pfactor_ctx *ctx, int job, mpz_ptr n)
{
    if (job == TRIAL || job == TRIAL_TABLE || job == FACTOR)
        mpz_mul_si(n, n, -2 * 7 * 7 * 31);
    switch (job) {
    case PM1: return pfactor_pm1(ctx, n, 30, NULL, 3000, NULL);
    case PP1: return pfactor_pp1(ctx, n, 30, n, 3000, NULL);
    case PM1_TABLE:
    case TRIAL_TABLE: return start_on_table(ctx, job, n);
    case FERMAT: return pfactor_fermat(ctx, n, 3);
    case TRIAL: return pfactor_trial(ctx, n, 1000);
    case SMOOTH_PRIME: return pfactor_smooth_prime(ctx, (uint32_t)pf_bits(n), 9);
    case ECM: return pfactor_ecm(ctx, n, 50, 0, 40);
    case SIGMA: return pfactor_ecm_sigma(ctx, n, 50, 0, 40, 6);
    case SIQS: return pfactor_siqs(ctx, n);
    case FACTOR: return pfactor_factor(ctx, n);
    case TEST_PRIME: return pfactor_test_prime(ctx, n);
    default: return pfactor_rho(ctx, n, (pfactor_rho_variant)job, -3, NULL);
    }
}

static void emit_checkpoint(pfactor_ctx *ctx, seed_sink *sink, const char *scratch)
{
    pf_env env = {.memory_limit = UINT64_MAX};
    pf_writer file = {0};
    pf_reader contents;
    require(pfactor_save(ctx, scratch) == PFACTOR_OK &&
                pfactor__read_file(&env, scratch, &file, NULL) == PFACTOR_OK &&
                pfactor__envelope_open(&env, file.data, file.size, &contents) == PFACTOR_OK,
            "a job can be saved");
    sink("checkpoints", contents.data, contents.size);
    free(file.data);
}

/* After 1, 4, 16 and 64 steps, at the end, and whenever another method takes over. */
static void emit_stages(pfactor_ctx *ctx, pfactor_status status, seed_sink *sink,
                        const char *scratch)
{
    const char *previous = "";
    for (uint64_t due = 1; due <= 64; status = pfactor_resume(ctx)) {
        require(status >= 0, "a job can run");
        const char *method = pfactor_step_method(pfactor_last_step(ctx));
        bool ended = status != PFACTOR_STEP_LIMIT, is_due = pfactor_steps(ctx) >= due;
        if (ended || is_due || strcmp(method, previous) != 0)
            emit_checkpoint(ctx, sink, scratch);
        if (ended)
            return;
        previous = method;
        due *= is_due ? 4 : 1;
    }
}

static void each_checkpoint(seed_sink *sink, const char *scratch)
{
    static const size_t sizes[] = {20, 72, 120};
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_set_step_limit(ctx, 1);
    uint64_t seed = 1;
    mpz_t n;
    mpz_init(n);
    for (int job = 0; job < JOBS; job++)
        for (size_t i = 0; i < PF_COUNT(sizes); i++) {
            draw_semiprime(n, NULL, &seed, sizes[i], sizes[i] / 2 - 2);
            emit_stages(ctx, start(ctx, job, n), sink, scratch);
        }
    mpz_clear(n);
    pfactor_ctx_free(ctx);
}

void each_seed(seed_sink *sink, const char *scratch)
{
    for (size_t i = 0; i < PF_COUNT(NUMBERS); i++)
        sink("numbers", (const uint8_t *)NUMBERS[i], strlen(NUMBERS[i]));
    for (size_t i = 0; i < PF_COUNT(TABLES); i++)
        sink("tables", (const uint8_t *)TABLES[i], strlen(TABLES[i]));
    static const uint8_t utf16[] = {0xff, 0xfe, '2', 0, 0x2f, 0x20, '3', 0, '\r', 0, '\n', 0};
    sink("tables", utf16, sizeof utf16);
    each_checkpoint(sink, scratch);
}
