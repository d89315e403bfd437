#include "measured/heading.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

/* Lists of words, between spaces. One that starts with * may also be part of a longer word. */
static const char STRAIN_WORDS[] = "*strain gamma gam *γ Γ epsilon Ε eps *ε *ϵ *dehnung *scherung "
                                   "gleitung deformation déformation Déformation deformación "
                                   "deformazione odkształcenie *еформаци *应变 *ひずみ";
static const char STRESS_WORDS[] = "*stress tau *τ Τ sigma sig Σ *σ *spannung contrainte esfuerzo "
                                   "tensión sforzo naprężenie *апряжени *应力 *応力 rss";
static const char DISPLACEMENT_WORDS[] = "*displacement disp displ extension elongation stroke "
                                         "position travel depth crosshead *weg verschiebung "
                                         "déplacement Déplacement allongement";
static const char FORCE_WORDS[] = "*force load *kraft last fuerza";
static const char OTHER_WORDS[] =
    "*time zeit czas temps date index cycle cycles rate speed "
    "*geschwindigkeit temp *temperatur humidity rh pressure *modul "
    "error err std stdev sd uncertainty width thickness area "
    "transverse lateral radial volumetric *querdehn *ремя *корость *时间 *時間 *速";
static const char QUALIFIERS[] = "shear true engineering eng eng. nominal axial tensile resolved "
                                 "mean average total plastic compressive applied elapsed "
                                 "corrected extensometer dic";
static const char TENSION_WORDS[] = "tensile tension axial uniaxial normal compressive compression "
                                    "epsilon eps *ε *ϵ sigma *σ *zug dehnung";
static const char SHEAR_WORDS[] = "*shear *scher *schub gamma *γ tau *τ resolved rss cisaillement";
static const char PARTIAL_STRAIN_WORDS[] =
    "plastic elastic tensor tensorial cumulative "
    "accumulated equivalent *plastisch true logarithmic wahre";
static const char OTHER_UNITS[] = "s sec secs ms min h hz °C °F C K V mV deg ° rad mm/min mm/s 1/s";

static bool is_letter(char character)
{
    return (unsigned char)character < 0x80 && isalpha((unsigned char)character);
}

static bool has_word(const char *text, const char *word, size_t length, bool anywhere)
{
    for (const char *at = text; *at; at++)
        if ((*at | 0x20) == (*word | 0x20) && strncasecmp(at, word, length) == 0 &&
            (anywhere || ((at == text || !is_letter(at[-1])) && !is_letter(at[length]))))
            return true;
    return false;
}

static bool mentions(const char *text, const char *words)
{
    for (size_t length; text && (length = strcspn(words, " ")); words += strspn(words, " ")) {
        bool anywhere = *words == '*';
        if (has_word(text, words + anywhere, length - anywhere, anywhere))
            return true;
        words += length;
    }
    return false;
}

static bool is_one_of(const char *text, const char *words)
{
    for (size_t length; (length = strcspn(words, " ")); words += strspn(words, " ")) {
        if (strncasecmp(text, words, length) == 0 && text[length] == '\0')
            return true;
        words += length;
    }
    return false;
}

Role heading_role_of_words(const char *text)
{
    if (mentions(text, OTHER_WORDS))
        return ROLE_OTHER;
    bool strain = mentions(text, STRAIN_WORDS), stress = mentions(text, STRESS_WORDS);
    if (strain || stress)
        return strain == stress ? ROLE_UNKNOWN : strain ? ROLE_STRAIN : ROLE_STRESS;
    if (mentions(text, DISPLACEMENT_WORDS))
        return ROLE_DISPLACEMENT;
    return mentions(text, FORCE_WORDS) ? ROLE_FORCE : ROLE_UNKNOWN;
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
    return *text && (units_parse_unit(text, &dimension, &to_si) || is_one_of(text, OTHER_UNITS));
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
    if (self->named == ROLE_OTHER || (self->unit && is_one_of(self->unit, OTHER_UNITS)))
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
    return is_one_of(word, QUALIFIERS);
}

bool heading_suggests_shear(const Heading *self)
{
    return mentions(self->text, SHEAR_WORDS);
}

bool heading_suggests_tension(const Heading *self)
{
    return mentions(self->text, TENSION_WORDS) && !heading_suggests_shear(self);
}

bool heading_suggests_partial_strain(const Heading *self)
{
    return mentions(self->text, PARTIAL_STRAIN_WORDS);
}
