/* Standard input, in UTF-8 or UTF-16, cut into words or lines as it arrives. */
#include "cli.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

/* The longest token has room for the largest number, with a separator after every third digit. */
enum { BLOCK = 1 << 16, MAX_TOKEN = 1 << 22 };

typedef enum { UNKNOWN, UTF8, UTF16_LITTLE, UTF16_BIG } encoding;

typedef struct {
    bool by_lines;
    void (*take)(const token *);
    encoding encoding;
    token token;
    uint64_t line;
    char previous;
    bool refused; /* the token has been reported, and the rest of it is dropped */
    enum { PLAIN, AFTER_BACKSLASH, CONTINUED } joint;
} reader;

/* Blanks out the quotes round a cell of a CSV file, which may follow a byte-order mark. */
static void unquote(char *text)
{
    char *open = text + (strncmp(text, u8"\ufeff", 3) == 0 ? 3 : 0);
    open += strspn(open, " \t");
    char *close = *open == '"' ? strchr(open + 1, '"') : NULL;
    if (close && !close[1 + strspn(close + 1, " \t")])
        *open = *close = ' ';
}

static void end_token(reader *r)
{
    token *t = &r->token;
    t->text[t->length] = '\0';
    if (t->text[0] > '9' || t->text[0] < '0')
        unquote(t->text);
    if (t->length > 0 && !r->refused && !stop_signal())
        r->take(t);
    t->length = 0;
    t->fault = NULL;
    r->refused = false;
}

static void append(reader *r, char c)
{
    if (r->token.length == 0)
        r->token.line = r->line;
    if (r->token.length < MAX_TOKEN) {
        r->token.text[r->token.length++] = c;
    } else if (!r->refused) {
        r->token.fault = "it is over 4 MiB long, and a number has at most 2^20 bits";
        end_token(r);
        r->refused = true;
    }
}

/* White space ends a token, except around the line end that follows a backslash. */
static void take_space(reader *r, char c)
{
    bool half_of_crlf = c == '\n' && r->previous == '\r';
    bool ends_line = (c == '\n' || c == '\r') && !half_of_crlf;
    if (ends_line ? r->joint != AFTER_BACKSLASH : r->joint == PLAIN && !r->by_lines) {
        end_token(r);
        r->joint = PLAIN;
    } else if (r->token.length > 0 || !half_of_crlf) {
        append(r, c);
        r->joint = ends_line ? CONTINUED : r->joint;
    }
    r->line += ends_line;
}

static inline void take_byte(reader *r, char c)
{
    if (c == ' ' || (c >= '\t' && c <= '\r')) {
        take_space(r, c);
    } else if (c != '\x1a') { /* which ends a DOS file */
        if (c == '\0')
            r->token.fault = "it holds a NUL byte, so the input is not text in UTF-8 or UTF-16";
        append(r, c);
        r->joint = c == '\\' ? AFTER_BACKSLASH : PLAIN;
    }
    r->previous = c;
}

static void take_utf16(reader *r, unsigned code)
{
    if (code >= 0x800)
        take_byte(r, (char)(0xe0 | code >> 12));
    if (code >= 0x80)
        take_byte(r, (char)((code >= 0x800 ? 0x80 : 0xc0) | (code >> 6 & 0x3f)));
    take_byte(r, (char)(code >= 0x80 ? 0x80 | (code & 0x3f) : code));
}

/* UTF-16 shows itself by a byte-order mark, or by the zero half of an ASCII character. */
static encoding encoding_of(const unsigned char *start)
{
    if (start[1] == 0 || (start[0] == 0xff && start[1] == 0xfe))
        return UTF16_LITTLE;
    return start[0] == 0 || (start[0] == 0xfe && start[1] == 0xff) ? UTF16_BIG : UTF8;
}

/* Returns how many of the bytes it has used: all, or all but one. */
static size_t take_block(reader *r, const unsigned char *bytes, size_t size)
{
    size_t used = 0;
    if (r->encoding == UTF8)
        for (; used < size; used++)
            take_byte(r, (char)bytes[used]);
    for (bool big = r->encoding == UTF16_BIG; used + 1 < size; used += 2)
        take_utf16(r, (unsigned)bytes[used + !big] << 8 | bytes[used + big]);
    return used;
}

static bool is_binary(const unsigned char *start, size_t size)
{
    return (!start[0] && !start[1]) || (size >= 4 && !start[2] && !start[3]);
}

bool read_input(bool by_lines, void (*take)(const token *), void (*idle)(void))
{
    static unsigned char block[BLOCK];
    static char text[MAX_TOKEN + 1];
    reader r = {.by_lines = by_lines, .take = take, .token.text = text, .line = 1};
    size_t size = 0;
    for (; wait_for_input(); idle()) {
        ssize_t got = read(STDIN_FILENO, block + size, sizeof block - size);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR && errno != EAGAIN) {
            complain("cannot read standard input: %s", strerror(errno));
            return false;
        }
        size += got > 0 ? (size_t)got : 0;
        if (r.encoding == UNKNOWN && size >= 2) {
            if (is_binary(block, size)) {
                complain("standard input is binary or UTF-32; give text in UTF-8 or UTF-16");
                return false;
            }
            r.encoding = encoding_of(block);
        }
        size_t used = take_block(&r, block, size);
        memmove(block, block + used, size -= used);
    }
    if (size > 0 && r.encoding != UNKNOWN && !stop_signal()) {
        complain("standard input is UTF-16 that ends inside a character");
        return false;
    }
    if (size > 0)
        take_byte(&r, (char)block[0]);
    end_token(&r);
    return true;
}
