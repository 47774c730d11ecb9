/*
 * Many arrays in one allocation. A function that lays them out runs twice: first with no memory,
 * which adds up the size, and then with that much.
 */
#ifndef PF_SIQS_CARVE_H
#define PF_SIQS_CARVE_H

#include "base/memory.h"

typedef struct {
    char *memory;
    size_t size;
} pf_carver;

static inline void *pf_carve(pf_carver *carver, size_t count, size_t item_size)
{
    void *array = carver->memory ? carver->memory + carver->size : NULL;
    carver->size += (count * item_size + 63) / 64 * 64;
    return array;
}

/* Goes from the first run to the second. The owner frees `memory`. */
static inline bool pf_carver_allocate(pf_carver *carver)
{
    carver->memory = pfactor__alloc_aligned(carver->size, 1);
    carver->size = 0;
    return carver->memory != NULL;
}

#endif
