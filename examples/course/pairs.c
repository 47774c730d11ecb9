/* Lists every way to write N as a difference of two squares. */
#include <pfactor.h>
#include <stdio.h>

static int print_pair(mpz_srcptr s, mpz_srcptr t, void *user)
{
    ++*(size_t *)user;
    gmp_printf("%Zd^2 - %Zd^2\n", s, t);
    return 0;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: pairs N\n", stderr);
        return 1;
    }
    pfactor_ctx *ctx = pfactor_ctx_new();
    mpz_t n;
    mpz_init(n);
    size_t count = 0;
    pfactor_status status = pfactor_int_parse(ctx, n, argv[1]);
    if (status == PFACTOR_OK)
        status = pfactor_factor(ctx, n);
    if (status == PFACTOR_OK)
        status = pfactor_fermat_pairs(ctx, print_pair, &count);
    if (status != PFACTOR_OK)
        fprintf(stderr, "pairs: %s\n", mpz_sgn(n) < 0 ? "N must be positive" : pfactor_error(ctx));
    else if (count == 0)
        puts("none: N is 2 mod 4");
    mpz_clear(n);
    pfactor_ctx_free(ctx);
    return status != PFACTOR_OK;
}
