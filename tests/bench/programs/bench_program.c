/* The pfactor program against GNU factor, from file to file, and against itself on more input. */
#include "bench/harness.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static FILE *empty_file(void)
{
    FILE *file = tmpfile();
    bench_check(file, "a temporary file");
    return file;
}

/* 1, 2, 3, ... or semiprimes of `bits` bits. */
static FILE *input_of(uint64_t count, size_t bits)
{
    FILE *file = empty_file();
    uint64_t seed = bench_seed();
    mpz_t n;
    mpz_init(n);
    for (uint64_t i = 1; i <= count; i++) {
        if (bits)
            draw_semiprime(n, NULL, &seed, bits, bits / 2);
        fprintf(file, "%" PRIu64 "\n", bits ? pf_get_u64(n) : i);
    }
    mpz_clear(n);
    bench_check(fflush(file) == 0, "writing the input");
    return file;
}

/* The seconds that a program takes, or 0 if it is not installed. */
static double run(const char *program, FILE *input, FILE *output)
{
    enum { NOT_INSTALLED = 127 };
    lseek(fileno(input), 0, SEEK_SET);
    double start = bench_now();
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(input), STDIN_FILENO);
        dup2(fileno(output), STDOUT_FILENO);
        execlp(program, program, (char *)NULL);
        _exit(NOT_INSTALLED);
    }
    int status = 1;
    bench_check(child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status), program);
    bench_check(status == 0 || WEXITSTATUS(status) == NOT_INSTALLED, program);
    double seconds = bench_now() - start;
    rewind(output);
    return status ? 0 : seconds;
}

/* Each number has its line, whose factors are prime and multiply to it. */
static void check_answers(FILE *input, FILE *output)
{
    char question[32], answer[256];
    for (rewind(input); fgets(question, sizeof question, input);) {
        bench_check(fgets(answer, sizeof answer, output), "a line for each number");
        char *at;
        uint64_t rest = strtoull(answer, &at, 10);
        bench_check(rest == strtoull(question, NULL, 10) && *at++ == ':', "the number");
        while (*at == ' ') {
            uint64_t p = strtoull(at, &at, 10);
            bench_check(pfactor_is_prime_u64(p) && rest % p == 0, "a prime factor");
            rest /= p;
        }
        bench_check(rest == 1, "all the factors");
    }
    rewind(output);
}

typedef struct {
    FILE *input, *our_output;
} contest;

static double ours(void *user, unsigned round)
{
    contest *c = user;
    if (c->our_output)
        fclose(c->our_output);
    c->our_output = empty_file();
    double seconds = run(PROGRAM, c->input, c->our_output);
    if (round == 0)
        check_answers(c->input, c->our_output);
    return seconds;
}

static double gnu(void *user, unsigned round)
{
    (void)round;
    contest *c = user;
    FILE *output = empty_file();
    double seconds = run("factor", c->input, output);
    char theirs[4096], mine[sizeof theirs];
    for (size_t size = 1; size > 0;) {
        size = fread(theirs, 1, sizeof theirs, output);
        bench_check(fread(mine, 1, sizeof mine, c->our_output) == size &&
                        memcmp(mine, theirs, size) == 0,
                    "the same bytes as GNU factor");
    }
    fclose(output);
    return seconds;
}

static void versus_gnu(const bench_row *row)
{
    contest c = {.input = input_of(row->size[0], (size_t)row->size[1])};
    bool installed = run("factor", input_of(1, 0), empty_file()) > 0;
    bench_compare(row, "GNU factor", ours, installed ? gnu : NULL, &c, 3, (double)row->size[0],
                  "number");
}

static void tenfold(const bench_row *row)
{
    enum { ROUNDS = 5 };
    contest small = {.input = input_of(row->size[0], (size_t)row->size[1])};
    contest large = {.input = input_of(10 * row->size[0], (size_t)row->size[1])};
    double ratios[ROUNDS];
    for (unsigned round = 0; round < ROUNDS; round++)
        ratios[round] = ours(&large, round) / ours(&small, round);
    bench_print(row, "ten times %" PRIu64 " numbers cost %.1fx", row->size[0],
                bench_median(ratios, ROUNDS));
}

int main(int argc, char **argv)
{
    static const bench_row rows[] = {
        {.name = "program/seq", .run = versus_gnu, .target = 1, .size = {10000000}},
        {.name = "program/semiprimes", .run = versus_gnu, .target = 15, .size = {3000, 64}},
        {.name = "program/tenfold", .run = tenfold, .size = {20000, 40}},
    };
    return bench_main(rows, PF_COUNT(rows), argc, argv);
}
