/* Valid inputs, from which the fuzzers start. */
#ifndef FUZZ_SEEDS_H
#define FUZZ_SEEDS_H

#include <stddef.h>
#include <stdint.h>

/* `target` is "numbers", "tables" or "checkpoints". */
typedef void seed_sink(const char *target, const uint8_t *data, size_t size);

/* Makes every seed. Checkpoints pass through a file at `scratch`. */
void each_seed(seed_sink *sink, const char *scratch);

#endif
