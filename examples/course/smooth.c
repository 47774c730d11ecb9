/*
 * Draws a prime p of BITS bits whose p - 1 has no prime factor over FACTOR_BITS bits. Then it
 * builds a modulus from p and an ordinary prime of the same size, and breaks that with p - 1.
 */
#include <inttypes.h>
#include <pfactor.h>
#include <stdio.h>

enum { BREAKABLE_BITS = 26 }; /* beyond this the attack takes minutes */

static mpz_t p, q, n, m;

/* Prints p - 1, and sets m to its largest prime power. */
static void print_factors(const pfactor_ctx *ctx)
{
    printf("p - 1 =");
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++) {
        unsigned long exponent = (unsigned long)pfactor_factor_exponent(ctx, i);
        gmp_printf(exponent > 1 ? "%s %Zd^%lu" : "%s %Zd", i ? " *" : "",
                   pfactor_factor_base(ctx, i), exponent);
        mpz_pow_ui(q, pfactor_factor_base(ctx, i), exponent);
        if (mpz_cmp(q, m) > 0)
            mpz_set(m, q);
    }
    putchar('\n');
}

static pfactor_status attack(pfactor_ctx *ctx, unsigned factor_bits)
{
    mpz_set_ui(q, 3);
    mpz_mul_2exp(q, q, mpz_sizeinbase(p, 2) - 2);
    mpz_nextprime(q, q);
    if (mpz_cmp(q, p) == 0)
        mpz_nextprime(q, q);
    mpz_mul(n, p, q);
    gmp_printf("n = pq = %Zd\n", n);
    pfactor_status status = pfactor_pm1(ctx, n, (uint64_t)1 << factor_bits, m, 0, NULL);
    if (status == PFACTOR_OK)
        gmp_printf("p - 1 with K = 2^%u finds %Zd\n", factor_bits, pfactor_divisor(ctx));
    else if (status > 0)
        printf("p - 1 with K = 2^%u fails; %s\n", factor_bits, pfactor_error(ctx));
    return status < 0 ? status : PFACTOR_OK;
}

static pfactor_status run(pfactor_ctx *ctx, unsigned bits, unsigned factor_bits)
{
    pfactor_status status = pfactor_smooth_prime(ctx, bits, factor_bits);
    if (status != PFACTOR_OK)
        return status;
    mpz_set(p, pfactor_value(ctx, "p"));
    gmp_printf("p = %Zd\n", p);
    print_factors(ctx);
    if (factor_bits <= BREAKABLE_BITS)
        return attack(ctx, factor_bits);
    printf("p - 1 would need K = 2^%u, which is too long to show\n", factor_bits);
    return PFACTOR_OK;
}

int main(int argc, char **argv)
{
    if (argc < 3 || argc > 4) {
        fputs("usage: smooth BITS FACTOR_BITS [SEED]\n", stderr);
        return 1;
    }
    pfactor_ctx *ctx = pfactor_ctx_new();
    mpz_inits(p, q, n, m, NULL);
    unsigned arguments[3] = {0};
    const char *problem = NULL;
    for (int i = 1; i < argc && !problem; i++) {
        if (pfactor_int_parse(ctx, n, argv[i]) != PFACTOR_OK)
            problem = pfactor_error(ctx);
        else if (!mpz_fits_uint_p(n))
            problem = "an argument is negative or too large";
        arguments[i - 1] = (unsigned)mpz_get_ui(n);
    }
    if (!problem) {
        pfactor_set_seed(ctx, arguments[2]);
        if (run(ctx, arguments[0], arguments[1]) != PFACTOR_OK)
            problem = pfactor_error(ctx);
    }
    if (problem)
        fprintf(stderr, "smooth: %s\n", problem);
    pfactor_ctx_free(ctx);
    return problem != NULL;
}
