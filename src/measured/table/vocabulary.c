#include "measured/table/vocabulary.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "input/words.h"

/* Words between spaces. One that starts with * may also be part of a longer word. Only ASCII
 * letters match in either case, so some words lack their first letter. */
static const char *const topics[TOPIC_COUNT] = {
    [TOPIC_STRAIN] = "*strain gamma gam *γ Γ epsilon Ε eps *ε *ϵ *dehnung *scherung gleitung "
                     "verzerrung deformation déformation Déformation déform Déform deform "
                     "deformación deformação deformazione deformace odkształcenie *еформаци *应变 "
                     "*ひずみ",
    [TOPIC_STRESS] = "*stress tau *τ Τ sigma sig Σ *σ *spannung contrainte esfuerzo tensión tensão "
                     "sforzo napětí naprężenie *апряжени *应力 *応力 rss",
    [TOPIC_DISPLACEMENT] =
        "*displacement disp displ extension elongation *longation stroke position travel depth "
        "crosshead actuator *extensom *weg verschiebung *längenänderung *verlängerung *tiefe "
        "traverse déplacement Déplacement allongement course profondeur desplazamiento "
        "alargamiento posición deslocamento spostamento allungamento corsa posizione "
        "przemieszczenie wydłużenie ekstensometr *еремещени *длинени *кстензометр *位移 *引伸计 "
        "*変位 *ストローク *伸び",
    [TOPIC_FORCE] = "*force load *kraft last fuerza carga força forza carico charge effort siła "
                    "síla obciążenie *агрузк Сила сила *силие *载荷 *荷重 *試験力",
    [TOPIC_OTHER_QUANTITY] =
        "*time zeit czas temps tiempo tempo date index cycle cycles rate speed *geschwindigkeit "
        "temp *temperatur humidity rh pressure *modul error err std stdev sd uncertainty width "
        "thickness area transverse lateral radial volumetric *querdehn *ремя *корость *时间 *時間 "
        "*速",
    [TOPIC_OTHER_UNIT] = "s sec secs ms min h hz °C °F C K V mV deg ° rad mm/min mm/s 1/s",
    [TOPIC_QUALIFIER] = "shear true engineering eng eng. nominal axial tensile resolved mean "
                        "average total plastic compressive applied elapsed corrected extensometer "
                        "dic",
    [TOPIC_EXTENSOMETER] = "*extensom *extensóm *extensôm *estensim *ekstensom *кстензометр "
                           "*引伸计 *伸び計 ext extenso clip gauge gage dic video laser *aufnehmer "
                           "*feindehn dms",
    [TOPIC_CROSSHEAD] = "crosshead xhead head stroke position travel actuator piston ram machine "
                        "*travers *kolben *maschine course corsa posición posizione *trawers "
                        "*раверс *横梁 *ストローク",
    [TOPIC_AXIAL] = "tensile tension axial uniaxial biaxial longitudinal compressive compression "
                    "bulge *indent *pillar zug *zugversuch *zugprüf *zugspann *zugkraft *zugfest "
                    "*druckversuch *druckspann *druckkraft *stauch traction tracción tração "
                    "trazione compresión compressione *ozciągani *ciskani *астяжени *жатие *拉伸 "
                    "*压缩 *引張 *圧縮",
    [TOPIC_AXIAL_STRAIN] = "normal epsilon eps *ε *ϵ dehnung *längsdehn",
    [TOPIC_AXIAL_HINT] = "sigma *σ stroke depth *tiefe profondeur *ストローク",
    [TOPIC_ELONGATION] = "*longation *längenänderung *verlängerung allongement alargamiento "
                         "allungamento wydłużenie *длинени *伸び",
    [TOPIC_SHEAR] = "*shear torsion scher *scherung *scherspann *scherversuch *scherkraft "
                    "*scherweg *scherdehn *schubspann *schubversuch *schubverz schub gleitung "
                    "resolved rss cisaillement cortante cizalla cisalhamento taglio *cinani "
                    "*cinając *двиг *剪切 *剪应 *切应 *せん断",
    [TOPIC_SHEAR_SYMBOL] = "gamma *γ tau *τ",
    [TOPIC_CONSTANT] = "*modul *模量 *одуль",
    [TOPIC_PARTIAL_STRAIN] = "plastic elastic cumulative accumulated equivalent *plastisch true "
                             "logarithmic wahre",
    [TOPIC_TENSOR] = "*tensor",
    [TOPIC_ENGINEERING] = "engineering eng *technisch gamma gam *γ",
    [TOPIC_REMARK] = "note notes *comment *remar *mark label event flag tag status phase segment "
                     "*kommentar *bemerk ereignis nota uwagi",
    [TOPIC_SPECIMEN] = "specimen sample test run curve pillar probe versuch *prouvette *chantillon "
                       "essai probeta muestra provino próbka *бразец *试样 *試料",
};

static bool is_letter(char character)
{
    return (unsigned char)character < 0x80 && isalpha((unsigned char)character);
}

static bool is_alphanumeric(char character)
{
    return is_letter(character) || (character >= '0' && character <= '9');
}

static bool has_word(const char *text, const char *word, size_t length, bool anywhere)
{
    for (const char *at = text; *at; at++)
        if ((*at | 0x20) == (*word | 0x20) && strncasecmp(at, word, length) == 0 &&
            (anywhere || ((at == text || !is_letter(at[-1])) && !is_letter(at[length]))))
            return true;
    return false;
}

bool vocabulary_mentions(const char *text, Topic topic)
{
    const char *words = topics[topic];
    for (size_t length; text && (length = strcspn(words, " ")); words += strspn(words, " ")) {
        bool anywhere = *words == '*';
        if (has_word(text, words + anywhere, length - anywhere, anywhere))
            return true;
        words += length;
    }
    return false;
}

bool vocabulary_has(const char *text, Topic topic)
{
    const char *words = topics[topic];
    for (size_t length; (length = strcspn(words, " ")); words += strspn(words, " ")) {
        if (strncasecmp(text, words, length) == 0 && text[length] == '\0')
            return true;
        words += length;
    }
    return false;
}

/* The axis that starts the text, from 1, or 0 if none does. Moves past it. */
static size_t scan_index(const char **text)
{
    static const char *const names[][5] = {
        {"x", "X", "1", "₁"}, {"y", "Y", "2", "₂"}, {"z", "Z", "3", "₃"}, {"θ", "0"}};
    for (size_t axis = 0; axis < COUNT_OF(names); axis++) {
        size_t length = words_match(*text, names[axis]);
        *text += length;
        if (length)
            return axis + 1;
    }
    return 0;
}

/* After a whole word, such as "strain", indices are written more freely than after a letter. */
static ComponentKind scan_indices(const char *text, bool after_word)
{
    text += strspn(text, after_word ? " _-.:{[(" : "_{");
    bool listed = strchr("[(", text[-1]), by_letter = is_letter(*text);
    const char *start = text;
    size_t first = scan_index(&text);
    if (!first)
        return COMPONENT_NONE;
    const char *rest = text + strspn(text, listed ? ", ][" : "_,");
    size_t second = scan_index(&rest);
    bool is_channel = rest == start + 2 && (*start == '0' || rest[-1] == '0'); /* "Strain 01" */
    if (second && !is_alphanumeric(*rest) && !is_channel)
        return first == second ? COMPONENT_NORMAL : COMPONENT_SHEAR;
    bool is_factor = isdigit((unsigned char)text[strspn(text, " ")]); /* "strain x 100" */
    return after_word && by_letter && !is_letter(*text) && !is_factor ? COMPONENT_NORMAL
                                                                      : COMPONENT_NONE;
}

Component vocabulary_component(const char *text)
{
    /* The short ones are those of Abaqus, Ansys and image correlation. */
    static const struct {
        const char *name;
        bool is_word, of_stress;
    } stems[] = {
        {"strain", .is_word = true},
        {"epsilon", .is_word = true},
        {"eps", .is_word = true},
        {"ε", .is_word = true},
        {"ϵ", .is_word = true},
        {"dehnung", .is_word = true},
        {"verzerrung", .is_word = true},
        {"formation", .is_word = true},
        {.name = "e"},
        {.name = "ee"},
        {.name = "le"},
        {.name = "ne"},
        {.name = "pe"},
        {.name = "epel"},
        {.name = "epto"},
        {.name = "eto"},
        {"stress", true, true},
        {"sigma", true, true},
        {"sig", true, true},
        {"σ", true, true},
        {"spannung", true, true},
        {"contrainte", true, true},
        {"s", .of_stress = true},
    };
    for (const char *at = text; *at; at++)
        for (size_t i = 0; i < COUNT_OF(stems); i++) {
            size_t length = strlen(stems[i].name);
            if ((!stems[i].is_word && at > text && is_alphanumeric(at[-1])) ||
                strncasecmp(at, stems[i].name, length) != 0)
                continue;
            ComponentKind kind = scan_indices(at + length, stems[i].is_word);
            if (kind != COMPONENT_NONE)
                return (Component){kind, stems[i].of_stress};
        }
    return (Component){0};
}
