#include "io/envelope.h"

#include "base/memory.h"
#include "base/platform.h"

#include <inttypes.h>
#include <string.h>

/* As in PNG, the high bit and the line ends expose a transfer that treated the file as text. */
static const uint8_t SIGNATURE[] = {0x89, 'P', 'F', 'C', 'K', '\r', '\n', 0x1a};

enum { VERSION = 1, VERSION_AT = 8, LENGTH_AT = 12, HEADER_SIZE = 20, CHECKSUM_SIZE = 4 };

static uint32_t crc_table[256];

static void fill_crc_table(void)
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t crc = byte;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
        crc_table[byte] = crc;
    }
}

/* The CRC-32 of zlib and PNG. */
static uint32_t checksum(const uint8_t *data, size_t size)
{
    static pf_once once;
    pf_call_once(&once, fill_crc_table);
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++)
        crc = crc >> 8 ^ crc_table[(crc ^ data[i]) & 0xff];
    return ~crc;
}

static void store_little_endian(uint8_t *bytes, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static uint64_t load_little_endian(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++)
        value |= (uint64_t)bytes[i] << 8 * i;
    return value;
}

void pfactor__envelope_begin(pf_writer *writer)
{
    uint8_t header[HEADER_SIZE] = {0};
    memcpy(header, SIGNATURE, sizeof SIGNATURE);
    store_little_endian(header + VERSION_AT, 4, VERSION);
    pfactor__put_bytes(writer, header, sizeof header);
}

void pfactor__envelope_seal(pf_writer *writer)
{
    if (writer->failed)
        return;
    store_little_endian(writer->data + LENGTH_AT, 8, (uint64_t)writer->size + CHECKSUM_SIZE);
    uint8_t trailer[CHECKSUM_SIZE];
    store_little_endian(trailer, sizeof trailer, checksum(writer->data, writer->size));
    pfactor__put_bytes(writer, trailer, sizeof trailer);
}

pfactor_status pfactor__envelope_screen(pf_env *env, const uint8_t *data, size_t size)
{
    if (size == 0)
        return pfactor__fail(env, PFACTOR_ERROR_FORMAT, "the file is empty, not a checkpoint");
    if (memcmp(data, SIGNATURE, PF_MIN(size, sizeof SIGNATURE)) != 0)
        return pfactor__fail(env, PFACTOR_ERROR_FORMAT,
                             "the file is not a pfactor checkpoint, or was copied as text");
    if (size < HEADER_SIZE + CHECKSUM_SIZE)
        return pfactor__fail(env, PFACTOR_ERROR_FORMAT, "the checkpoint is truncated");
    uint64_t version = load_little_endian(data + VERSION_AT, 4);
    if (version != VERSION)
        return pfactor__fail(env, PFACTOR_ERROR_FORMAT,
                             "the checkpoint has format version %" PRIu64
                             ", and this release reads version %d",
                             version, VERSION);
    return PFACTOR_OK;
}

pfactor_status pfactor__envelope_open(pf_env *env, const uint8_t *data, size_t size,
                                      pf_reader *contents)
{
    pfactor_status status = pfactor__envelope_screen(env, data, size);
    if (status != PFACTOR_OK)
        return status;
    uint64_t length = load_little_endian(data + LENGTH_AT, 8);
    if (length != size)
        return pfactor__fail(env, PFACTOR_ERROR_FORMAT,
                             "the checkpoint is %s: it has %zu bytes and should have %" PRIu64,
                             size < length ? "truncated" : "too long", size, length);
    size -= CHECKSUM_SIZE;
    if (checksum(data, size) != load_little_endian(data + size, CHECKSUM_SIZE))
        return pfactor__bad_record(env, "its checksum does not match");
    *contents = (pf_reader){.data = data + HEADER_SIZE, .size = size - HEADER_SIZE};
    return PFACTOR_OK;
}
