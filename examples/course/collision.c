/*
 * Can the sequence x -> x^2 + A from X0 split N at all? That is, are there j and k with
 * 1 < gcd(x[j] - x[k], N) < N? Comparing all pairs until the sequence repeats decides it.
 */
#include <pfactor.h>
#include <stdio.h>

static void answer(const pfactor_ctx *ctx, pfactor_status status)
{
    mpz_srcptr j = pfactor_value(ctx, "j"), k = pfactor_value(ctx, "k");
    if (status == PFACTOR_OK)
        gmp_printf("yes: x[%Zd] = %Zd and x[%Zd] = %Zd give the divisor %Zd\n", j,
                   pfactor_value(ctx, "a"), k, pfactor_value(ctx, "b"), pfactor_divisor(ctx));
    else if (status == PFACTOR_COLLAPSED)
        gmp_printf("no: every gcd is 1 until x[%Zd] = x[%Zd], and then the sequence repeats\n", j,
                   k);
    else
        puts("no: N is prime");
}

int main(int argc, char **argv)
{
    if (argc < 2 || argc > 4) {
        fputs("usage: collision N [A [X0]]    (A and X0 are 1 unless given)\n", stderr);
        return 1;
    }
    pfactor_ctx *ctx = pfactor_ctx_new();
    mpz_t n, a, x0;
    mpz_inits(n, a, x0, NULL);
    pfactor_status status = pfactor_int_parse(ctx, n, argv[1]);
    if (status == PFACTOR_OK)
        status = pfactor_int_parse(ctx, a, argc > 2 ? argv[2] : "1");
    if (status == PFACTOR_OK)
        status = pfactor_int_parse(ctx, x0, argc > 3 ? argv[3] : "1");
    int a_fits = mpz_fits_slong_p(a);
    if (status == PFACTOR_OK && a_fits)
        status = pfactor_rho(ctx, n, PFACTOR_RHO_TORTOISE, mpz_get_si(a), x0);

    if (status < 0 || !a_fits)
        fprintf(stderr, "collision: %s\n", a_fits ? pfactor_error(ctx) : "A is too large");
    else
        answer(ctx, status);
    mpz_clears(n, a, x0, NULL);
    pfactor_ctx_free(ctx);
    return status < 0 || !a_fits;
}
