/* A menu for trying numbers. It works on N, or asks for a number each time if there is none. */
#include <inttypes.h>
#include <pfactor.h>
#include <stdio.h>
#include <string.h>

enum { MOST_CONSTANTS = 20, MOST_ROWS = 1000, SECONDS = 60, LINE_SIZE = 1 << 19 };

static void print_factors(pfactor_ctx *ctx, mpz_srcptr n)
{
    pfactor_status status = pfactor_factor(ctx, n);
    if (status < 0) {
        puts(pfactor_error(ctx));
        return;
    }
    gmp_printf("%Zd =", n);
    const char *joint = " ";
    if (pfactor_sign(ctx) < 0 || pfactor_factor_count(ctx) == 0) {
        printf(" %d", pfactor_sign(ctx));
        joint = " * ";
    }
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++, joint = " * ") {
        gmp_printf("%s%Zd", joint, pfactor_factor_base(ctx, i));
        if (pfactor_factor_exponent(ctx, i) > 1)
            printf("^%" PRIu64, pfactor_factor_exponent(ctx, i));
    }
    puts(status == PFACTOR_OK ? "" : " (out of time: not every factor is prime)");
}

static pfactor_status walk(pfactor_ctx *ctx, mpz_srcptr n, int a)
{
    pfactor_status status = pfactor_rho(ctx, n, PFACTOR_RHO_FLOYD, a, NULL);
    if (status < 0)
        puts(pfactor_error(ctx));
    else if (status == PFACTOR_OK)
        gmp_printf("x^2 + %d: divisor %Zd at step %" PRIu64 "\n", a, pfactor_divisor(ctx),
                   pfactor_steps(ctx));
    else
        printf("x^2 + %d: %s at step %" PRIu64 "\n", a, pfactor_status_text(status),
               pfactor_steps(ctx));
    return status;
}

static void print_divisor(pfactor_ctx *ctx, mpz_srcptr n)
{
    for (int a = 1; a <= MOST_CONSTANTS; a++)
        if (walk(ctx, n, a) != PFACTOR_COLLAPSED)
            return;
    puts("Every constant collapses, so here is the factorisation.");
    print_factors(ctx, n);
}

static int print_row(const pfactor_step *step, void *user)
{
    (void)user;
    printf("%" PRIu64 ":", pfactor_step_index(step));
    for (size_t i = 0; i < pfactor_step_value_count(step); i++)
        gmp_printf(" %s = %Zd", pfactor_step_value_name(step, i), pfactor_step_value(step, i));
    putchar('\n');
    return pfactor_step_index(step) == MOST_ROWS;
}

static void print_table(pfactor_ctx *ctx, mpz_srcptr n)
{
    pfactor_set_callback(ctx, print_row, NULL, 1);
    walk(ctx, n, 1);
    pfactor_set_callback(ctx, NULL, NULL, 0);
}

/* The reply without its line ending, or NULL at the end of input. */
static const char *ask(const char *question)
{
    static char line[LINE_SIZE];
    puts(question);
    fflush(stdout);
    if (!fgets(line, sizeof line, stdin))
        return NULL;
    if (strlen(line) == sizeof line - 1) {
        puts("That line is too long.");
        return NULL;
    }
    line[strcspn(line, "\r\n")] = '\0';
    return line;
}

static void serve(pfactor_ctx *ctx, mpz_ptr n, const char *given)
{
    static void (*const actions[])(pfactor_ctx *, mpz_srcptr) = {print_divisor, print_factors,
                                                                 print_table};
    const char *reply;
    while ((reply = ask("1 one divisor   2 full factorisation   3 step-by-step table   4 quit"))) {
        reply += strspn(reply, " \t");
        int choice = *reply && !reply[1 + strspn(reply + 1, " \t")] ? *reply - '0' : 0;
        if (choice < 1 || choice > 4) {
            puts("Please type 1, 2, 3 or 4.");
            continue;
        }
        if (choice == 4 || !(reply = given ? given : ask("n?")))
            return;
        if (pfactor_int_parse(ctx, n, reply) == PFACTOR_OK)
            actions[choice - 1](ctx, n);
        else
            puts(pfactor_error(ctx));
    }
}

int main(int argc, char **argv)
{
    if (argc > 2) {
        fputs("usage: tester [N]\n", stderr);
        return 1;
    }
    pfactor_ctx *ctx = pfactor_ctx_new();
    pfactor_set_time_limit(ctx, SECONDS);
    mpz_t n;
    mpz_init(n);
    int failed = pfactor_int_parse(ctx, n, argc > 1 ? argv[1] : "1") != PFACTOR_OK;
    if (failed)
        fprintf(stderr, "tester: %s\n", pfactor_error(ctx));
    else
        serve(ctx, n, argv[1]);
    mpz_clear(n);
    pfactor_ctx_free(ctx);
    return failed;
}
