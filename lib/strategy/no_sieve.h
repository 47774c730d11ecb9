/* Until the sieve is written, no number is small enough for it. */
#include "ecm/ecm.h"
#define PF_SIQS_MAX_BITS 0
#define pfactor__siqs_method pfactor__ecm_method
#define pfactor__siqs_setup(job, env) PFACTOR_ERROR_LIMIT
