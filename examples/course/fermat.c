/* Fermat's method with multiplier K. After every L steps it asks whether to do L more. */
#include <ctype.h>
#include <inttypes.h>
#include <pfactor.h>
#include <stdio.h>

/* The first letter of the next line that is not blank, in upper case, or EOF. */
static int read_answer(void)
{
    char letter;
    if (scanf(" %c%*[^\n]", &letter) < 1)
        return EOF;
    return toupper((unsigned char)letter);
}

static int wants_more(const pfactor_ctx *ctx, unsigned long l)
{
    gmp_printf("No divisor in %" PRIu64 " steps, up to s = %Zd.\n", pfactor_steps(ctx),
               pfactor_value(ctx, "s"));
    int answer;
    do {
        printf("Do %lu more? (Y/N)\n", l);
        fflush(stdout);
        answer = read_answer();
    } while (answer != 'Y' && answer != 'N' && answer != EOF);
    return answer == 'Y';
}

static pfactor_status search(pfactor_ctx *ctx, mpz_srcptr n, unsigned long l, unsigned long k)
{
    pfactor_set_step_limit(ctx, l);
    pfactor_status status = pfactor_fermat(ctx, n, k);
    while (status == PFACTOR_STEP_LIMIT && wants_more(ctx, l))
        status = pfactor_resume(ctx);

    if (status == PFACTOR_OK && pfactor_steps(ctx) == 0)
        puts("N is even: divisor 2");
    else if (status == PFACTOR_OK)
        gmp_printf("Step %" PRIu64 ": s = %Zd, t = %Zd, divisor %Zd\n", pfactor_steps(ctx),
                   pfactor_value(ctx, "s"), pfactor_value(ctx, "t"), pfactor_divisor(ctx));
    else if (status >= 0)
        puts(status == PFACTOR_PRIME ? "N is prime" : "Stopped.");
    return status;
}

static int is_count(mpz_srcptr z)
{
    return mpz_sgn(z) > 0 && mpz_fits_ulong_p(z);
}

int main(int argc, char **argv)
{
    if (argc != 3 && argc != 4) {
        fputs("usage: fermat N L [K]    (K is 1 unless given)\n", stderr);
        return 1;
    }
    pfactor_ctx *ctx = pfactor_ctx_new();
    mpz_t n, l, k;
    mpz_inits(n, l, k, NULL);
    int parsed = pfactor_int_parse(ctx, n, argv[1]) == PFACTOR_OK &&
                 pfactor_int_parse(ctx, l, argv[2]) == PFACTOR_OK &&
                 pfactor_int_parse(ctx, k, argc > 3 ? argv[3] : "1") == PFACTOR_OK;
    const char *problem = NULL;
    if (parsed && !(is_count(l) && is_count(k)))
        problem = "L and K must be at least 1, and fit in a machine word";
    else if (!parsed || search(ctx, n, mpz_get_ui(l), mpz_get_ui(k)) < 0)
        problem = pfactor_error(ctx);
    if (problem)
        fprintf(stderr, "fermat: %s\n", problem);
    mpz_clears(n, l, k, NULL);
    pfactor_ctx_free(ctx);
    return problem != NULL;
}
