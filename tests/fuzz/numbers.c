#include "fuzz/targets.h"

#include "base/env.h"
#include "base/integer.h"

#include <string.h>

int fuzz_numbers(const uint8_t *data, size_t size)
{
    char *text = calloc(size + 1, 1), written[512];
    pfactor_ctx *ctx = pfactor_ctx_new();
    require(text && ctx, "there is memory");
    memcpy(text, data, size);
    mpz_t z, other;
    mpz_init_set_ui(z, 77);
    mpz_init(other);

    pfactor_status status = pfactor_int_parse(ctx, z, text);
    if (status != PFACTOR_OK) {
        require(status == PFACTOR_ERROR_FORMAT || status == PFACTOR_ERROR_LIMIT, "a known status");
        require(strstr(pfactor_error(ctx), "position "), "an error gives its position");
        require(mpz_cmp_ui(z, 77) == 0, "a failure leaves z alone");
    } else if (pf_bits(z) < 3 * sizeof written) {
        pfactor_int_format(written, sizeof written, z);
        require(pfactor_int_parse(ctx, other, written) == PFACTOR_OK && mpz_cmp(z, other) == 0,
                "a number reads back as it was written");
    }
    require(pf_bits(z) <= PF_MAX_BITS, "the size limit holds");
    if (status == PFACTOR_OK && mpz_set_str(other, text, 10) == 0)
        require(mpz_cmp(z, other) == 0, "plain decimal means what it means to GMP");

    mpz_clears(z, other, NULL);
    pfactor_ctx_free(ctx);
    free(text);
    return 0;
}
