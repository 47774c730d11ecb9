/* Integers to and from text and bytes. */
#include "base/integer.h"
#include "base/memory.h"
#include "context.h"
#include "integers/expression.h"

#include <string.h>

mpz_ptr pfactor_int_new(void)
{
    mpz_ptr z = malloc(sizeof *z);
    if (z)
        mpz_init(z);
    return z;
}

void pfactor_int_free(mpz_ptr z)
{
    if (z)
        mpz_clear(z);
    free(z);
}

pfactor_status pfactor_int_parse(pfactor_ctx *ctx, mpz_ptr z, const char *text)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    if (!z || !text)
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_ARGUMENT, "%s is NULL", z ? "text" : "z");
    mpz_t value;
    mpz_init(value);
    pfactor_status status = pfactor__evaluate(&ctx->env, value, text);
    if (status == PFACTOR_OK)
        mpz_swap(z, value);
    mpz_clear(value);
    return status;
}

size_t pfactor_int_format(char *buffer, size_t size, mpz_srcptr z)
{
    if (!buffer)
        size = 0;
    if (!z) {
        if (size)
            *buffer = '\0';
        return 0;
    }
    if (size >= mpz_sizeinbase(z, 10) + 2)
        return strlen(mpz_get_str(buffer, 10, z));
    return (size_t)gmp_snprintf(buffer, size, "%Zd", z);
}

pfactor_status pfactor_int_from_bytes(pfactor_ctx *ctx, mpz_ptr z, const uint8_t *bytes,
                                      size_t size, int negative)
{
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    if (!z || (!bytes && size))
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_ARGUMENT, "%s is NULL", z ? "bytes" : "z");
    for (; size && !*bytes; size--)
        bytes++;
    if (size > PF_MAX_BITS / 8)
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_LIMIT,
                             "a number of %zu bytes is over the limit of %zu bits", size,
                             PF_MAX_BITS);
    mpz_set_ui(z, 0);
    if (size)
        mpz_import(z, size, 1, 1, 0, 0, bytes);
    if (negative)
        mpz_neg(z, z);
    return PFACTOR_OK;
}

size_t pfactor_int_to_bytes(uint8_t *buffer, size_t size, mpz_srcptr z)
{
    size_t needed = z && mpz_sgn(z) ? (pf_bits(z) + 7) / 8 : 0;
    if (buffer && needed && needed <= size)
        mpz_export(buffer, NULL, 1, 1, 0, 0, z);
    return needed;
}

int pfactor_int_sign(mpz_srcptr z)
{
    return z ? mpz_sgn(z) : 0;
}
