/* Writes the seeds into the folders numbers, tables and checkpoints of the current folder. */
#include "fuzz/seeds.h"
#include "fuzz/targets.h"

static void write_seed(const char *target, const uint8_t *data, size_t size)
{
    static unsigned count;
    char path[64];
    snprintf(path, sizeof path, "%s/seed-%u", target, count++);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0, path);
}

int main(void)
{
    each_seed(write_seed, "scratch");
    return remove("scratch");
}
