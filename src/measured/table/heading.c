#include "measured/table/heading.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "measured/table/vocabulary.h"

Role heading_role_of_words(const char *text)
{
    if (vocabulary_mentions(text, TOPIC_OTHER_QUANTITY))
        return ROLE_OTHER;
    bool strain = vocabulary_mentions(text, TOPIC_STRAIN),
         stress = vocabulary_mentions(text, TOPIC_STRESS);
    if (strain || stress)
        return strain == stress ? ROLE_UNKNOWN : strain ? ROLE_STRAIN : ROLE_STRESS;
    Component component = vocabulary_component(text);
    if (component.kind != COMPONENT_NONE)
        return component.of_stress ? ROLE_STRESS : ROLE_STRAIN;
    if (vocabulary_mentions(text, TOPIC_DISPLACEMENT))
        return ROLE_DISPLACEMENT;
    return vocabulary_mentions(text, TOPIC_FORCE) ? ROLE_FORCE : ROLE_UNKNOWN;
}

/* The text of that length, trimmed, for the caller to free. */
static char *trimmed_part(const char *text, size_t length)
{
    char *part = text_copy_part(text, length), *trimmed = text_copy(text_trim(part));
    free(part);
    return trimmed;
}

/* Where the brackets open that end the text; NULL if it does not end in a bracket. */
static const char *final_brackets(const char *text)
{
    static const char closing[] = ")]}>", opening[] = "([{<";
    const char *close = *text ? strchr(closing, text[strlen(text) - 1]) : NULL;
    return close ? strrchr(text, opening[close - closing]) : NULL;
}

static char *without_brackets(const char *text)
{
    char *trimmed = trimmed_part(text, strlen(text));
    if (final_brackets(trimmed) != trimmed)
        return trimmed;
    char *inner = trimmed_part(trimmed + 1, strlen(trimmed) - 2);
    free(trimmed);
    return inner;
}

void heading_set_unit(Heading *self, const char *text)
{
    char *unit = without_brackets(text);
    if (*unit == '\0') {
        free(unit);
        return;
    }
    free(self->unit);
    self->unit = unit;
    if (!units_parse_unit(unit, &self->dimension, &self->to_si))
        self->to_si = 0;
}

static bool is_known_unit(const char *text)
{
    Dimension dimension;
    double to_si;
    return *text &&
           (units_parse_unit(text, &dimension, &to_si) || vocabulary_has(text, TOPIC_OTHER_UNIT));
}

bool heading_is_unit(const char *text)
{
    char *unit = without_brackets(text);
    bool known = is_known_unit(unit);
    free(unit);
    return known;
}

/* Where a unit starts in "stress / MPa", "stress_mpa" or "strain%"; NULL if there is none. A
 * number alone is a channel's, as in "Strain 1", and so are most letters: "Stress A". */
static const char *unit_suffix(const char *text)
{
    enum {
        LONGEST_UNIT = 24
    };
    size_t length = strlen(text);
    for (size_t i = length > LONGEST_UNIT ? length - LONGEST_UNIT : 1; i < length; i++) {
        bool starts_word =
            strchr(" _/,:.\n", text[i - 1]) || text[i] == '%' || strcmp(text + i + 1, "Pa") == 0;
        Dimension dimension;
        double to_si;
        if (starts_word && !strchr(" /-0123456789", text[i]) &&
            units_parse_unit(text + i, &dimension, &to_si) && dimension != DIMENSION_AREA &&
            dimension != DIMENSION_DENSITY && (text[i + 1] || strchr("%Nm", text[i])))
            return text + i;
    }
    return NULL;
}

/* As in "strain x 1000" and "stress (10^3 psi)", where a guess would be off by that factor. */
static const char *scale_factor(const char *text)
{
    for (const char *ten = text; (ten = strstr(ten, "10")); ten++)
        if (ten[2] == '^' || ten[2] == '-' || ten[2] == '0' || (unsigned char)ten[2] >= 0x80)
            if (ten > text && (strchr("x*/(", ten[-1]) || strstr(text, "×") ||
                               strstr(text, " x ") || ten[2] != '0'))
                return ten;
    static const char *const words[] = {"microstrain", "millistrain", "µstrain", "percent",
                                        "pct",         "prozent",     "permil",  "ppm",
                                        "‰",           "µε",          "με"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasestr(text, words[i]))
            return strcasestr(text, words[i]);
    return NULL;
}

/* "(true)" and "(Extensometer)" are no units, but what is short and unknown may well be one. */
static bool is_remark(const char *brackets)
{
    char *inner = without_brackets(brackets);
    bool remark = !is_known_unit(inner) && !scale_factor(brackets) &&
                  (heading_is_qualifier(inner) || heading_role_of_words(inner) != ROLE_UNKNOWN) &&
                  !strchr(inner, '%');
    char *indexed = text_format("strain%s", brackets); /* as in ε_{12} */
    remark = remark || (strlen(inner) <= 4 && vocabulary_component(indexed).kind != COMPONENT_NONE);
    free(indexed);
    free(inner);
    return remark;
}

/* For "Stress (MPa), corrected". */
static void take_inner_unit(Heading *self)
{
    for (const char *open = self->text; !self->unit && (open = strpbrk(open, "([")); open++) {
        char *inner = trimmed_part(open + 1, strcspn(open + 1, "()[]"));
        if (is_known_unit(inner))
            heading_set_unit(self, inner);
        free(inner);
    }
}

void heading_parse(Heading *self, const char *text)
{
    *self = (Heading){.text = trimmed_part(text, strlen(text))};
    text_make_printable(self->text);
    const char *brackets = final_brackets(self->text);
    const char *unit = brackets && !is_remark(brackets) ? brackets : unit_suffix(self->text);
    if (strlen(self->text) > 1 && heading_is_unit(self->text))
        unit = self->text;
    const char *factor = scale_factor(self->text), *percent = strchr(self->text, '%');
    if (factor && (!unit || factor < unit))
        unit = factor;
    if (unit)
        heading_set_unit(self, unit);
    take_inner_unit(self);
    if (!self->unit && percent)
        heading_set_unit(self, "%");
    size_t length = unit ? (size_t)(unit - self->text) : strlen(self->text);
    while (length > 0 && strchr(" _/,:", self->text[length - 1]))
        length--;
    self->name = text_copy_part(self->text, length);
    self->named = heading_role_of_words(length ? self->name : self->text);
}

void heading_free(Heading *self)
{
    free(self->text);
    free(self->name);
    free(self->unit);
    *self = (Heading){0};
}

Role heading_role(const Heading *self)
{
    if (self->named == ROLE_OTHER || (self->unit && vocabulary_has(self->unit, TOPIC_OTHER_UNIT)))
        return ROLE_OTHER;
    if (self->to_si == 0)
        return self->named;
    bool loads = self->named == ROLE_STRESS || self->named == ROLE_FORCE;
    bool moves = self->named == ROLE_STRAIN || self->named == ROLE_DISPLACEMENT;
    switch (self->dimension) {
    case DIMENSION_NONE:
        return loads ? ROLE_OTHER : ROLE_STRAIN;
    case DIMENSION_LENGTH:
        return loads ? ROLE_OTHER : ROLE_DISPLACEMENT;
    case DIMENSION_STRESS:
        return moves ? ROLE_OTHER : ROLE_STRESS;
    case DIMENSION_FORCE:
        return moves ? ROLE_OTHER : ROLE_FORCE;
    default:
        return ROLE_OTHER;
    }
}

bool heading_is_qualifier(const char *word)
{
    return vocabulary_has(word, TOPIC_QUALIFIER);
}

Nearness heading_nearness(const Heading *self)
{
    if (vocabulary_mentions(self->text, TOPIC_EXTENSOMETER))
        return NEAR_SAMPLE;
    if (vocabulary_mentions(self->text, TOPIC_CROSSHEAD))
        return NEAR_MACHINE;
    bool is_length = self->to_si != 0 && self->dimension == DIMENSION_LENGTH;
    return is_length &&
                   (self->named == ROLE_STRAIN || vocabulary_mentions(self->text, TOPIC_ELONGATION))
               ? NEAR_SAMPLE_PERHAPS
               : NEAR_UNKNOWN;
}
