#include "support/support.h"

#include <ftw.h>

enum { RING = 8, PATH_SIZE = 1024 };

uint64_t scaled(uint64_t full, uint64_t quick)
{
    return getenv("PFACTOR_TEST_QUICK") ? quick : full;
}

int context_setup(void **state)
{
    *state = pfactor_ctx_new();
    return *state == NULL;
}

int context_teardown(void **state)
{
    pfactor_ctx_free(*state);
    return 0;
}

mpz_srcptr number(const char *decimal)
{
    static mpz_t ring[RING];
    static size_t used;
    if (used < RING)
        mpz_init(ring[used]);
    mpz_ptr z = ring[used++ % RING];
    assert_int_equal(mpz_set_str(z, decimal, 10), 0);
    return z;
}

static char scratch_folder[PATH_SIZE / 2];

static int remove_entry(const char *path, const struct stat *info, int type, struct FTW *position)
{
    (void)info, (void)type, (void)position;
    return remove(path);
}

static void remove_scratch_folder(void)
{
    nftw(scratch_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name)
{
    static char ring[RING][PATH_SIZE];
    static size_t used;
    if (used == 0) {
        const char *parent = getenv("TMPDIR");
        snprintf(scratch_folder, sizeof scratch_folder, "%s/pfactor-XXXXXX",
                 parent ? parent : "/tmp");
        assert_non_null(mkdtemp(scratch_folder));
        atexit(remove_scratch_folder);
    }
    char *path = ring[used++ % RING];
    snprintf(path, PATH_SIZE, "%s/%s", scratch_folder, name);
    return path;
}

size_t each_row(const char *file, void (*check)(char **fields, void *user), void *user)
{
    char path[PATH_SIZE], line[4096];
    snprintf(path, sizeof path, "%s/%s", TEST_DATA, file);
    FILE *stream = fopen(path, "r");
    assert_non_null(stream);
    size_t rows = 0;
    while (fgets(line, sizeof line, stream)) {
        if (line[0] == '#')
            continue;
        line[strcspn(line, "\n")] = '\0';
        char *fields[16] = {line};
        size_t count = 1;
        for (char *tab = strchr(line, '\t'); tab && count < PF_COUNT(fields);
             tab = strchr(tab, '\t')) {
            *tab++ = '\0';
            fields[count++] = tab;
        }
        check(fields, user);
        rows++;
    }
    fclose(stream);
    return rows;
}

void assert_mpz_equal(mpz_srcptr actual, mpz_srcptr expected)
{
    assert_non_null(actual);
    if (mpz_cmp(actual, expected) != 0) {
        gmp_fprintf(stderr, "got      %Zd\nexpected %Zd\n", actual, expected);
        fail();
    }
}

void assert_proper_divisor(const pfactor_ctx *ctx, mpz_srcptr n)
{
    mpz_srcptr d = pfactor_divisor(ctx);
    assert_true(d && mpz_cmp_ui(d, 1) > 0 && mpz_cmp(d, n) < 0 && mpz_divisible_p(n, d));
}

void assert_true_factors(const pfactor_ctx *ctx, mpz_srcptr n, bool complete)
{
    mpz_t product, power;
    mpz_init_set_si(product, pfactor_sign(ctx));
    mpz_init(power);
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++) {
        mpz_srcptr base = pfactor_factor_base(ctx, i);
        pfactor_kind kind = pfactor_factor_kind(ctx, i);
        assert_true(i ? mpz_cmp(base, pfactor_factor_base(ctx, i - 1)) > 0
                      : mpz_cmp_ui(base, 1) > 0);
        assert_true(pfactor_factor_exponent(ctx, i) > 0);
        if (kind != PFACTOR_KIND_UNTESTED)
            assert_int_equal(mpz_probab_prime_p(base, 1) != 0, kind != PFACTOR_KIND_COMPOSITE);
        assert_true(!complete || kind >= PFACTOR_KIND_PROBABLE_PRIME);
        mpz_pow_ui(power, base, (uint32_t)pfactor_factor_exponent(ctx, i));
        mpz_mul(product, product, power);
    }
    assert_mpz_equal(product, n);
    mpz_clears(product, power, NULL);
}

void assert_error_says(const pfactor_ctx *ctx, const char *words)
{
    if (!strstr(pfactor_error(ctx), words))
        fail_msg("\"%s\" does not say \"%s\"", pfactor_error(ctx), words);
}

pfactor_ctx *reloaded(pfactor_ctx *ctx)
{
    const char *path = scratch_path("reloaded");
    assert_int_equal(pfactor_save(ctx, path), PFACTOR_OK);
    pfactor_ctx_free(ctx);
    ctx = pfactor_ctx_new();
    assert_non_null(ctx);
    if (pfactor_load(ctx, path) != PFACTOR_OK)
        fail_msg("%s", pfactor_error(ctx));
    return ctx;
}
