/* Whole files to and from memory. */
#ifndef PF_IO_FILE_H
#define PF_IO_FILE_H

#include "io/record.h"

/*
 * Reads a file into an empty writer, which the caller frees in any case. It refuses one over the
 * memory limit. `screen`, unless NULL, sees the first block (4 KiB or the whole file), so that a
 * foreign file is refused before the rest is read.
 */
pfactor_status pfactor__read_file(pf_env *env, const char *path, pf_writer *contents,
                                  pfactor_status (*screen)(pf_env *, const uint8_t *, size_t));

/* Replaces a file with a writer's bytes, or reports that the writer failed. Frees them. */
pfactor_status pfactor__write_file(pf_env *env, const char *path, pf_writer *contents);

#endif
