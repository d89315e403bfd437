#include "tui/terminal/glyphs.h"

#include <ctype.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/memory.h"
#include "base/text.h"

static GlyphSet glyph_set;

static const struct {
    wchar_t character;
    const char *ascii;
} spellings[] = {
    {L'α', "alpha"}, {L'β', "beta"},   {L'γ', "gamma"}, {L'δ', "delta"}, {L'ε', "epsilon"},
    {L'θ', "theta"}, {L'κ', "kappa"},  {L'ξ', "xi"},    {L'ρ', "rho"},   {L'σ', "sigma"},
    {L'τ', "tau"},   {L'φ', "phi"},    {L'χ', "chi"},   {L'ω', "omega"}, {L'Δ', "Delta "},
    {L'η', "eta"},   {L'ν', "nu"},     {L'Σ', "sum "},  {L'Å', "A"},     {L'ₛ', "_s"},
    {L'ₜ', "t"},     {L'√', " sqrt "}, {L'½', "1/2"},   {L'×', "x"},     {L'·', "|"},
    {L'−', "-"},     {L'–', "-"},      {L'—', "-"},     {L'±', "+/-"},   {L'≈', "~"},
    {L'≤', "<="},    {L'≥', ">="},     {L'∞', "inf"},   {L'′', "'"},     {L'‘', "'"},
    {L'’', "'"},     {L'“', "\""},     {L'”', "\""},    {L'…', "..."},   {L'°', " deg"},
    {L'•', "*"},     {L'›', ">"},      {L'‹', "<"},     {L'→', "->"},    {L'←', "<-"},
    {L'↑', "^"},     {L'↓', "v"},      {L'─', "-"},     {L'│', "|"},     {L'┤', "+"},
    {L'└', "+"},     {L'┬', "+"},      {L'┄', "-"},     {L'█', "#"},     {L'▓', "*"},
    {L'▒', ":"},     {L'░', "."},      {0xA0, " "},     {0x2009, " "},   {0x202F, " "},
};

static bool asks_for_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        if (value && *value)
            return strcasestr(value, "utf-8") || strcasestr(value, "utf8");
    }
    return false;
}

GlyphSet glyphs_detect(void)
{
    bool utf8 = setlocale(LC_CTYPE, "") && strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    /* Also in place of an installed locale, whose letter case (Turkish i) the parsers would feel.
     */
    if ((utf8 || asks_for_utf8()) && setlocale(LC_CTYPE, "C.UTF-8"))
        utf8 = true;
    if (!utf8) {
        setlocale(LC_CTYPE, "C");
        return GLYPHS_ASCII;
    }
    const char *terminal = getenv("TERM");
    return terminal && strncmp(terminal, "linux", 5) == 0 ? GLYPHS_UNICODE : GLYPHS_BRAILLE;
}

void glyphs_use(GlyphSet set)
{
    glyph_set = set;
}

GlyphSet glyphs_in_use(void)
{
    return glyph_set;
}

/* The plain form of a raised character, or 0. */
static int lowered(wchar_t character)
{
    static const wchar_t raised[] = L"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    const wchar_t *found = character ? wcschr(raised, character) : NULL;
    return found ? "0123456789-"[found - raised] : 0;
}

static const char *spelling_of(wchar_t character, const char *rest)
{
    if (character == 0xB5 || character == 0x3BC) /* a unit's prefix, or the shear modulus */
        return isalpha((unsigned char)*rest) ? "u" : "mu";
    if (character >= 0x300 && character < 0x370) /* accents, such as the bar of a mean */
        return "";
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (spellings[i].character == character)
            return spellings[i].ascii;
    return "?";
}

static char *spell_out(const char *text)
{
    TextBuffer ascii = {0};
    wchar_t previous = 0;
    uint32_t code;
    for (size_t length; (length = text_decode(text, &code)); previous = (wchar_t)code) {
        wchar_t character = (wchar_t)code;
        text += length;
        if (code < 0x80)
            text_append(&ascii, "%c", (int)code);
        else if (lowered(character))
            text_append(&ascii, "%s%c", lowered(previous) ? "" : "^", lowered(character));
        else if (character >= L'₀' && character <= L'₉')
            text_append(&ascii, "%d", character - L'₀');
        else
            text_append(&ascii, "%s", spelling_of(character, text));
    }
    return text_take(&ascii);
}

char *glyphs_fold(const char *text)
{
    char *printable = text_copy(text ? text : "");
    text_make_printable(printable);
    if (glyph_set != GLYPHS_ASCII)
        return printable;
    char *ascii = spell_out(printable);
    free(printable);
    return ascii;
}

static int columns_of(uint32_t character)
{
    int columns = wcwidth((wchar_t)character);
    return columns < 0 ? 1 : columns;
}

int glyphs_width(const char *text)
{
    char *folded = glyphs_fold(text);
    int columns = 0;
    uint32_t character;
    for (size_t at = 0, length; (length = text_decode(folded + at, &character)); at += length)
        columns += columns_of(character);
    free(folded);
    return columns;
}

size_t glyphs_fit(const char *folded, int columns)
{
    size_t at = 0;
    uint32_t character;
    for (size_t length; (length = text_decode(folded + at, &character)); at += length) {
        columns -= columns_of(character);
        if (columns < 0)
            break;
    }
    return at;
}
