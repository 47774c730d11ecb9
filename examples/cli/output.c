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

static inline void put(const char *text, size_t length)
{
    while (length > BUFFER - buffered) {
        size_t part = BUFFER - buffered;
        memcpy(buffer + buffered, text, part);
        buffered = BUFFER;
        write_buffer();
        text += part;
        length -= part;
    }
    memcpy(buffer + buffered, text, length);
    buffered += length;
}

static inline void put_text(const char *text)
{
    put(text, strlen(text));
}

/* A number in decimal. At least WORD_DIGITS bytes can be read at `digits`. */
typedef struct {
    const char *digits;
    size_t length;
} decimal;

static inline void put_decimal(decimal number)
{
    if (number.length > WORD_DIGITS || BUFFER - buffered < WORD_DIGITS) {
        put(number.digits, number.length);
        return;
    }
    memcpy(buffer + buffered, number.digits, WORD_DIGITS); /* a fixed size is much faster */
    buffered += number.length;
}

static inline decimal word_in_decimal(uint64_t n, char room[2 * WORD_DIGITS])
{
    char *first = room + WORD_DIGITS;
    do
        *--first = (char)('0' + n % 10);
    while (n /= 10);
    return (decimal){first, (size_t)(room + WORD_DIGITS - first)};
}

/* The result holds until the next call. */
static decimal integer_in_decimal(mpz_srcptr z)
{
    static char room[MAX_DIGITS];
    return (decimal){room, pfactor_int_format(room, sizeof room, z)};
}

static inline void put_word(uint64_t n)
{
    char room[2 * WORD_DIGITS] = "";
    put_decimal(word_in_decimal(n, room));
}

static inline void begin_line(decimal n, int sign, bool complete)
{
    if (style != FORMAT_JSON) {
        put_decimal(n);
        put(": -1", sign < 0 ? 4 : 1);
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
        put_text(" ");
        if (kind >= PFACTOR_KIND_PROBABLE_PRIME) {
            put_decimal(base);
        } else {
            put_text(KINDS[kind]);
            put_text("(");
            put_decimal(base);
            put_text(")");
        }
    }
    if (style == FORMAT_EXPONENTS && exponent > 1) {
        put_text("^");
        put_word(exponent);
    }
}

static inline void end_line(void)
{
    if (style == FORMAT_JSON)
        put_text("]}");
    put_text("\n");
}

static void print_queue(void)
{
    static pfactor_u64_factors factors[QUEUE];
    char room[2 * WORD_DIGITS] = "";
    pfactor_factor_u64_batch(factors, queue, queued);
    for (size_t i = 0; i < queued; i++) {
        begin_line(word_in_decimal(queue[i], room), queue[i] > 0, true);
        for (size_t j = 0; j < factors[i].count; j++)
            put_factor(j, word_in_decimal(factors[i].prime[j], room), factors[i].exponent[j],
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
    begin_line(integer_in_decimal(pfactor_input(ctx)), pfactor_sign(ctx), complete);
    for (size_t i = 0; i < pfactor_factor_count(ctx); i++)
        put_factor(i, integer_in_decimal(pfactor_factor_base(ctx, i)),
                   pfactor_factor_exponent(ctx, i), pfactor_factor_kind(ctx, i));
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
