/* Integer expressions, as doc/numbers.md describes them. */
#ifndef PF_INTEGERS_EXPRESSION_H
#define PF_INTEGERS_EXPRESSION_H

#include "base/env.h"

/* Sets z to the value of the whole text. After a failure z holds anything. */
pfactor_status pfactor__evaluate(pf_env *env, mpz_ptr z, const char *text);

#endif
