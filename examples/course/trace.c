/* Prints any method's table, row by row. One callback serves them all. */
#include <inttypes.h>
#include <pfactor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: trace METHOD N [--steps LIMIT] [--every ROW] [--seed SEED] [OPTION VALUE]...\n"
    "  rho-random rho-tortoise rho-floyd-stored\n"
    "  rho-floyd rho-achilles rho-brent   --a 1  --x0 2\n"
    "  pm1 pp1                            --k 100  --m K  --b2 0  --base 3\n"
    "  pm1-table                          --k 100  --m PRIME  --base 3\n"
    "  fermat                             --k 1\n"
    "  trial                              --k 100\n"
    "  trial-table                        --k 100  --t 5\n"
    "  smooth-prime (N is its bits)       --factor-bits 16\n"
    "  ecm                                --b1 100  --b2 0  --curves 0\n"
    "  siqs factor\n"
    "The values shown are the defaults. LIMIT is 1000 unless given; 0 is no limit.\n";

enum { MOST_OPTIONS = 16 };

static pfactor_ctx *ctx;
static char **options; /* names and values in turn; a name is blanked once it has been read */
static int option_count;
static mpz_t n, values[MOST_OPTIONS];

static void refuse(const char *what, const char *why)
{
    fprintf(stderr, "trace: %s: %s\n", what, why);
    exit(1);
}

/* The option's value, or NULL if it was not given. */
static mpz_srcptr number(const char *name)
{
    for (int i = 0; i < option_count; i++) {
        if (strcmp(options[2 * i], name) != 0)
            continue;
        mpz_init_set(values[i], n); /* for the value "n", as in --m n */
        if (strcmp(options[2 * i + 1], "n") != 0 &&
            pfactor_int_parse(ctx, values[i], options[2 * i + 1]) != PFACTOR_OK)
            refuse(name, pfactor_error(ctx));
        options[2 * i] = "";
        return values[i];
    }
    return NULL;
}

static long integer(const char *name, long fallback)
{
    mpz_srcptr value = number(name);
    if (value && !mpz_fits_slong_p(value))
        refuse(name, "too large");
    return value ? mpz_get_si(value) : fallback;
}

static uint64_t count(const char *name, long fallback)
{
    long value = integer(name, fallback);
    if (value < 0)
        refuse(name, "must not be negative");
    return (uint64_t)value;
}

/* Call this when the method has read its options, and before it starts. */
static pfactor_ctx *ready(void)
{
    for (int i = 0; i < option_count; i++)
        if (*options[2 * i])
            refuse(options[2 * i], "not an option of this method, or given twice");
    return ctx;
}

static int print_row(const pfactor_step *step, void *user)
{
    static const char *heading = "";
    int width = *(const int *)user;
    if (strcmp(heading, pfactor_step_method(step)) != 0) {
        heading = pfactor_step_method(step);
        printf("%6s", "step");
        for (size_t i = 0; i < pfactor_step_value_count(step); i++)
            printf("  %*s", width, pfactor_step_value_name(step, i));
        printf("   (%s)\n", heading);
    }
    printf("%6" PRIu64, pfactor_step_index(step));
    for (size_t i = 0; i < pfactor_step_value_count(step); i++)
        gmp_printf("  %*Zd", width, pfactor_step_value(step, i));
    return putchar('\n') == EOF;
}

static pfactor_status run_rho(pfactor_rho_variant variant)
{
    long a = integer("--a", 1);
    mpz_srcptr x0 = number("--x0");
    return pfactor_rho(ready(), n, variant, a, x0);
}

static pfactor_status run_pm1(const char *method)
{
    static mpz_t three;
    mpz_init_set_ui(three, 3);
    uint64_t k = count("--k", 100);
    mpz_srcptr m = number("--m"), base = number("--base");
    if (strcmp(method, "pm1-table") != 0) {
        uint64_t b2 = count("--b2", 0);
        return (strcmp(method, "pm1") == 0 ? pfactor_pm1 : pfactor_pp1)(ready(), n, k, m, b2,
                                                                        base ? base : three);
    }
    pfactor_primes *primes;
    pfactor_status status = pfactor_primes_make(ready(), &primes, k);
    if (status == PFACTOR_OK)
        status = pfactor_pm1_table(ctx, n, primes, m, base ? base : three);
    pfactor_primes_free(primes);
    return status;
}

static pfactor_status run_trial_table(void)
{
    uint64_t k = count("--k", 100), t = count("--t", 5);
    pfactor_primes *primes;
    pfactor_products *products = NULL;
    pfactor_status status = pfactor_primes_make(ready(), &primes, k);
    if (status == PFACTOR_OK)
        status = pfactor_products_make(ctx, &products, primes, t);
    if (status == PFACTOR_OK)
        status = pfactor_trial_table(ctx, n, products);
    pfactor_products_free(products);
    pfactor_primes_free(primes);
    return status;
}

static pfactor_status run_smooth_prime(void)
{
    uint64_t factor_bits = count("--factor-bits", 16);
    if (mpz_sgn(n) < 0 || mpz_sizeinbase(n, 2) > 32 || factor_bits > UINT32_MAX)
        refuse("smooth-prime", "a number of bits is out of range");
    return pfactor_smooth_prime(ready(), (uint32_t)mpz_get_ui(n), (uint32_t)factor_bits);
}

static pfactor_status run(const char *method)
{
    static const char *const rho[] = {"rho-random", "rho-tortoise", "rho-floyd-stored",
                                      "rho-floyd",  "rho-achilles", "rho-brent"};
    for (int variant = PFACTOR_RHO_RANDOM; variant <= PFACTOR_RHO_BRENT; variant++)
        if (!strcmp(method, rho[variant]))
            return run_rho((pfactor_rho_variant)variant);
    if (!strcmp(method, "pm1") || !strcmp(method, "pp1") || !strcmp(method, "pm1-table"))
        return run_pm1(method);
    if (!strcmp(method, "fermat")) {
        uint64_t k = count("--k", 1);
        return pfactor_fermat(ready(), n, k);
    }
    if (!strcmp(method, "trial")) {
        uint64_t k = count("--k", 100);
        return pfactor_trial(ready(), n, k);
    }
    if (!strcmp(method, "trial-table"))
        return run_trial_table();
    if (!strcmp(method, "smooth-prime"))
        return run_smooth_prime();
    if (!strcmp(method, "ecm")) {
        uint64_t b1 = count("--b1", 100), b2 = count("--b2", 0), curves = count("--curves", 0);
        return pfactor_ecm(ready(), n, b1, b2, curves);
    }
    if (!strcmp(method, "siqs"))
        return pfactor_siqs(ready(), n);
    if (strcmp(method, "factor") != 0)
        refuse(method, "no such method; run trace alone for the list");
    return pfactor_factor(ready(), n);
}

static void print_outcome(pfactor_status status)
{
    printf("step %" PRIu64 ": ", pfactor_steps(ctx));
    if (pfactor_divisor(ctx))
        gmp_printf("divisor %Zd", pfactor_divisor(ctx));
    else
        printf("%s", status == PFACTOR_OK ? "done" : pfactor_status_text(status));
    printf(*pfactor_error(ctx) ? " (%s)\n" : "%s\n", pfactor_error(ctx));
    if (status == PFACTOR_OK && !pfactor_input(ctx))
        gmp_printf("p = %Zd, and p - 1 has:\n", pfactor_value(ctx, "p"));
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++)
        gmp_printf("factor %Zd^%" PRIu64 "%s\n", pfactor_factor_base(ctx, i),
                   pfactor_factor_exponent(ctx, i),
                   pfactor_factor_kind(ctx, i) < PFACTOR_KIND_PROBABLE_PRIME ? " (unfinished)"
                                                                             : "");
}

int main(int argc, char **argv)
{
    if (argc < 3 || argc % 2 == 0 || argc > 3 + 2 * MOST_OPTIONS) {
        fputs(usage, stderr);
        return 1;
    }
    options = argv + 3;
    option_count = (argc - 3) / 2;
    ctx = pfactor_ctx_new();
    mpz_init(n);
    if (pfactor_int_parse(ctx, n, argv[2]) != PFACTOR_OK)
        refuse("N", pfactor_error(ctx));

    int width = gmp_snprintf(NULL, 0, "%Zd", n);
    width = width < 7 ? 7 : width > 20 ? 20 : width;
    uint64_t every = count("--every", 1);
    pfactor_set_callback(ctx, every ? print_row : NULL, &width, every);
    pfactor_set_step_limit(ctx, count("--steps", 1000));
    pfactor_set_seed(ctx, count("--seed", 0));
    pfactor_status status = run(argv[1]);
    if (status < 0)
        refuse(argv[1], pfactor_error(ctx));
    print_outcome(status);
    pfactor_ctx_free(ctx);
    return 0;
}
