/* The outside of a checkpoint: signature, version, length and checksum around its contents. */
#ifndef PF_IO_ENVELOPE_H
#define PF_IO_ENVELOPE_H

#include "io/record.h"

/* `begin` goes before the contents in an empty writer, and `seal` after them. */
void pfactor__envelope_begin(pf_writer *writer);
void pfactor__envelope_seal(pf_writer *writer);

/* Judges a file by its first bytes. */
pfactor_status pfactor__envelope_screen(pf_env *env, const uint8_t *data, size_t size);

/* Checks a whole file and points `contents` inside it. */
pfactor_status pfactor__envelope_open(pf_env *env, const uint8_t *data, size_t size,
                                      pf_reader *contents);

#endif
