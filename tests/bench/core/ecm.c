/* ECM against GMP-ECM: curves a second, the share of curves that work, and replaying a find. */
#include "bench/harness.h"
#include "bench/versus_pari.h"

#if HAVE_ECM
#include <ecm.h>
#endif

enum { B1 = 11000, B2 = 1100000, FIRST_SIGMA = 1000 };

typedef struct {
    pfactor_ctx *ctx;
    mpz_t n, p, found;
    uint64_t seed;
} problem;

static void problem_init(problem *work)
{
    work->ctx = pfactor_ctx_new();
    work->seed = bench_seed();
    mpz_inits(work->n, work->p, work->found, NULL);
}

static void problem_clear(problem *work)
{
    mpz_clears(work->n, work->p, work->found, NULL);
    pfactor_ctx_free(work->ctx);
}

#if HAVE_ECM
/* One curve of GMP-ECM: Suyama's if `sigma` is given, or else its default and fastest kind. */
static bool peer_finds(problem *work, mpz_srcptr sigma, bool first_stage_only)
{
    ecm_params parameters;
    ecm_init(parameters);
    mpz_set_ui(parameters->B2, first_stage_only ? B1 - 1 : B2);
    if (sigma) {
        parameters->param = ECM_PARAM_SUYAMA;
        mpz_set(parameters->sigma, sigma);
    }
    int result = ecm_factor(work->found, work->n, B1, parameters);
    ecm_clear(parameters);
    bench_check(result >= 0, "GMP-ECM ran");
    bench_check(result == 0 || mpz_divisible_p(work->n, work->found), "GMP-ECM's find divides n");
    return result > 0;
}
#endif

enum { OUR_CURVES = 64, PEER_CURVES = 16 };

static double our_curves(void *user, unsigned round)
{
    problem *work = user;
    pfactor_set_seed(work->ctx, round);
    double start = bench_now();
    pfactor_status status = pfactor_ecm(work->ctx, work->n, B1, B2, OUR_CURVES);
    double seconds = bench_now() - start;
    bench_check(status == PFACTOR_NOT_FOUND && pfactor_steps(work->ctx) == OUR_CURVES,
                "every curve ran");
    return seconds / OUR_CURVES;
}

#if HAVE_ECM
static double peer_curves(void *user, unsigned round)
{
    (void)round;
    double start = bench_now();
    for (int i = 0; i < PEER_CURVES; i++)
        bench_check(!peer_finds(user, NULL, false), "every curve of GMP-ECM ran");
    return (bench_now() - start) / PEER_CURVES;
}
#else
static bench_side *const peer_curves = NULL;
#endif

static void curves_a_second(const bench_row *row)
{
    problem work;
    problem_init(&work);
    draw_semiprime(work.n, NULL, &work.seed, row->size[0], row->size[0] / 2);
    bench_compare(row, "GMP-ECM", our_curves, peer_curves, &work, 9, 1, "curve");
    problem_clear(&work);
}

#if HAVE_ECM
/* Runs the same curves on both sides, one by one, on planted primes of size[0] bits. */
static void same_curves(const bench_row *row)
{
    problem work;
    problem_init(&work);
    mpz_t sigma;
    mpz_init(sigma);
    unsigned finds[2][2] = {{0}}; /* by whether we found the prime, and whether the peer did */
    bool first_stage_only = row->size[2];
    for (uint32_t i = 0; i < row->size[1]; i++) {
        draw_semiprime(work.n, work.p, &work.seed, 192, row->size[0]);
        mpz_set_ui(sigma, FIRST_SIGMA + i);
        bool ours = pfactor_ecm_sigma(work.ctx, work.n, B1, first_stage_only ? B1 : B2, 1,
                                      FIRST_SIGMA + i) == PFACTOR_OK;
        bench_check(!ours || mpz_cmp(pfactor_divisor(work.ctx), work.p) == 0, "the planted prime");
        finds[ours][peer_finds(&work, sigma, first_stage_only)]++;
    }
    bench_print(row,
                "of %u curves, %u find the prime on both sides, %u only here, %u only in GMP-ECM",
                (unsigned)row->size[1], finds[1][1], finds[1][0], finds[0][1]);
    mpz_clear(sigma);
    problem_clear(&work);
}
#else
static void same_curves(const bench_row *row)
{
    bench_print(row, "GMP-ECM is not installed");
}
#endif

static void draw_unbalanced(const bench_row *row, mpz_ptr n, uint64_t *seed)
{
    draw_semiprime(n, NULL, seed, row->size[0] + 400, row->size[0]);
}

static void small_times_large(const bench_row *row)
{
    bench_versus_pari(row, draw_unbalanced, (unsigned)row->size[1], row->size[2]);
}

int main(int argc, char **argv)
{
    static const bench_row rows[] = {
        {"ecm/256", NULL, curves_a_second, 8, {256}, false},
        {"ecm/512", NULL, curves_a_second, 6, {512}, false},
        {"ecm/1024", NULL, curves_a_second, 0, {1024}, false},
        {"ecm/256/avx2", "avx2", curves_a_second, 0, {256}, false},
        {"ecm/512/avx2", "avx2", curves_a_second, 0, {512}, false},
        {"ecm/256/portable", "portable", curves_a_second, 1, {256}, false},
        {"ecm/512/portable", "portable", curves_a_second, 1, {512}, false},
        {"ecm/replay/first-stage", NULL, same_curves, 0, {40, 400, true}, false},
        {"ecm/replay/both-stages", NULL, same_curves, 0, {44, 400, false}, false},
        {"ecm/share-20-digit", NULL, same_curves, 0, {65, 8000, false}, true},
        {"factor/50-bit-prime", NULL, small_times_large, 30, {50, 5, 8}, false},
        {"factor/66-bit-prime", NULL, small_times_large, 30, {66, 5, 3}, true},
    };
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
