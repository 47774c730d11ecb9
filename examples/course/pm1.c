/* Pollard's p - 1, with the primes below K or with those of a file. */
#include <inttypes.h>
#include <pfactor.h>
#include <stdio.h>
#include <string.h>

static const char usage[] =
    "usage: pm1 N --k K [--b2 B2] [--m M] [--base A]\n"
    "       pm1 N --primes FILE   [--m M] [--base A]\n"
    "Each prime goes to its highest power that is at most M. The default M is K, or the file's\n"
    "largest prime, and `--m n` takes N. The default base is random, and the same in every run.\n";

enum { N, K, B2, M, BASE, PRIMES, ARGUMENTS };
static const char *const names[ARGUMENTS] = {"N", "--k", "--b2", "--m", "--base", "--primes"};
static const char *texts[ARGUMENTS];
static mpz_t numbers[ARGUMENTS];

/* Sorts the command line into `texts`; returns 0 if it does not fit the usage. */
static int sort_arguments(int argc, char **argv)
{
    if (argc % 2 != 0)
        return 0;
    texts[N] = argv[1];
    for (int i = 2; i < argc; i += 2) {
        int which = K;
        while (which < ARGUMENTS && strcmp(argv[i], names[which]) != 0)
            which++;
        if (which == ARGUMENTS || texts[which])
            return 0;
        texts[which] = which == M && strcmp(argv[i + 1], "n") == 0 ? texts[N] : argv[i + 1];
    }
    return texts[PRIMES] ? !texts[K] && !texts[B2] : texts[K] != NULL;
}

static int read_numbers(pfactor_ctx *ctx)
{
    for (int i = N; i < PRIMES; i++) {
        const char *problem = NULL;
        mpz_init(numbers[i]);
        if (texts[i] && pfactor_int_parse(ctx, numbers[i], texts[i]) != PFACTOR_OK)
            problem = pfactor_error(ctx);
        else if ((i == K || i == B2) && !mpz_fits_ulong_p(numbers[i]))
            problem = "negative or too large";
        if (problem) {
            fprintf(stderr, "pm1: %s: %s\n", names[i], problem);
            return 0;
        }
    }
    return 1;
}

static pfactor_status run(pfactor_ctx *ctx)
{
    mpz_srcptr m = texts[M] ? numbers[M] : NULL, base = texts[BASE] ? numbers[BASE] : NULL;
    if (!texts[PRIMES])
        return pfactor_pm1(ctx, numbers[N], mpz_get_ui(numbers[K]), m, mpz_get_ui(numbers[B2]),
                           base);
    pfactor_primes *primes;
    pfactor_status status = pfactor_primes_load(ctx, &primes, texts[PRIMES]);
    if (status == PFACTOR_OK)
        status = pfactor_pm1_table(ctx, numbers[N], primes, m, base);
    pfactor_primes_free(primes);
    return status;
}

int main(int argc, char **argv)
{
    if (!sort_arguments(argc, argv)) {
        fputs(usage, stderr);
        return 1;
    }
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_status status = PFACTOR_ERROR_ARGUMENT;
    if (read_numbers(ctx)) {
        status = run(ctx);
        if (status < 0)
            fprintf(stderr, "pm1: %s\n", pfactor_error(ctx));
        else if (status == PFACTOR_OK)
            gmp_printf("divisor %Zd after %" PRIu64 " primes\n", pfactor_divisor(ctx),
                       pfactor_steps(ctx));
        else if (status == PFACTOR_PRIME)
            puts("N is prime");
        else
            printf("no divisor after %" PRIu64 " primes; %s\n", pfactor_steps(ctx),
                   pfactor_error(ctx));
    }
    pfactor_ctx_free(ctx);
    return status < 0;
}
