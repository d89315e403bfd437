/* A stored fit's table of values, read back to repeat the fit. */
#ifndef CDT_STUDY_COMMON_STORED_FIT_H
#define CDT_STUDY_COMMON_STORED_FIT_H

#include "study/common/stored.h"

#define STORED_FIT_FILE "data/fit.csv"

/* Puts the starting values in `self->start`, and adds the value of --free to the arguments unless
 * the table names no key. */
void stored_fit_read(StoredReport *self, const TextBuffer *text);

#endif
