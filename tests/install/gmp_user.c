/* A user's program that calls GMP itself, and counts on the build system to link it. */
#include <pfactor.h>

int main(void)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    mpz_t n;
    mpz_init(n);
    mpz_setbit(n, 101);
    mpz_sub_ui(n, n, 1);
    pfactor_status status = pfactor_factor(ctx, n);
    if (status == PFACTOR_OK)
        gmp_printf("%Zd %Zd\n", pfactor_factor_base(ctx, 0), pfactor_factor_base(ctx, 1));
    mpz_clear(n);
    pfactor_ctx_free(ctx);
    return status != PFACTOR_OK;
}
