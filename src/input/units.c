#include "input/units.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "input/numeral.h"
#include "input/words.h"

/* factor × 10^tens × newton^force × metre^length */
typedef struct {
    long force, length, tens;
    double factor;
} Unit;

typedef struct {
    const char *name;
    Unit unit;
    bool any_case; /* no other unit differs from it by case alone */
} NamedUnit;

#define POUND_FORCE 4.4482216152605
#define PSI (POUND_FORCE / (0.0254 * 0.0254))

static const NamedUnit named_units[] = {
    {"m", {0, 1, 0, 1}, true},
    {"cm", {0, 1, -2, 1}, true},
    {"mm", {0, 1, -3, 1}, true},
    {"um", {0, 1, -6, 1}, true},
    {"micron", {0, 1, -6, 1}, true},
    {"microns", {0, 1, -6, 1}, true},
    {"nm", {0, 1, -9, 1}, false},
    {"NM", {0, 1, -9, 1}, false},
    {"pm", {0, 1, -12, 1}, false},
    {"A", {0, 1, -10, 1}, false},
    {"\u00C5", {0, 1, -10, 1}, false},
    {"\u212B", {0, 1, -10, 1}, false},
    {"A\u030A", {0, 1, -10, 1}, false},
    {"angstrom", {0, 1, -10, 1}, true},
    {"in", {0, 1, 0, 0.0254}, true},
    {"inch", {0, 1, 0, 0.0254}, true},
    {"Pa", {1, -2, 0, 1}, true},
    {"kPa", {1, -2, 3, 1}, true},
    {"MPa", {1, -2, 6, 1}, true},
    {"GPa", {1, -2, 9, 1}, true},
    {"TPa", {1, -2, 12, 1}, true},
    {"bar", {1, -2, 5, 1}, true},
    {"kbar", {1, -2, 8, 1}, true},
    {"psi", {1, -2, 0, PSI}, true},
    {"ksi", {1, -2, 3, PSI}, true},
    {"N", {1, 0, 0, 1}, true},
    {"nN", {1, 0, -9, 1}, true},
    {"uN", {1, 0, -6, 1}, true},
    {"mN", {1, 0, -3, 1}, false},
    {"daN", {1, 0, 1, 1}, true},
    {"kN", {1, 0, 3, 1}, true},
    {"MN", {1, 0, 6, 1}, false},
    {"gf", {1, 0, -3, 9.80665}, true},
    {"kgf", {1, 0, 0, 9.80665}, true},
    {"lbf", {1, 0, 0, POUND_FORCE}, true},
    {"lb", {1, 0, 0, POUND_FORCE}, true},
    {"lbs", {1, 0, 0, POUND_FORCE}, true},
    {"kip", {1, 0, 3, POUND_FORCE}, true},
    {"kips", {1, 0, 3, POUND_FORCE}, true},
    {"%", {0, 0, -2, 1}, false},
    {"percent", {0, 0, -2, 1}, true},
    {"pct", {0, 0, -2, 1}, true},
    {"‰", {0, 0, -3, 1}, false},
    {"fraction", {0, 0, 0, 1}, true},
    {"millistrain", {0, 0, -3, 1}, true},
    {"microstrain", {0, 0, -6, 1}, true},
    {"ustrain", {0, 0, -6, 1}, true},
    {"uε", {0, 0, -6, 1}, false},
};

typedef struct {
    const char *typeset, *ascii;
    double size;
} ShownUnit;

static const struct {
    long force, length;
    const char *noun, *example;
    ShownUnit shown[6]; /* ascending */
} dimensions[] = {
    [DIMENSION_NONE] = {0, 0, "a pure number", "0.001", {{"", "", 1}}},
    [DIMENSION_LENGTH] =
        {0,
         1,
         "a length",
         "20 um (or nm, mm, m)",
         {{" nm", " nm", 1e-9}, {" µm", " um", 1e-6}, {" mm", " mm", 1e-3}, {" m", " m", 1}}},
    [DIMENSION_AREA] = {0,
                        2,
                        "an area",
                        "400 um^2 (or mm^2, m^2)",
                        {{" µm²", " um^2", 1e-12}, {" mm²", " mm^2", 1e-6}, {" m²", " m^2", 1}}},
    [DIMENSION_DENSITY] =
        {0, -2, "a density per area", "1e12 m^-2 (or cm^-2, um^-2)", {{" m⁻²", " m^-2", 1}}},
    [DIMENSION_STRESS] = {1,
                          -2,
                          "a stress",
                          "1 MPa (or Pa, kPa, GPa)",
                          {{" Pa", " Pa", 1}, {" MPa", " MPa", 1e6}, {" GPa", " GPa", 1e9}}},
    [DIMENSION_FORCE] =
        {1,
         0,
         "a force",
         "5 mN (or N, kN)",
         {{" µN", " uN", 1e-6}, {" mN", " mN", 1e-3}, {" N", " N", 1}, {" kN", " kN", 1e3}}},
    [DIMENSION_ANGLE] = {0, 0, "an angle", "30 deg (or 0.5 rad)", {{"°", " deg", 1}}},
};

static const Unit *find_unit(const char *name)
{
    if (strcmp(name, "mPa") == 0) /* rightly a millipascal, but nearly always a slip for MPa */
        return NULL;
    for (size_t i = 0; i < COUNT_OF(named_units); i++) {
        const NamedUnit *known = &named_units[i];
        if (known->any_case ? words_same(name, known->name) : strcmp(name, known->name) == 0)
            return &known->unit;
    }
    return NULL;
}

static const char *const products[] = {"*", "·", "⋅", NULL};

/* Reads a name with its power, and multiplies `unit` by it, or divides if `sign` is -1. */
static const char *scan_term(const char *text, long sign, Unit *unit)
{
    static const char *const micro[] = {"\u00B5", "\u03BC", "\u039C", NULL};
    char name[16] = "u";
    size_t prefix = words_match(text, micro), length = prefix > 0;
    long power = 1;
    for (text += prefix; *text && *text != '/' && words_skip_space(text) == text; text++) {
        const char *end = numeral_scan_power(text, true, &power);
        if (end != text || words_match(text, products)) {
            text = end;
            break;
        }
        if (length + 1 == sizeof name)
            return NULL;
        name[length++] = *text;
    }
    name[length] = '\0';
    const Unit *term = find_unit(name);
    if (!term || power == 0 || labs(power) > 3 || (power != 1 && !term->length))
        return NULL;
    power *= sign;
    unit->force += power * term->force;
    unit->length += power * term->length;
    unit->tens += power * term->tens;
    unit->factor *= pow(term->factor, (double)power);
    return words_skip_space(text);
}

/* A term, its inverse, or the product or quotient of two: "MPa", "/m^2", "N mm^-2", "mm/mm". */
static bool parse_unit(const char *text, Unit *unit, Dimension *dimension)
{
    static const char *const inverses[] = {"/", "1/", "1 /", "per ", NULL};
    *unit = (Unit){.factor = 1};
    size_t inverse = words_match(text, inverses);
    text = scan_term(words_skip_space(text + inverse), inverse ? -1 : 1, unit);
    if (text && !unit->force && !unit->length && (inverse || *text))
        return false;
    if (text && *text && !inverse) {
        bool divides = *text == '/';
        Unit first = *unit;
        text = words_skip_space(text + (divides ? 1 : words_match(text, products)));
        text = scan_term(text, divides ? -1 : 1, unit);
        if (unit->force == first.force && unit->length == first.length)
            return false;
    }
    for (size_t i = 0; text && !*text && i < COUNT_OF(dimensions); i++) {
        if (dimensions[i].force == unit->force && dimensions[i].length == unit->length) {
            *dimension = (Dimension)i;
            return true;
        }
    }
    return false;
}

bool units_parse_unit(const char *text, Dimension *dimension, double *to_si)
{
    char *copy = text_copy(text);
    const char *name = words_trim(copy);
    bool is_one = strcmp(name, "-") == 0 || strcmp(name, "–") == 0 || strcmp(name, "1") == 0;
    Unit unit;
    bool known = parse_unit(is_one ? "fraction" : name, &unit, dimension);
    if (known) {
        numeral_value(&(Numeral){.digits = "1", .digit_count = 1}, unit.tens, to_si);
        *to_si *= unit.factor;
    }
    free(copy);
    return known;
}

const char *units_scan_number(const char *text, char decimal_mark, double *value)
{
    Numeral numeral;
    const char *end = numeral_scan(&numeral, text, decimal_mark);
    return end && numeral_value(&numeral, 0, value) ? end : NULL;
}

bool units_may_group_thousands(const char *text, char mark)
{
    static const char digits[] = "0123456789";
    text = words_skip_space(text);
    text += *text == '+' || *text == '-';
    size_t whole = strspn(text, digits);
    if (whole < 1 || whole > 3 || *text == '0' || text[whole] != mark)
        return false;
    const char *group = text + whole + 1;
    return strspn(group, digits) == 3 && !(group[3] && strchr("eEdD", group[3]));
}

const char *units_scan_angle(const char *text, double *to_degrees)
{
    static const char *const names[] = {"radians", "radian", "rad", "degrees", "degree",
                                        "deg",     "°",      "º",   "˚"};
    const char *start = words_skip_space(text);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strncasecmp(start, names[i], strlen(names[i])) == 0) {
            *to_degrees = *names[i] == 'r' ? 180 / M_PI : 1;
            return start + strlen(names[i]);
        }
    return text;
}

static bool reject_ending(const char *ending, Dimension dimension, const char *example,
                          Status *status)
{
    if (*ending == ',' || *ending == '.' || (*ending >= '0' && *ending <= '9' && ending[1] != '/'))
        return status_reject(status,
                             "unexpected \"%s\" after the number; expected one number, without "
                             "thousands separators",
                             words_excerpt(ending).text);
    return status_reject(status, "the text \"%s\" after the number is %s; expected %s such as %s",
                         words_excerpt(ending).text,
                         dimension == DIMENSION_NONE ? "not allowed" : "not a known unit",
                         dimensions[dimension].noun, example);
}

bool units_parse(const char *text, Dimension dimension, double *si, Status *status)
{
    return units_parse_like(text, dimension, NULL, si, status);
}

bool units_parse_like(const char *text, Dimension dimension, const char *example, double *si,
                      Status *status)
{
    const char *noun = dimensions[dimension].noun;
    example = example ? example : dimensions[dimension].example;
    text = words_skip_space(text);
    if (!*text)
        return status_reject(status, "no value; expected %s such as %s", noun, example);
    if (units_may_group_thousands(text, ','))
        return status_reject(status,
                             "the comma in \"%s\" is ambiguous: write a decimal point, or leave "
                             "out a thousands separator",
                             words_excerpt(text).text);
    Numeral numeral;
    const char *end = numeral_scan_typeset(&numeral, text, strchr(text, '.') ? '.' : ',');
    if (!end)
        return status_reject(status, "\"%s\" is not a finite number; expected %s such as %s",
                             words_excerpt(text).text, noun, example);
    end = words_skip_space(end);
    Unit unit = {.factor = 1};
    Dimension found = dimension;
    if (dimension == DIMENSION_ANGLE) {
        if (*words_skip_space(units_scan_angle(end, &unit.factor)))
            return reject_ending(end, dimension, example, status);
        end = "";
    } else if (!*end && dimension != DIMENSION_NONE && numeral.digit_count > 0)
        return status_reject(status, "\"%s\" has no unit; expected %s such as %s",
                             words_excerpt(text).text, noun, example);
    if (*end && !parse_unit(end, &unit, &found))
        return reject_ending(end, dimension, example, status);
    if (found != dimension)
        return status_reject(status, "\"%s\" has the unit of %s; expected %s such as %s",
                             words_excerpt(text).text, dimensions[found].noun, noun, example);
    double value;
    if (!numeral_value(&numeral, unit.tens, &value) ||
        (value != 0 && !isnormal(value * unit.factor)))
        return status_reject(status, "\"%s\" is out of range: too large or too small to hold",
                             words_excerpt(text).text);
    *si = value * unit.factor;
    return true;
}

static const ShownUnit *suitable_unit(double si, Dimension dimension)
{
    const ShownUnit *unit = dimensions[dimension].shown;
    if (dimension == DIMENSION_STRESS && (si == 0 || fabs(si) >= 1e3))
        unit++; /* 0.1 MPa, as the literature has it */
    while (unit[1].size > 0 && fabs(si) >= unit[1].size)
        unit++;
    return unit;
}

static QuantityText join(NumberText number, const char *unit)
{
    QuantityText quantity;
    snprintf(quantity.text, sizeof quantity.text, "%s%s", number.text, unit);
    return quantity;
}

QuantityText units_format(double si, Dimension dimension, int digits)
{
    const ShownUnit *unit = suitable_unit(si, dimension);
    return join(number_short(si / unit->size, digits), unit->typeset);
}

QuantityText units_format_exact(double si, Dimension dimension)
{
    const ShownUnit *unit = suitable_unit(si, dimension);
    QuantityText quantity = join(number_short(si / unit->size, 15), unit->ascii);
    double read_back;
    Status ignored;
    if (units_parse(quantity.text, dimension, &read_back, &ignored) && read_back == si)
        return quantity;
    /* Dividing by the unit's size would round, so all 17 digits need the SI unit. */
    for (unit = dimensions[dimension].shown; unit->size != 1;)
        unit++;
    return join(number_exact(si), unit->ascii);
}
