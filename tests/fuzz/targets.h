/*
 * The fuzz targets. Each has the signature of LLVMFuzzerTestOneInput, takes that name when it is
 * built as a fuzzer, and aborts if the library breaks a promise.
 */
#ifndef FUZZ_TARGETS_H
#define FUZZ_TARGETS_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int fuzz_numbers(const uint8_t *data, size_t size);
int fuzz_tables(const uint8_t *data, size_t size);
/* The input is what lies inside a checkpoint's envelope, so no checksum is in the way. */
int fuzz_checkpoints(const uint8_t *data, size_t size);

enum { FUZZ_MEMORY_LIMIT = 64 << 20 };

static inline void require(bool holds, const char *promise)
{
    if (!holds) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

#endif
