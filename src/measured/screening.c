/* Leaving out the rows that are no deformation, and putting the rest in order. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "measured/legs.h"
#include "measured/reading.h"
#include "measured/suspects.h"

enum {
    MOST_PASSES = 3 /* one suspect may hide another */
};

static Trace trace_curve(const Measured *curve)
{
    return trace_of(curve->gamma, curve->stress_mpa, curve->count);
}

/* Whether any were, and at least two points remain. */
static bool omit_marked(Measured *curve, const unsigned char *marks)
{
    size_t kept = 0;
    for (size_t i = 0; i < curve->count; i++)
        kept += !marks[i];
    if (kept == curve->count || kept < 2)
        return false;
    kept = 0;
    for (size_t i = 0; i < curve->count; i++) {
        OmittedPoint point = {curve->gamma[i], curve->stress_mpa[i], curve->lines[i], marks[i]};
        if (marks[i]) {
            *MEMORY_APPEND(curve->omitted, curve->omitted_count) = point;
            continue;
        }
        curve->gamma[kept] = point.gamma;
        curve->stress_mpa[kept] = point.stress_mpa;
        curve->lines[kept++] = point.line;
    }
    curve->count = kept;
    return true;
}

/* Whether rows are out of order; their lines go to `lines`. */
static bool find_late(const Measured *curve, const Trace *trace, LineList *lines)
{
    unsigned char *marks = memory_alloc(curve->count, 1);
    bool late = order_mark_late(trace, marks);
    for (size_t i = 0; late && i < curve->count; i++)
        if (marks[i] == ORDER_LATE)
            line_list_add(lines, curve->lines[i]);
    free(marks);
    return late;
}

static bool omit_suspects(Measured *curve, Trace *trace,
                          void (*mark)(const Trace *, unsigned char *))
{
    unsigned char *marks = memory_alloc(curve->count, 1);
    mark(trace, marks);
    bool omitted = omit_marked(curve, marks);
    free(marks);
    if (omitted)
        *trace = trace_curve(curve);
    return omitted;
}

/* Points out of order would pass for wild ones, so it stops at those, and lists them. */
static bool screen(Measured *curve, LineList *late)
{
    Trace trace = trace_curve(curve);
    bool omitted = true;
    for (int pass = 0; pass < MOST_PASSES && omitted; pass++) {
        if (find_late(curve, &trace, late))
            return true;
        omitted = omit_suspects(curve, &trace, wild_mark);
    }
    omitted = false;
    for (int pass = 0; pass < MOST_PASSES && omit_suspects(curve, &trace, idle_mark); pass++)
        omitted = true;
    return omitted && find_late(curve, &trace, late);
}

static void sort(Reading *self, bool is_late)
{
    Legs legs;
    legs_find(&legs, self->measured);
    if (legs.count > 1 && !is_late)
        reading_caution(self,
                        "The strain turns back at line %u, and the stress leaves the curve there, "
                        "as in unloading. Sorting mixes such legs: give %s.",
                        self->measured->lines[legs.ends[0] - 1],
                        reading_hint(self, DATA_SORT, "none").text);
    legs_free(&legs);
    order_sort(self->measured, true);
    reading_correction(self, false, "The points were sorted by strain.");
    if (is_late)
        screen(self->measured, &(LineList){0});
}

static void tell_of_wild(Reading *self, const LineList *lines, const OmittedPoint *first)
{
    bool one = lines->count == 1;
    char *finding =
        text_format("%s far off the curve: %s, %s%s MPa at %s = %s.",
                    one ? "A row lies" : "Rows lie", line_list_words(lines).text,
                    one ? "with " : "the first with ", number_short(first->stress_mpa, 6).text,
                    reading_load(self)->symbol, number_short(first->gamma, 4).text);
    if (self->lines.count)
        reading_caution(self, "%s %s kept, as %s asks; give ranges that pass over %s.", finding,
                        one ? "It was" : "They were", reading_hint(self, DATA_LINES, NULL).text,
                        one ? "it" : "them");
    else
        reading_correction(self, true, "%s %s left out; to keep %s, give %s.", finding,
                           one ? "It was" : "They were", one ? "it" : "them",
                           reading_all_lines(self).text);
    free(finding);
}

static void tell_of_omitted(Reading *self, Omission reason)
{
    static const char *const signs[OMISSION_COUNT] = {
        [OMITTED_BEFORE_CONTACT] = "The strain moves without load at first, as before contact",
        [OMITTED_LIFTED_OFF] = "The strain moves on without load, as after lift-off",
        [OMITTED_BROKEN] = "The stress collapses while the strain goes on, as after fracture",
        [OMITTED_DETACHED] =
            "The strain stands still while the stress rises, as when an extensometer is taken off",
    };
    const Measured *curve = self->measured;
    const OmittedPoint *first = NULL;
    LineList lines = {0};
    for (size_t i = 0; i < curve->omitted_count; i++)
        if (curve->omitted[i].reason == reason) {
            first = first ? first : &curve->omitted[i];
            line_list_add(&lines, curve->omitted[i].line);
        }
    if (!first)
        return;
    if (reason == OMITTED_WILD)
        tell_of_wild(self, &lines, first);
    else if (reason == OMITTED_BY_LINES)
        reading_correction(self, false, "As %s asks, %s %s not read.",
                           reading_hint(self, DATA_LINES, NULL).text, line_list_words(&lines).text,
                           lines.count == 1 ? "was" : "were");
    else if (!self->lines.count)
        reading_correction(self, true, "%s: %s %s left out. To keep %s, give %s.", signs[reason],
                           line_list_words(&lines).text, lines.count == 1 ? "was" : "were",
                           lines.count == 1 ? "it" : "them", reading_all_lines(self).text);
}

static int compare_lines(const void *left, const void *right)
{
    const OmittedPoint *a = left, *b = right;
    return (a->line > b->line) - (a->line < b->line);
}

static bool is_sorted_by_strain(const Reading *self)
{
    return data_section_number(self->section, DATA_SORT, 0) != 0;
}

void screening_omit(Reading *self)
{
    Measured *curve = self->measured;
    int orientation = trace_orientation(curve->gamma, curve->stress_mpa, curve->count);
    reading_transform(self, (Transform){.stress_factor = orientation});
    LineList late = {0};
    bool is_late = screen(curve, &late);
    if (is_sorted_by_strain(self))
        sort(self, is_late);
    else if (is_late && !reading_option(self, DATA_SORT))
        reading_caution(self,
                        "The points are out of order: the strain falls back at %s, yet stays on "
                        "the curve. That was read as reversals. To put them in order, give %s.",
                        line_list_words(&late).text, reading_hint(self, DATA_SORT, "strain").text);
    self->is_out_of_order = is_late && !is_sorted_by_strain(self);
    reading_transform(self, (Transform){.stress_factor = orientation});
    if (curve->omitted_count > 0)
        qsort(curve->omitted, curve->omitted_count, sizeof *curve->omitted, compare_lines);
    for (Omission reason = OMITTED_BY_LINES; reason < OMISSION_COUNT; reason++)
        tell_of_omitted(self, reason);
}

void screening_restore(Reading *self)
{
    Measured *curve = self->measured;
    size_t count = curve->omitted_count;
    if (!self->lines.count)
        return;
    curve->omitted_count = 0;
    for (size_t i = 0; i < count; i++) {
        OmittedPoint point = curve->omitted[i];
        if (point.reason == OMITTED_BY_LINES) {
            curve->omitted[curve->omitted_count++] = point;
            continue;
        }
        curve->gamma[curve->count] = point.gamma;
        curve->stress_mpa[curve->count] = point.stress_mpa;
        curve->lines[curve->count++] = point.line;
    }
    if (curve->omitted_count < count)
        order_sort(curve, is_sorted_by_strain(self));
}
