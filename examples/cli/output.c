/* Standard output. Numbers that fit in a word wait in a queue, and are factored many at a time. */
#include "cli.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A number of 2^20 bits has 315,653 digits. */
enum { QUEUE = 1024, BUFFER = 1 << 16, WORD_DIGITS = 20, MAX_DIGITS = 320000 };

static format style;
static uint64_t queue[QUEUE];
static char buffer[BUFFER];
static size_t queued, buffered;

void set_format(format chosen)
{
    style = chosen;
}

static void write_buffer(void)
{
    struct pollfd output = {.fd = STDOUT_FILENO, .events = POLLOUT};
    static bool abandoned; /* a reader that has stalled must not keep a stopped program alive */
    for (size_t done = 0; done < buffered && !abandoned;) {
        size_t size = buffered - done;
        if (stop_signal()) {
            abandoned = poll(&output, 1, 1000) == 0;
            size = abandoned ? 0 : size > 512 ? 512 : size;
        }
        ssize_t written = write(STDOUT_FILENO, buffer + done, size);
        if (written >= 0) {
            done += (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&output, 1, 1000);
        } else if (errno != EINTR) {
            fprintf(stderr, "pfactor: write error: %s\n", strerror(errno));
            exit(EXIT_FAILURE);
        }
    }
    buffered = 0;
}

static inline void put_char(char c)
{
    if (buffered == BUFFER)
        write_buffer();
    buffer[buffered++] = c;
}

static void put_text(const char *text)
{
    for (; *text; text++)
        put_char(*text);
}

static inline void put_word(uint64_t n)
{
    if (BUFFER - buffered < WORD_DIGITS)
        write_buffer();
    size_t length = 1;
    for (uint64_t power = 10; length < WORD_DIGITS && n >= power; power *= 10)
        length++;
    buffered += length;
    char *digit = buffer + buffered;
    for (; n >= 10; n /= 10)
        *--digit = (char)('0' + n % 10);
    *--digit = (char)('0' + n);
}

/* A number to print: its digits, or if they are NULL a word. */
typedef struct {
    const char *digits;
    uint64_t word;
} decimal;

/* The result holds until the next call. */
static decimal in_decimal(mpz_srcptr z)
{
    static char room[MAX_DIGITS];
    pfactor_int_format(room, sizeof room, z);
    return (decimal){.digits = room};
}

static inline void put_decimal(decimal number)
{
    if (number.digits)
        put_text(number.digits);
    else
        put_word(number.word);
}

static inline void begin_line(decimal n, int sign, bool complete)
{
    if (style != FORMAT_JSON) {
        put_decimal(n);
        put_char(':');
        if (sign < 0)
            put_text(" -1");
        return;
    }
    put_text("{\"n\":\"");
    put_decimal(n);
    put_text(sign < 0 ? "\",\"sign\":-1" : sign ? "\",\"sign\":1" : "\",\"sign\":0");
    put_text(complete ? ",\"complete\":true" : ",\"complete\":false");
    put_text(",\"factors\":[");
}

static const char *const KINDS[] = {"untested", "composite", "probable prime", "proven prime"};

static void put_json_factor(size_t i, decimal base, uint64_t exponent, pfactor_kind kind)
{
    put_text(i ? ",{\"base\":\"" : "{\"base\":\"");
    put_decimal(base);
    put_text("\",\"exponent\":");
    put_word(exponent);
    put_text(",\"kind\":\"");
    put_text(KINDS[kind]);
    put_text("\"}");
}

static inline void put_factor(size_t i, decimal base, uint64_t exponent, pfactor_kind kind)
{
    if (style == FORMAT_JSON) {
        put_json_factor(i, base, exponent, kind);
        return;
    }
    for (uint64_t copies = style == FORMAT_PLAIN ? exponent : 1; copies > 0; copies--) {
        put_char(' ');
        if (kind >= PFACTOR_KIND_PROBABLE_PRIME) {
            put_decimal(base);
        } else {
            put_text(KINDS[kind]);
            put_char('(');
            put_decimal(base);
            put_char(')');
        }
    }
    if (style == FORMAT_EXPONENTS && exponent > 1) {
        put_char('^');
        put_word(exponent);
    }
}

static inline void end_line(void)
{
    if (style == FORMAT_JSON)
        put_text("]}");
    put_char('\n');
}

static void print_queue(void)
{
    static pfactor_u64_factors factors[QUEUE];
    pfactor_factor_u64_batch(factors, queue, queued);
    for (size_t i = 0; i < queued; i++) {
        begin_line((decimal){.word = queue[i]}, queue[i] > 0, true);
        for (size_t j = 0; j < factors[i].count; j++)
            put_factor(j, (decimal){.word = factors[i].prime[j]}, factors[i].exponent[j],
                       PFACTOR_KIND_PROVEN_PRIME);
        end_line();
    }
    queued = 0;
}

void print_word(uint64_t n)
{
    queue[queued++] = n;
    if (queued == QUEUE)
        print_queue();
}

void print_job(const pfactor_ctx *ctx, bool complete)
{
    print_queue();
    begin_line(in_decimal(pfactor_input(ctx)), pfactor_sign(ctx), complete);
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++)
        put_factor(i, in_decimal(pfactor_factor_base(ctx, i)), pfactor_factor_exponent(ctx, i),
                   pfactor_factor_kind(ctx, i));
    end_line();
}

void flush_output(void)
{
    print_queue();
    write_buffer();
}

void complain(const char *message, ...)
{
    flush_output();
    char line[1024];
    va_list arguments;
    va_start(arguments, message);
    vsnprintf(line, sizeof line, message, arguments);
    va_end(arguments);
    fprintf(stderr, "pfactor: %s\n", line);
}
