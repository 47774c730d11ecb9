/* A list of factors as a text file. */
#include "context.h"
#include "io/file.h"
#include "tables/text.h"

/* Writes the number of which the list is a factorisation. */
static void put_subject(pf_writer *file, const pfactor_ctx *ctx)
{
    mpz_t n;
    mpz_init_set(n, ctx->job->n);
    if (ctx->job->method->purpose == PF_GENERATES)
        mpz_sub_ui(n, pfactor_value(ctx, "p"), 1);
    pfactor__put_big_decimal(file, n, "\n");
    mpz_clear(n);
}

pfactor_status pfactor_factors_save(pfactor_ctx *ctx, const char *path)
{
    static const char *const kinds[] = {"untested\n", "composite\n", "probable prime\n",
                                        "proven prime\n"};
    if (!ctx)
        return PFACTOR_ERROR_ARGUMENT;
    const pf_job *job = ctx->job;
    if (!job || (job->factors.count == 0 && job->method->purpose != PF_FACTORS))
        return pfactor__fail(&ctx->env, PFACTOR_ERROR_STATE, "there is no list of factors to save");

    pf_writer file = {0};
    pfactor__put_text(&file, "# pfactor factors version 1\n# n = ");
    put_subject(&file, ctx);
    pfactor__put_text(&file, "# factor\texponent\tkind\n");
    for (size_t i = 0; i < job->factors.count; i++) {
        const pf_factor *factor = &job->factors.items[i];
        pfactor__put_big_decimal(&file, factor->base, "\t");
        pfactor__put_decimal(&file, factor->exponent, "\t");
        pfactor__put_text(&file, kinds[factor->kind]);
    }
    pfactor__put_text(&file, "# end\n");
    return pfactor__write_file(&ctx->env, path, &file);
}
