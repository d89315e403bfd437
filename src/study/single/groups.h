/* The slip systems as a report shows them: those that behave alike once, and idle ones never. */
#ifndef CDT_STUDY_SINGLE_GROUPS_H
#define CDT_STUDY_SINGLE_GROUPS_H

#include "study/single/analysis.h"

/* One system's part of all systems' at the peak; NaN if they have none. */
typedef struct {
    double slip; /* accumulated in either sense */
    double gnds;
} Shares;

Shares groups_shares(const Curve *curve, size_t system);

typedef struct {
    size_t first, size; /* of its systems */
    int sign;           /* turns the first one's slip into the sense that a positive load drives */
    double share;       /* of the slip at the peak, all its systems together */
} SlipGroup;

typedef struct {
    SlipGroup items[MAX_SYSTEMS]; /* by falling share */
    size_t count;
} SlipGroups;

/* Those that slip somewhere on the curve's path. */
SlipGroups groups_find(const Analysis *analysis, const Curve *curve);

/* Whether the two are different systems of one group. */
bool groups_are_alike(const Analysis *analysis, size_t system, size_t other);

Phrase groups_plane(const Analysis *analysis, size_t system);     /* "(1 1 1)" */
Phrase groups_direction(const Analysis *analysis, size_t system); /* "[0 1 -1]" */
double groups_angle(const Analysis *analysis, size_t system);     /* of a planar one, in degrees */

/* "(1 1 1)[0 1 -1] and 3 alike", "30° and -30°". The text belongs to `report`. */
const char *groups_name(Report *report, const Analysis *analysis, const SlipGroup *group);

#endif
