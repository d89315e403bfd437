/* The sketch of a specimen: a section through the layer with its walls, its load and the traces of
 * its slip planes. It solves nothing, so the wizard can draw it at every key. */
#ifndef CDT_STUDY_COMMON_SPECIMEN_H
#define CDT_STUDY_COMMON_SPECIMEN_H

#include "model/crystal.h"
#include "report/drawing.h"

/* `length_scale` is Scales.length, or NaN. The caller frees it, or gives it to a report. */
Drawing *specimen_draw(const Crystal *crystal, double length_scale);

#endif
