/* What the library says of itself. */
#include "base/cpu.h"

#include <pfactor.h>

const char *pfactor_version(void)
{
    return PF_VERSION;
}

const char *pfactor_backend(void)
{
    return pfactor__backend_name(pfactor__backend());
}

const char *pfactor_status_text(pfactor_status status)
{
    switch (status) {
    case PFACTOR_OK: return "ok";
    case PFACTOR_STEP_LIMIT: return "step limit";
    case PFACTOR_TIME_LIMIT: return "time limit";
    case PFACTOR_STOPPED: return "stopped";
    case PFACTOR_NOT_FOUND: return "not found";
    case PFACTOR_COLLAPSED: return "collapsed";
    case PFACTOR_PRIME: return "prime";
    case PFACTOR_NOT_PRIME: return "not prime";
    case PFACTOR_ERROR_ARGUMENT: return "bad argument";
    case PFACTOR_ERROR_MEMORY: return "out of memory";
    case PFACTOR_ERROR_LIMIT: return "over a limit";
    case PFACTOR_ERROR_IO: return "input or output failed";
    case PFACTOR_ERROR_FORMAT: return "bad format";
    case PFACTOR_ERROR_STATE: return "wrong state";
    }
    return "unknown status";
}
