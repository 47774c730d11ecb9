/* Trial division from file to file: a table of primes, then of their products, then the factors. */
#include <pfactor.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: tables primes BOUND OUT        the primes below BOUND\n"
    "       tables products PRIMES T OUT   the primes of a file, multiplied T at a time\n"
    "       tables divide PRODUCTS N OUT   the factors of N; @FILE reads N from a file\n";

static pfactor_ctx *ctx;
static pfactor_primes *primes;
static pfactor_products *products;
static mpz_t number;

static void give_up(const char *why, const char *detail)
{
    fprintf(stderr, "tables: %s%s\n", why, detail);
    exit(1);
}

static pfactor_status check(pfactor_status status)
{
    if (status < 0)
        give_up(pfactor_error(ctx), "");
    return status;
}

static unsigned long read_count(const char *text)
{
    check(pfactor_int_parse(ctx, number, text));
    if (!mpz_fits_ulong_p(number))
        give_up("negative or too large: ", text);
    return mpz_get_ui(number);
}

static const char *file_text(const char *path)
{
    static char text[1 << 20]; /* three times the digits of the longest number */
    FILE *file = fopen(path, "rb");
    size_t length = file ? fread(text, 1, sizeof text - 1, file) : 0;
    if (!file || ferror(file))
        give_up("cannot read ", path);
    if (!feof(file) || strlen(text) != length)
        give_up("too long, or not UTF-8 text: ", path);
    fclose(file);
    return text;
}

int main(int argc, char **argv)
{
    ctx = pfactor_ctx_new();
    mpz_init(number);
    if (argc == 4 && strcmp(argv[1], "primes") == 0) {
        check(pfactor_primes_make(ctx, &primes, read_count(argv[2])));
        check(pfactor_primes_save(ctx, primes, argv[3]));
        printf("%zu primes\n", pfactor_primes_count(primes));
    } else if (argc == 5 && strcmp(argv[1], "products") == 0) {
        check(pfactor_primes_load(ctx, &primes, argv[2]));
        check(pfactor_products_make(ctx, &products, primes, read_count(argv[3])));
        check(pfactor_products_save(ctx, products, argv[4]));
        printf("%zu products\n", pfactor_products_count(products));
    } else if (argc == 5 && strcmp(argv[1], "divide") == 0) {
        check(pfactor_products_load(ctx, &products, argv[2]));
        check(pfactor_int_parse(ctx, number, argv[3][0] == '@' ? file_text(argv[3] + 1) : argv[3]));
        pfactor_status status = check(pfactor_trial_table(ctx, number, products));
        check(pfactor_factors_save(ctx, argv[4]));
        printf("%zu factors, %s\n", pfactor_factor_count(ctx),
               status == PFACTOR_OK ? "all prime" : "one of them composite");
    } else {
        fputs(usage, stderr);
        return 1;
    }
    pfactor_products_free(products);
    pfactor_primes_free(primes);
    pfactor_ctx_free(ctx);
    return 0;
}
