/* Tables of primes and of products. */
#include "context.h"
#include "io/file.h"
#include "tables/files.h"

static pfactor_status require(pfactor_ctx *ctx, const void *pointer, const char *name)
{
    if (ctx && !pointer)
        pfactor__fail(&ctx->env, PFACTOR_ERROR_ARGUMENT, "%s is NULL", name);
    return ctx && pointer ? PFACTOR_OK : PFACTOR_ERROR_ARGUMENT;
}

/* Writes the file if it was `printed`, and frees it. */
static pfactor_status finish_save(pfactor_ctx *ctx, const char *path, pf_writer *file,
                                  pfactor_status printed)
{
    if (printed == PFACTOR_OK)
        return pfactor__write_file(&ctx->env, path, file);
    free(file->data);
    return printed;
}

pfactor_status pfactor_primes_make(pfactor_ctx *ctx, pfactor_primes **out, uint64_t bound)
{
    if (out)
        *out = NULL;
    pfactor_status status = require(ctx, out, "out");
    return status == PFACTOR_OK ? pfactor__primes_below(&ctx->env, out, bound) : status;
}

pfactor_status pfactor_primes_load(pfactor_ctx *ctx, pfactor_primes **out, const char *path)
{
    if (out)
        *out = NULL;
    pf_writer file = {0};
    pfactor_status status = require(ctx, out, "out");
    if (status == PFACTOR_OK)
        status = pfactor__read_file(&ctx->env, path, &file, pfactor__text_screen);
    if (status == PFACTOR_OK)
        status = pfactor__primes_parse(&ctx->env, out, &file);
    free(file.data);
    return status;
}

pfactor_status pfactor_primes_save(pfactor_ctx *ctx, const pfactor_primes *primes, const char *path)
{
    pf_writer file = {0};
    pfactor_status status = require(ctx, primes, "primes");
    if (status == PFACTOR_OK)
        status = pfactor__primes_print(&ctx->env, &file, primes);
    return finish_save(ctx, path, &file, status);
}

void pfactor_primes_free(pfactor_primes *primes)
{
    pfactor__primes_release(primes);
}

size_t pfactor_primes_count(const pfactor_primes *primes)
{
    return primes ? primes->count : 0;
}

uint64_t pfactor_primes_get(const pfactor_primes *primes, size_t i)
{
    return i < pfactor_primes_count(primes) ? primes->values[i] : 0;
}

pfactor_status pfactor_products_make(pfactor_ctx *ctx, pfactor_products **out,
                                     const pfactor_primes *primes, uint64_t t)
{
    if (out)
        *out = NULL;
    pfactor_status status = require(ctx, out, "out");
    if (status == PFACTOR_OK)
        status = require(ctx, primes, "primes");
    return status == PFACTOR_OK ? pfactor__products_of(&ctx->env, out, primes, t) : status;
}

pfactor_status pfactor_products_load(pfactor_ctx *ctx, pfactor_products **out, const char *path)
{
    if (out)
        *out = NULL;
    pf_writer file = {0};
    pfactor_status status = require(ctx, out, "out");
    if (status == PFACTOR_OK)
        status = pfactor__read_file(&ctx->env, path, &file, pfactor__text_screen);
    if (status == PFACTOR_OK)
        status = pfactor__products_parse(&ctx->env, out, &file);
    free(file.data);
    return status;
}

pfactor_status pfactor_products_save(pfactor_ctx *ctx, const pfactor_products *products,
                                     const char *path)
{
    pf_writer file = {0};
    pfactor_status status = require(ctx, products, "products");
    if (status == PFACTOR_OK)
        status = pfactor__products_print(&ctx->env, &file, products);
    return finish_save(ctx, path, &file, status);
}

void pfactor_products_free(pfactor_products *products)
{
    pfactor__products_release(products);
}

size_t pfactor_products_count(const pfactor_products *products)
{
    return products ? products->count : 0;
}

mpz_srcptr pfactor_products_get(const pfactor_products *products, size_t i)
{
    return i < pfactor_products_count(products) ? products->values[i] : NULL;
}
