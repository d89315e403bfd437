/* Miller indices of a cubic lattice, as people type them. Messages are as parameter_parse()'s. */
#ifndef CDT_INPUT_MILLER_H
#define CDT_INPUT_MILLER_H

#include "base/status.h"

typedef struct {
    int at[3];      /* without a common factor */
    bool is_family; /* written in <> or {} */
} Miller;

bool miller_parse(const char *text, Miller *self, Status *status);

/* "(1 -1 0)" or "[1 -1 0]" */
typedef struct {
    char text[48];
} MillerText;

MillerText miller_format(Miller self, bool is_plane);

bool miller_are_perpendicular(Miller one, Miller other);

/* These find indices perpendicular to `axis`: the lowest; low ones as near to `wish` as may be; and
 * a member of its family, which replaces `wish` if there is one. */
Miller miller_lowest_across(Miller axis, Miller wish);
Miller miller_nearest_across(Miller axis, Miller wish);
bool miller_find_member_across(Miller axis, Miller *wish);

#endif
