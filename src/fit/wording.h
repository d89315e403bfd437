/* Phrases that a fit's tables and findings share. Their text belongs to the report. */
#ifndef CDT_FIT_WORDING_H
#define CDT_FIT_WORDING_H

#include "fit/theory_fit.h"
#include "report/report.h"

/* A growing "A, B and C". Start from {0}. */
typedef struct {
    const char *but_last, *text;
    size_t count;
} Listing;

void listing_add(Listing *self, Report *report, const char *item);

const char *wording_theory(Report *report, const TheoryFit *fit); /* in quotes */
const char *wording_key(Report *report, ParameterId id);          /* its symbol, else its name */
const char *wording_standing(Standing standing);

/* "4.98 ± 0.021 MPa" or "0 MPa (at a bound)", in the unit of the report's inputs. */
const char *wording_value(Report *report, const Fitted *fitted, ParameterId id, bool with_unit);

#endif
