/* Fitting parameters to a case's measured curves, for each compared theory. */
#ifndef CDT_FIT_FIT_H
#define CDT_FIT_FIT_H

#include "fit/free_keys.h"
#include "study/study.h"

/* `free_keys` is the value of --free. `fitted`, which may be NULL, receives the case with the first
 * theory's fitted values. Returns NULL on failure. */
Report *fit_study(const Case *typed, const char *free_keys, const StudyOptions *options,
                  Case *fitted, Status *status);

#endif
