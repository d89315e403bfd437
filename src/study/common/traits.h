/* What a report has to explain beyond its test: the words that are true of its cases. */
#ifndef CDT_STUDY_COMMON_TRAITS_H
#define CDT_STUDY_COMMON_TRAITS_H

#include "input/setup.h"

/* A report on several cases has the traits of all of them. */
typedef enum {
    TRAIT_BEYOND_PAPER = 1 << 0, /* another crystal or test, no walls, or growing SSDs */
    TRAIT_WALLS = 1 << 1,        /* of the specimen, or of a measured sample */
    TRAIT_GROWING_SSDS = 1 << 2,
    TRAIT_SECOND_METHOD = 1 << 3, /* the layer method applies to some theory */
    TRAIT_BIAXIAL = 1 << 4,
} Trait;

unsigned traits_of(const Setup *setup);

/* What the hardening H is, to follow "the hardening H:". */
const char *traits_define_hardening(unsigned traits);

#endif
