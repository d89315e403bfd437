/* The studies: cases in, a report description out. Each returns NULL on failure. What the user
 * must be warned of goes into `warnings`, as well as into the report's cautions. */
#ifndef CDT_STUDY_STUDY_H
#define CDT_STUDY_STUDY_H

#include "study/batch/studies.h"
#include "study/single/run.h"

#endif
