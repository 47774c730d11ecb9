#include "io/file.h"

#include "base/platform.h"

#include <errno.h>
#include <stdlib.h>

pfactor_status pfactor__read_file(pf_env *env, const char *path, pf_writer *contents,
                                  pfactor_status (*screen)(pf_env *, const uint8_t *, size_t))
{
    if (!path)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "path is NULL");
    FILE *file;
    uint64_t size;
    pfactor_status status = pfactor__open_file(env, path, &file, &size);
    if (status != PFACTOR_OK)
        return status;

    uint8_t block[4096];
    for (size_t got = sizeof block; status == PFACTOR_OK && got == sizeof block;) {
        got = fread(block, 1, sizeof block, file);
        if (ferror(file))
            status = pfactor__file_error(env, "read", path, errno);
        else if (screen && contents->size == 0)
            status = screen(env, block, got);
        if (contents->size + got > size)
            size = contents->size + got;
        if (status == PFACTOR_OK)
            status = pfactor__check_memory(env, (double)size, "reading the file");
        if (status == PFACTOR_OK)
            pfactor__put_bytes(contents, block, got);
        if (contents->failed)
            status = pfactor__out_of_memory(env);
    }
    fclose(file);
    return status;
}

pfactor_status pfactor__write_file(pf_env *env, const char *path, pf_writer *contents)
{
    pfactor_status status = contents->failed
                                ? pfactor__out_of_memory(env)
                                : pfactor__replace_file(env, path, contents->data, contents->size);
    free(contents->data);
    *contents = (pf_writer){0};
    return status;
}
