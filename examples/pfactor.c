/* pfactor: prints the prime factors of numbers. doc/pfactor.1 is its manual. */
#include "cli/cli.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char HELP[] =
    "Usage: pfactor [OPTION]... [NUMBER]...\n"
    "Print the prime factors of each NUMBER, or of the numbers on standard input.\n"
    "A NUMBER may be an expression, such as '2^128+1' or '(10^71-1)/9'.\n"
    "\n"
    "  -h, --exponents    print a repeated factor as p^e\n"
    "  --json             print one JSON object a line\n"
    "  --lines            read one number or expression a line, spaces and all\n"
    "  --timeout SECONDS  give up on each number after this long (0: never)\n"
    "  --threads N        use up to N threads (default 1)\n"
    "  --seed N           seed the random choices (default 0)\n"
    "  --checkpoint FILE  save the work on one number in FILE, and resume from it\n"
    "  --help             print this help\n"
    "  --version          print the version and the arithmetic in use\n"
    "\n"
    "After a time-out or Ctrl-C, what is left shows as composite(N) or untested(N).\n"
    "Exit status: 0 if all is factored, 1 after an error, 2 after a time-out.\n";

enum { EXIT_TIMED_OUT = 2 };

static pfactor_ctx *ctx;
static mpz_t n;
static const char *checkpoint;
static bool by_lines, json, exponents;
static bool started, failed, timed_out;

static _Noreturn void refuse_usage(const char *subject, const char *cause)
{
    complain("%.80s: %s\nTry 'pfactor --help'.", subject, cause);
    exit(EXIT_FAILURE);
}

static _Noreturn void exit_after_printing(void)
{
    bool written = fflush(stdout) == 0 && !ferror(stdout);
    if (!written)
        complain("write error: %s", strerror(errno));
    exit(written ? EXIT_SUCCESS : EXIT_FAILURE);
}

static bool read_word(const char *text, uint64_t *value)
{
    const char *c = text;
    uint64_t sum = 0;
    for (; *c >= '0' && *c <= '9'; c++) {
        if (sum >= UINT64_MAX / 10 && (sum > UINT64_MAX / 10 || *c > '5'))
            return false;
        sum = 10 * sum + (unsigned)(*c - '0');
    }
    *value = sum;
    return c > text && !*c;
}

/* The value of the option `name`, after "=" or in the next argument; NULL for another option. */
static const char *option_value(char ***argument, const char *name)
{
    size_t length = strcspn(**argument, "=");
    if (length != strlen(name) || strncmp(**argument, name, length) != 0)
        return NULL;
    const char *value = (**argument)[length] ? **argument + length + 1 : *++*argument;
    if (!value || !*value)
        refuse_usage(name, "it needs a value");
    return value;
}

static void read_setting(char ***argument)
{
    const char *value;
    uint64_t word;
    if ((value = option_value(argument, "--timeout"))) {
        char *end;
        if (pfactor_set_time_limit(ctx, strtod(value, &end)) != PFACTOR_OK || *end)
            refuse_usage("--timeout", "it takes seconds, such as 30 or 0.5");
    } else if ((value = option_value(argument, "--threads"))) {
        if (!read_word(value, &word) || word > UINT32_MAX ||
            pfactor_set_threads(ctx, (unsigned)word) != PFACTOR_OK)
            refuse_usage("--threads", "it takes a whole number from 1 to 1024");
    } else if ((value = option_value(argument, "--seed"))) {
        if (!read_word(value, &word))
            refuse_usage("--seed", "it takes a whole number from 0 to 2^64 - 1");
        pfactor_set_seed(ctx, word);
    } else if ((value = option_value(argument, "--checkpoint"))) {
        checkpoint = value;
    } else {
        refuse_usage(**argument, "there is no such option");
    }
}

/* Moves the numbers to the front of argv, and counts them. -12 and -(2^7) are numbers. */
static size_t read_options(char **argv)
{
    size_t count = 0;
    bool options_ended = false;
    for (char **argument = argv + 1; *argument; argument++) {
        const char *text = *argument;
        if (options_ended || text[0] != '-' || strchr("0123456789([{ ", text[1])) {
            argv[count++] = *argument;
        } else if (strcmp(text, "--") == 0) {
            options_ended = true;
        } else if (strcmp(text, "-h") == 0 || strcmp(text, "--exponents") == 0) {
            exponents = true;
        } else if (strcmp(text, "--json") == 0) {
            json = true;
        } else if (strcmp(text, "--lines") == 0) {
            by_lines = true;
        } else if (strcmp(text, "--help") == 0) {
            fputs(HELP, stdout);
            exit_after_printing();
        } else if (strcmp(text, "--version") == 0) {
            printf("pfactor %s (%s)\n", pfactor_version(), pfactor_backend());
            exit_after_printing();
        } else {
            read_setting(&argument);
        }
    }
    return count;
}

static void refuse_token(const token *t, const char *cause)
{
    char place[32] = "", shown[41] = "";
    if (t->line)
        snprintf(place, sizeof place, "line %" PRIu64 ": ", t->line);
    size_t length = t->length < sizeof shown ? t->length : sizeof shown - 1;
    while (length > 0 && (t->text[length] & 0xc0) == 0x80) /* cut between characters */
        length--;
    for (size_t i = 0; i < length; i++)
        shown[i] = (unsigned char)t->text[i] < ' ' || t->text[i] == '\x7f' ? '?' : t->text[i];
    complain("%s'%s%s': %s", place, shown, length < t->length ? "..." : "", cause);
    failed = true;
}

/* Whether the text has only spaces, no-break spaces and byte-order marks. */
static bool is_blank(const char *text)
{
    for (size_t step = 1; step; text += step) {
        step = strspn(text, " \t\v\f");
        if (strncmp(text, u8"\ufeff", 3) == 0 || strncmp(text, u8"\u00a0", 2) == 0)
            step = *text == '\xc2' ? 2 : 3;
    }
    return !*text;
}

static void take_token(const token *t)
{
    uint64_t word;
    if (t->fault) {
        refuse_token(t, t->fault);
    } else if (!checkpoint && read_word(t->text, &word)) {
        print_word(word);
    } else if (t->line && is_blank(t->text)) {
        return;
    } else if (pfactor_int_parse(ctx, n, t->text) != PFACTOR_OK) {
        refuse_token(t, pfactor_error(ctx));
    } else if (checkpoint && started) {
        refuse_token(t, "a checkpoint holds one number, and this is a second");
    } else {
        started = true;
        outcome result = run_job(ctx, n, checkpoint);
        failed |= result == FAILED;
        timed_out |= result == TIMED_OUT;
    }
}

int main(int argc, char **argv)
{
    ctx = pfactor_ctx_new();
    if (!ctx) {
        complain("out of memory");
        return EXIT_FAILURE;
    }
    size_t count = argc > 0 ? read_options(argv) : 0;
    if (checkpoint && count > 1)
        refuse_usage("--checkpoint", "it takes one number at a time");
    set_format(json ? FORMAT_JSON : exponents ? FORMAT_EXPONENTS : FORMAT_PLAIN);
    mpz_init(n);
    cancel_on_signals(ctx);

    for (size_t i = 0; i < count && !stop_signal(); i++)
        take_token(&(token){.text = argv[i], .length = strlen(argv[i])});
    if (count == 0 && !read_input(by_lines, take_token, flush_output))
        failed = true;
    flush_output();

    cancel_on_signals(NULL);
    pfactor_ctx_free(ctx);
    mpz_clear(n);
    if (stop_signal()) {
        /* Ending by the signal lets a calling shell stop its script too. */
        signal(stop_signal(), SIG_DFL);
        raise(stop_signal());
    }
    return failed ? EXIT_FAILURE : timed_out ? EXIT_TIMED_OUT : EXIT_SUCCESS;
}
