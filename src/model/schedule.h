/* The one list of strains at which all theories of a problem are solved. */
#ifndef CDT_MODEL_SCHEDULE_H
#define CDT_MODEL_SCHEDULE_H

#include <stddef.h>

#include "model/problem.h"

typedef struct {
    double gamma;
    unsigned leg;  /* from 1 */
    bool ends_leg; /* gamma is the path's entry */
    bool has_profile;
    bool is_corner; /* of some theory's curve */
    bool is_stop;   /* one of the loading's */
} Strain;

typedef enum {
    CORNER_YIELD,         /* slip starts in a crystal free of GNDs: point A */
    CORNER_REVERSE_YIELD, /* frozen slip starts to move the other way: point C */
    CORNER_RESUMED_YIELD, /* frozen slip moves on the way it last did */
    CORNER_ANNIHILATION,  /* the last GNDs vanish: point D */
} CornerKind;

typedef struct {
    TheoryId theory;
    CornerKind kind;
    int way;    /* in which the strain passes it */
    size_t row; /* in the strains */
} ScheduledBend;

typedef struct {
    Strain *strains; /* row 0 is the virgin crystal at zero strain, in leg 1 */
    size_t count;
    ScheduledBend *bends; /* the corners known in advance, in the order of the path: all of
 a theory whose systems slip alike, else its first yield */
    size_t bend_count;
} Schedule;

void schedule_build(Schedule *self, const Problem *problem);
void schedule_free(Schedule *self);

#endif
