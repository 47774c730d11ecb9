/* Runs all six variants of rho on each number, and sets their costs side by side. */
#include <inttypes.h>
#include <pfactor.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

static const char usage[] = "usage: compare [--steps 10^7] [--a 1] [--x0 2] N...\n";

static void print_row(const pfactor_ctx *ctx, pfactor_status status, double milliseconds)
{
    printf("%-16s %9" PRIu64, pfactor_method(ctx), pfactor_steps(ctx));
    for (int kind = PFACTOR_COST_EVALUATIONS; kind <= PFACTOR_COST_STORED; kind++)
        printf(" %9" PRIu64, pfactor_cost(ctx, (pfactor_cost_kind)kind));
    uint64_t element_bytes = (mpz_sizeinbase(pfactor_input(ctx), 2) + 63) / 64 * 8;
    printf(" %9" PRIu64 " %9.3f  ", pfactor_cost(ctx, PFACTOR_COST_STORED) * element_bytes,
           milliseconds);
    if (status == PFACTOR_OK)
        gmp_printf("%Zd\n", pfactor_divisor(ctx));
    else
        printf("%s\n", pfactor_status_text(status));
}

/* Returns NULL, or what is wrong with n. */
static const char *compare(pfactor_ctx *ctx, mpz_srcptr n, long a, mpz_srcptr x0)
{
    if (mpz_cmp_ui(n, 2) < 0)
        return "N must be at least 2";
    gmp_printf("n = %Zd\n", n);
    printf("%-16s %9s %9s %9s %9s %9s %9s %9s  %s\n", "variant", "steps", "f", "mults", "gcds",
           "stored", "bytes", "ms", "result");
    for (int variant = PFACTOR_RHO_RANDOM; variant <= PFACTOR_RHO_BRENT; variant++) {
        clock_t start = clock();
        pfactor_status status = pfactor_rho(ctx, n, (pfactor_rho_variant)variant, a, x0);
        if (status < 0 && status != PFACTOR_ERROR_LIMIT) /* the memory limit is a result too */
            return pfactor_error(ctx);
        print_row(ctx, status, 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC);
    }
    return NULL;
}

/* Returns NULL, or what is wrong with the option. */
static const char *take_option(pfactor_ctx *ctx, const char *name, mpz_srcptr value, long *a,
                               mpz_ptr x0)
{
    if (strcmp(name, "--x0") == 0)
        mpz_set(x0, value);
    else if (strcmp(name, "--a") != 0 && strcmp(name, "--steps") != 0)
        return "the options are --steps, --a and --x0";
    else if (!mpz_fits_slong_p(value))
        return "too large";
    else if (strcmp(name, "--a") == 0)
        *a = mpz_get_si(value);
    else if (mpz_sgn(value) < 0)
        return "must not be negative";
    else
        pfactor_set_step_limit(ctx, mpz_get_ui(value));
    return NULL;
}

int main(int argc, char **argv)
{
    int first_number = 1;
    while (first_number < argc && strncmp(argv[first_number], "--", 2) == 0)
        first_number += 2;
    if (first_number >= argc) {
        fputs(usage, stderr);
        return 1;
    }
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_set_step_limit(ctx, 10000000);
    long a = 1;
    mpz_t value, x0;
    mpz_init(value);
    mpz_init_set_ui(x0, 2);
    const char *problem = NULL;
    for (int i = 1; i < argc && !problem; i++) {
        const char *word = argv[i];
        int is_option = i < first_number;
        if (pfactor_int_parse(ctx, value, argv[i += is_option]) != PFACTOR_OK)
            problem = pfactor_error(ctx);
        else
            problem =
                is_option ? take_option(ctx, word, value, &a, x0) : compare(ctx, value, a, x0);
        if (problem)
            fprintf(stderr, "compare: %s: %s\n", word, problem);
    }
    mpz_clears(value, x0, NULL);
    pfactor_ctx_free(ctx);
    return problem != NULL;
}
