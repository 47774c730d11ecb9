/* Checked allocation. Everything from here is given back with free(). */
#ifndef PF_BASE_MEMORY_H
#define PF_BASE_MEMORY_H

#include <stdbool.h>
#include <stdlib.h>

#define PF_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PF_MIN(a, b) ((a) < (b) ? (a) : (b))
#define PF_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Uninitialised room for `count` items on a 64-byte boundary, or NULL. */
void *pfactor__alloc_aligned(size_t count, size_t item_size);

/*
 * Makes room for `needed` items in the array whose pointer is at `array_address`, growing it
 * geometrically. On failure the array is as it was.
 */
bool pfactor__reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size);

#endif
