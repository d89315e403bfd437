/* Whether the file's strain and stress are those of the case's test: shear or axial, engineering
 * or tensor, total or partial. */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "measured/reading.h"
#include "measured/table/vocabulary.h"

enum {
    PREAMBLE_LINES = 500
};

typedef enum {
    SUGGESTS_NOTHING,
    SUGGESTS_AXIAL,
    SUGGESTS_SHEAR,
} Suggestion;

typedef struct {
    Suggestion kind;
    Words source; /* "column 2 “Ezz”" */
} Evidence;

static const Heading *heading_of(const Reading *self, AxisId axis)
{
    return &self->head.columns[self->sources[axis].column];
}

static Suggestion judge_heading(const char *text)
{
    ComponentKind component = vocabulary_component(text).kind;
    if (component == COMPONENT_SHEAR || vocabulary_mentions(text, TOPIC_SHEAR) ||
        vocabulary_mentions(text, TOPIC_SHEAR_SYMBOL))
        return SUGGESTS_SHEAR;
    return component == COMPONENT_NORMAL || vocabulary_mentions(text, TOPIC_AXIAL) ||
                   vocabulary_mentions(text, TOPIC_AXIAL_STRAIN)
               ? SUGGESTS_AXIAL
               : SUGGESTS_NOTHING;
}

/* The lines above the table, if they speak of only one kind of test. */
static Evidence judge_preamble(const Reading *self)
{
    Evidence found = {0};
    size_t end = self->head.line ? self->head.line : self->block->first_line;
    Place place = self->preamble;
    for (size_t i = 0; *place.text && place.line < end && i < PREAMBLE_LINES; i++) {
        size_t length = strcspn(place.text, "\n");
        char *line = text_copy_part(place.text, length);
        bool axial = vocabulary_mentions(line, TOPIC_AXIAL),
             shear = vocabulary_mentions(line, TOPIC_SHEAR);
        Suggestion kind = shear ? SUGGESTS_SHEAR : SUGGESTS_AXIAL;
        bool tells = axial != shear && !vocabulary_mentions(line, TOPIC_CONSTANT);
        if (tells && !found.kind)
            found =
                (Evidence){kind, reading_words("line %zu “%.60s”", place.line, text_trim(line))};
        free(line);
        if (tells && kind != found.kind)
            return (Evidence){0};
        place = (Place){place.text + length + (place.text[length] == '\n'), place.line + 1};
    }
    return found;
}

/* Plain headings count for more than the preamble, and that for more than a mere hint. Of two
 * headings that disagree, the one against `expected` is given. */
static Evidence find_evidence(const Reading *self, Suggestion expected)
{
    Evidence found = {0};
    for (AxisId axis = 0; axis < AXIS_COUNT; axis++) {
        Suggestion kind = judge_heading(heading_of(self, axis)->text);
        if (kind && (!found.kind || found.kind == expected))
            found = (Evidence){kind, reading_column(self, self->sources[axis].column)};
    }
    if (!found.kind)
        found = judge_preamble(self);
    for (AxisId axis = 0; axis < AXIS_COUNT && !found.kind; axis++)
        if (vocabulary_mentions(heading_of(self, axis)->text, TOPIC_AXIAL_HINT) ||
            vocabulary_mentions(heading_of(self, axis)->text, TOPIC_ELONGATION) ||
            (axis == AXIS_STRESS &&
             vocabulary_mentions(heading_of(self, axis)->text, TOPIC_ENGINEERING)))
            found = (Evidence){SUGGESTS_AXIAL, reading_column(self, self->sources[axis].column)};
    return found;
}

static Words test_hint(const Reading *self, TestId test)
{
    return reading_words(self->hints == HINT_OPTION ? "--test %s" : "loading.test = %s",
                         test_get(test)->name);
}

static bool take_as_stretch(Reading *self)
{
    const char *name = test_get(self->measured->test)->name;
    DataKey key = reading_option(self, DATA_SCHMID_FACTOR) ? DATA_SCHMID_FACTOR : DATA_SHEAR_STRAIN;
    if (reading_option(self, key)) {
        reading_ask(self, key, NULL);
        return status_reject(self->status,
                             "%s is for the shear tests only. In the test %s the data is taken as "
                             "it stands, as normal stress and strain: leave it out",
                             reading_hint(self, key, NULL).text, name);
    }
    Evidence evidence = find_evidence(self, SUGGESTS_AXIAL);
    if (evidence.kind == SUGGESTS_SHEAR)
        reading_caution(self,
                        "The test is %s, so the values were taken as normal stress and strain, but "
                        "%s suggests shear. If it is, give %s or %s.",
                        name, evidence.source.text, test_hint(self, TEST_ANTIPLANE_SHEAR).text,
                        test_get(TEST_PLANE_SHEAR)->name);
    return true;
}

static bool resolve_tension(Reading *self)
{
    if (reading_option(self, DATA_SHEAR_STRAIN)) {
        reading_ask(self, DATA_SHEAR_STRAIN, NULL);
        return status_reject(self->status,
                             "%s says that the file holds shear, and %s that it holds tension: "
                             "give only one of them",
                             reading_hint(self, DATA_SHEAR_STRAIN, NULL).text,
                             reading_hint(self, DATA_SCHMID_FACTOR, NULL).text);
    }
    double factor = data_section_number(self->section, DATA_SCHMID_FACTOR, 1);
    self->sources[AXIS_STRAIN].resolving = 1 / factor;
    self->sources[AXIS_STRESS].resolving = factor;
    self->measured->from_tension = true;
    reading_correction(self, false,
                       "Tension was resolved with the Schmid factor S = %s: τ = Sσ and γ = ε/S.",
                       number_short(factor, 6).text);
    Evidence evidence = find_evidence(self, SUGGESTS_AXIAL);
    if (evidence.kind == SUGGESTS_SHEAR)
        reading_caution(
            self, "A Schmid factor was applied, yet %s suggests shear. If it is, leave out %s.",
            evidence.source.text, reading_hint(self, DATA_SCHMID_FACTOR, NULL).text);
    return true;
}

static bool may_be_tensor_component(const char *text)
{
    bool by_symbol =
        vocabulary_mentions(text, TOPIC_AXIAL_STRAIN) && vocabulary_mentions(text, TOPIC_SHEAR);
    return (by_symbol || vocabulary_component(text).kind == COMPONENT_SHEAR ||
            vocabulary_mentions(text, TOPIC_TENSOR)) &&
           !vocabulary_mentions(text, TOPIC_ENGINEERING);
}

static bool take_as_shear(Reading *self)
{
    if (data_section_number(self->section, DATA_SHEAR_STRAIN, 0) != 0) {
        self->sources[AXIS_STRAIN].resolving = 2;
        reading_correction(self, false,
                           "The strain is a tensor component, and was doubled to give γ.");
    }
    if (reading_option(self, DATA_SHEAR_STRAIN))
        return true;
    Evidence evidence = find_evidence(self, SUGGESTS_SHEAR);
    if (evidence.kind == SUGGESTS_AXIAL)
        reading_caution(self,
                        "The values were taken as shear, but %s suggests an axial test, in tension "
                        "or compression. If so, give %s, or resolve it with a Schmid factor, as in "
                        "%s. If it is shear, give %s.",
                        evidence.source.text, test_hint(self, TEST_TENSION).text,
                        reading_hint(self, DATA_SCHMID_FACTOR, "0.408").text,
                        reading_hint(self, DATA_SHEAR_STRAIN, "engineering").text);
    else if (may_be_tensor_component(heading_of(self, AXIS_STRAIN)->text))
        reading_caution(self,
                        "The strain in %s was taken as γ, but may be a tensor component, which is "
                        "half of γ; codes differ in that. Give %s or %s.",
                        reading_column(self, self->sources[AXIS_STRAIN].column).text,
                        reading_hint(self, DATA_SHEAR_STRAIN, "tensor").text,
                        reading_hint(self, DATA_SHEAR_STRAIN, "engineering").text);
    return true;
}

static void doubt_partial_strain(Reading *self)
{
    if (!vocabulary_mentions(heading_of(self, AXIS_STRAIN)->text, TOPIC_PARTIAL_STRAIN))
        return;
    size_t column = self->sources[AXIS_STRAIN].column;
    Words name = reading_column(self, column);
    if (reading_option(self, DATA_STRAIN_COLUMN))
        reading_note(self, "As asked, %s stands for the total engineering strain.", name.text);
    else
        reading_caution(
            self,
            "The theories need the total engineering strain, which %s may not be. To "
            "take it all the same, give %s; or name another column.",
            name.text,
            reading_hint(self, DATA_STRAIN_COLUMN, reading_words("%zu", column + 1).text).text);
}

bool meaning_settle(Reading *self)
{
    self->sources[AXIS_STRAIN].resolving = self->sources[AXIS_STRESS].resolving = 1;
    doubt_partial_strain(self);
    if (test_get(self->measured->test)->stretches)
        return take_as_stretch(self);
    return reading_option(self, DATA_SCHMID_FACTOR) ? resolve_tension(self) : take_as_shear(self);
}
