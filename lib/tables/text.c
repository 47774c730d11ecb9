#include "tables/text.h"

#include "base/memory.h"
#include "integers/scanner.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef enum { UTF8, UTF16_LITTLE, UTF16_BIG } encoding;

/* Without a mark, UTF-16 shows itself by the zero half of its first ASCII character. */
static encoding encoding_of(const uint8_t *data, size_t size)
{
    if (size >= 2 && (memcmp(data, "\xff\xfe", 2) == 0 || memcmp(data, "\xfe\xff", 2) == 0))
        return data[0] == 0xff ? UTF16_LITTLE : UTF16_BIG;
    const uint8_t *zero = size % 2 || size == 0 ? NULL : memchr(data, 0, PF_MIN(size, 2));
    return !zero ? UTF8 : zero == data ? UTF16_BIG : UTF16_LITTLE;
}

pfactor_status pfactor__text_screen(pf_env *env, const uint8_t *data, size_t size)
{
    size_t unit = encoding_of(data, size) == UTF8 ? 1 : 2;
    for (size_t i = 0; i + unit <= PF_MIN(size, 16); i += unit)
        if (data[i] == 0 && data[i + unit - 1] == 0)
            return pfactor__fail(env, PFACTOR_ERROR_FORMAT,
                                 "line 1: the file is binary or UTF-32; save it as text in UTF-8 "
                                 "or UTF-16");
    return PFACTOR_OK;
}

/* Surrogates stay apart: nothing beyond U+FFFF has a meaning here. */
static void put_utf8(pf_writer *writer, unsigned code)
{
    uint8_t bytes[3] = {0xe0 | code >> 12, 0x80 | (code >> 6 & 0x3f), 0x80 | (code & 0x3f)};
    size_t first = code < 0x80 ? 2 : code < 0x800;
    if (first)
        bytes[first] = first == 2 ? code : 0xc0 | code >> 6;
    pfactor__put_bytes(writer, bytes + first, 3 - first);
}

static pfactor_status from_utf16(pf_env *env, pf_writer *file, bool big_endian)
{
    if (file->size % 2)
        return pfactor__fail(env, PFACTOR_ERROR_FORMAT,
                             "the UTF-16 text is truncated: it ends inside a character");
    pfactor_status status =
        pfactor__check_memory(env, 1.5 * (double)file->size, "decoding the file");
    if (status != PFACTOR_OK)
        return status;
    pf_writer text = {0};
    for (size_t i = 0; i < file->size && !text.failed; i += 2)
        put_utf8(&text, (unsigned)file->data[i + !big_endian] << 8 | file->data[i + big_endian]);
    free(file->data);
    *file = text;
    return PFACTOR_OK;
}

pfactor_status pfactor__text_open(pf_lines *lines, pf_env *env, pf_writer *file)
{
    pfactor_status status = pfactor__text_screen(env, file->data, file->size);
    encoding form = encoding_of(file->data, file->size);
    if (status == PFACTOR_OK && form != UTF8)
        status = from_utf16(env, file, form == UTF16_BIG);
    if (status != PFACTOR_OK)
        return status;
    pfactor__put_bytes(file, "", 1);
    if (file->failed)
        return pfactor__out_of_memory(env);
    *lines = (pf_lines){.env = env, .rest = (char *)file->data, .size = file->size};
    if (strlen(lines->rest) + 1 == file->size)
        return PFACTOR_OK;
    lines->line = 1;
    for (const char *c = lines->rest; *c; c++)
        lines->line += *c == '\n';
    return pfactor__line_error(lines, "a NUL byte: the file is damaged, or is not text");
}

size_t pfactor__blank_length(const char *text)
{
    if ((unsigned char)*text < 0x80)
        return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\x1a'; /* DOS's end */
    return strncmp(text, u8"\ufeff", 3) == 0 ? 3 : pfactor__wide_space(text);
}

static size_t blanks_length(const char *text)
{
    size_t length = 0;
    for (size_t blank; (blank = pfactor__blank_length(text + length)) > 0;)
        length += blank;
    return length;
}

char *pfactor__next_line(pf_lines *lines)
{
    while (*lines->rest) {
        char *start = lines->rest + blanks_length(lines->rest), *end = start, *c = start;
        while (*c && *c != '\n' && *c != '\r') {
            size_t blank = pf_is_digit(*c) ? 0 : pfactor__blank_length(c);
            c += blank ? blank : 1;
            end = blank ? end : c;
        }
        lines->rest = c + (*c != '\0') + (c[0] == '\r' && c[1] == '\n');
        lines->line++;
        *end = '\0';
        if (*start)
            return start;
    }
    return NULL;
}

pfactor_status pfactor__line_error(const pf_lines *lines, const char *format, ...)
{
    char cause[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return pfactor__fail(lines->env, PFACTOR_ERROR_FORMAT, "line %zu: %s", PF_MAX(lines->line, 1),
                         cause);
}

bool pfactor__take_word(const char **at, const char *word)
{
    const char *c = *at + blanks_length(*at);
    for (; *word; word++) {
        size_t length = *word == ' ' ? blanks_length(c) : *c == *word;
        if (length == 0)
            return false;
        c += length;
    }
    *at = c;
    return true;
}

bool pfactor__take_decimal(const char **at, uint64_t *value)
{
    const char *c = *at + blanks_length(*at);
    if (!pf_is_digit(*c))
        return false;
    uint64_t sum = 0;
    for (; pf_is_digit(*c); c++) {
        unsigned digit = (unsigned)(*c - '0');
        if (sum >= UINT64_MAX / 10 && (sum > UINT64_MAX / 10 || digit > UINT64_MAX % 10))
            return false;
        sum = 10 * sum + digit;
    }
    *value = sum;
    *at = c;
    return true;
}

pfactor_status pfactor__take_version(const pf_lines *lines, const char **at)
{
    uint64_t version;
    if (!pfactor__take_decimal(at, &version))
        return pfactor__line_error(lines, "the table's heading is damaged");
    if (version != 1)
        return pfactor__line_error(
            lines, "the table has format version %" PRIu64 ", and this release reads version 1",
            version);
    return PFACTOR_OK;
}

void pfactor__put_text(pf_writer *writer, const char *text)
{
    pfactor__put_bytes(writer, text, strlen(text));
}

void pfactor__put_decimal(pf_writer *writer, uint64_t value, const char *after)
{
    char digits[20];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + value % 10);
    while (value /= 10);
    pfactor__put_bytes(writer, digits + first, sizeof digits - first);
    pfactor__put_text(writer, after);
}

void pfactor__put_big_decimal(pf_writer *writer, mpz_srcptr z, const char *after)
{
    size_t room = writer->size + mpz_sizeinbase(z, 10) + 2;
    writer->failed = writer->failed || !pfactor__reserve(&writer->data, &writer->capacity, room, 1);
    if (!writer->failed)
        writer->size += strlen(mpz_get_str((char *)writer->data + writer->size, 10, z));
    pfactor__put_text(writer, after);
}

pfactor_status pfactor__text_reserve(pf_env *env, pf_writer *writer, double bytes)
{
    pfactor_status status = pfactor__check_memory(env, bytes, "writing the table");
    if (status == PFACTOR_OK &&
        !pfactor__reserve(&writer->data, &writer->capacity, (size_t)bytes, 1))
        return pfactor__out_of_memory(env);
    return status;
}
