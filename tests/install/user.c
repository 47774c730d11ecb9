/*
 * A user's program, in the common part of C99 and C++. It calls no GMP function, so -lpfactor is
 * enough, and it asks for threads, which any build must accept.
 */
#include <pfactor.h>

#include <stdio.h>

int main(void)
{
    pfactor_ctx *ctx = pfactor_ctx_new();
    mpz_ptr n = pfactor_int_new();
    pfactor_status status = pfactor_set_threads(ctx, 2);
    if (status == PFACTOR_OK)
        status = pfactor_int_parse(ctx, n, "2^101 - 1");
    if (status == PFACTOR_OK)
        status = pfactor_factor(ctx, n);
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++) {
        char text[40];
        pfactor_int_format(text, sizeof text, pfactor_factor_base(ctx, i));
        printf("%s%s", i ? " " : "", text);
    }
    puts(pfactor_error(ctx));
    pfactor_int_free(n);
    pfactor_ctx_free(ctx);
    return status != PFACTOR_OK;
}
