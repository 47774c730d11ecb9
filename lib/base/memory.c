#include "base/memory.h"

#include <stdint.h>
#include <string.h>

void *pfactor__alloc_aligned(size_t count, size_t item_size)
{
    if (count > SIZE_MAX / 2 / item_size)
        return NULL;
    return aligned_alloc(64, (count * item_size / 64 + 1) * 64);
}

bool pfactor__reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity)
        return true;
    size_t most = SIZE_MAX / 2 / item_size;
    if (needed > most)
        return false;
    size_t grown = PF_MIN(PF_MAX(needed, *capacity + *capacity / 2 + 8), most);
    void *array;
    memcpy(&array, array_address, sizeof array);
    array = realloc(array, grown * item_size);
    if (!array)
        return false;
    memcpy(array_address, &array, sizeof array);
    *capacity = grown;
    return true;
}
