#include "io/record.h"

#include "base/integer.h"
#include "base/memory.h"

#include <string.h>

/* Appends `size` unset bytes and returns them, or NULL. */
static uint8_t *extend(pf_writer *writer, size_t size)
{
    if (writer->failed ||
        !pfactor__reserve(&writer->data, &writer->capacity, writer->size + size, 1)) {
        writer->failed = true;
        return NULL;
    }
    writer->size += size;
    return writer->data + writer->size - size;
}

void pfactor__put_bytes(pf_writer *writer, const void *bytes, size_t size)
{
    uint8_t *room = size ? extend(writer, size) : NULL;
    if (room)
        memcpy(room, bytes, size);
}

void pfactor__put_u64(pf_writer *writer, uint64_t value)
{
    uint8_t bytes[10];
    size_t size = 0;
    for (; value >= 0x80; value >>= 7)
        bytes[size++] = (uint8_t)(value | 0x80);
    bytes[size++] = (uint8_t)value;
    pfactor__put_bytes(writer, bytes, size);
}

void pfactor__put_int(pf_writer *writer, mpz_srcptr z)
{
    size_t size = mpz_sgn(z) ? (pf_bits(z) + 7) / 8 : 0;
    pfactor__put_u64(writer, 2 * (uint64_t)size + (mpz_sgn(z) < 0));
    uint8_t *room = size ? extend(writer, size) : NULL;
    if (room)
        mpz_export(room, NULL, 1, 1, 0, 0, z);
}

const uint8_t *pfactor__get_bytes(pf_reader *reader, uint64_t size)
{
    if (reader->failed || size > reader->size) {
        reader->failed = true;
        return NULL;
    }
    reader->data += size;
    reader->size -= (size_t)size;
    return reader->data - size;
}

uint64_t pfactor__get_u64(pf_reader *reader, uint64_t most)
{
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const uint8_t *byte = pfactor__get_bytes(reader, 1);
        if (!byte || (shift == 63 && *byte > 1))
            break;
        value |= (uint64_t)(*byte & 0x7f) << shift;
        if (value > most)
            break;
        if (*byte < 0x80)
            return value;
    }
    reader->failed = true;
    return 0;
}

void pfactor__get_int(pf_reader *reader, mpz_ptr z)
{
    uint64_t header = pfactor__get_u64(reader, 2 * (PF_MAX_BITS / 8) + 1);
    const uint8_t *bytes = pfactor__get_bytes(reader, header / 2);
    mpz_set_ui(z, 0);
    if (bytes)
        mpz_import(z, (size_t)(header / 2), 1, 1, 0, 0, bytes);
    if (header % 2)
        mpz_neg(z, z);
}

void pfactor__get_residue(pf_reader *reader, mpz_ptr z, mpz_srcptr n)
{
    pfactor__get_int(reader, z);
    if (mpz_sgn(z) < 0 || mpz_cmp(z, n) >= 0) {
        reader->failed = true;
        mpz_set_ui(z, 0);
    }
}

pfactor_status pfactor__bad_record(pf_env *env, const char *what)
{
    return pfactor__fail(env, PFACTOR_ERROR_FORMAT, "the checkpoint is damaged: %s", what);
}
