#include "base/env.h"

#include "base/platform.h"

#include <stdarg.h>
#include <stdio.h>

bool pfactor__should_pause(const pf_env *env)
{
    return atomic_load_explicit(&env->cancelled, memory_order_relaxed) ||
           (env->deadline > 0 && pfactor__now() >= env->deadline);
}

pfactor_status pfactor__fail(pf_env *env, pfactor_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(env->message, sizeof env->message, format, arguments);
    va_end(arguments);
    return status;
}

pfactor_status pfactor__out_of_memory(pf_env *env)
{
    return pfactor__fail(env, PFACTOR_ERROR_MEMORY, "out of memory");
}

pfactor_status pfactor__check_memory(pf_env *env, double bytes, const char *what)
{
    if (bytes > (double)env->memory_limit)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT,
                             "%s would take %.0f bytes, over the memory limit of %.0f", what, bytes,
                             (double)env->memory_limit);
    if (bytes > (double)(SIZE_MAX / 2))
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT,
                             "%s would take %.0f bytes, more than this machine can address", what,
                             bytes);
    return PFACTOR_OK;
}

pfactor_status pfactor__check_number(pf_env *env, mpz_srcptr z, const char *name)
{
    if (!z)
        return pfactor__fail(env, PFACTOR_ERROR_ARGUMENT, "%s is NULL", name);
    size_t bits = mpz_sizeinbase(z, 2);
    if (bits > PF_MAX_BITS)
        return pfactor__fail(env, PFACTOR_ERROR_LIMIT, "%s has %zu bits, over the limit of %zu",
                             name, bits, PF_MAX_BITS);
    return PFACTOR_OK;
}
