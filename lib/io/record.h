/*
 * The fields of a checkpoint, as bytes that mean the same on every machine. Failures are sticky,
 * so that a run of fields needs one check at its end.
 */
#ifndef PF_IO_RECORD_H
#define PF_IO_RECORD_H

#include "base/env.h"

/* Starts as all zeros; the owner frees `data`. It also serves as a growing buffer for text. */
typedef struct {
    uint8_t *data;
    size_t size, capacity;
    bool failed; /* memory ran out */
} pf_writer;

void pfactor__put_bytes(pf_writer *writer, const void *bytes, size_t size);
/* Seven bits a byte, low bits first; the top bit of a byte says that more follow. */
void pfactor__put_u64(pf_writer *writer, uint64_t value);
/* A u64 that holds twice the length in bytes, plus 1 if negative; then big-endian magnitude. */
void pfactor__put_int(pf_writer *writer, mpz_srcptr z);

typedef struct {
    const uint8_t *data;
    size_t size; /* what is left */
    bool failed; /* a field was cut short or out of range; every later one reads as 0 */
} pf_reader;

/* The next `size` bytes, or NULL. */
const uint8_t *pfactor__get_bytes(pf_reader *reader, uint64_t size);
/* Fails above `most`. For a count of items pass reader->size: each takes a byte or more. */
uint64_t pfactor__get_u64(pf_reader *reader, uint64_t most);
/* Fails over PF_MAX_BITS. */
void pfactor__get_int(pf_reader *reader, mpz_ptr z);
/* Fails outside [0, n). */
void pfactor__get_residue(pf_reader *reader, mpz_ptr z, mpz_srcptr n);

/* The error for a checkpoint whose contents are wrong in the way that `what` says. */
pfactor_status pfactor__bad_record(pf_env *env, const char *what);

#endif
