#include "tui/state/bearing.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "input/data_key.h"
#include "input/experiments.h"
#include "input/list.h"
#include "input/setup.h"
#include "input/words.h"

const char *const crystal_kind_names[] = {"the paper's", "planar", "fcc", "bcc", NULL};
const char crystal_usual_angles[] = "30, -30";

/* Angles with a mistake in them count. */
static bool has_angles(const Case *typed)
{
    const char *text = typed->entries[PARAM_ANGLES].text;
    AngleList angles;
    Status ignored;
    return text && (!list_parse_angles(text, &angles, &ignored) || angles.count > 0);
}

Lattice crystal_kind(const Case *typed)
{
    const char *lattice = typed->entries[PARAM_LATTICE].text;
    for (Lattice kind = LATTICE_FCC; lattice && kind <= LATTICE_BCC; kind++)
        if (words_same(lattice, crystal_kind_names[kind]))
            return kind;
    return has_angles(typed) ? LATTICE_PLANAR : LATTICE_PAPER;
}

/* A case that always resolves, and is like `typed` in all that decides which keys apply. */
static void make_likeness(const Case *typed, Case *likeness)
{
    static const ParameterId deciding[] = {PARAM_WALLS, PARAM_TEST, PARAM_THEORIES, PARAM_ROTATION,
                                           PARAM_ANGLES};
    Lattice kind = crystal_kind(typed);
    Status ignored;
    *likeness = (Case){0};
    case_put(likeness, PARAM_PRESET, preset_get(0)->name, NULL);
    case_put(likeness, PARAM_ANGLES, kind == LATTICE_PLANAR ? crystal_usual_angles : NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(deciding); i++) {
        const char *text = typed->entries[deciding[i]].text;
        if (text && parameter_parse(deciding[i], text, NULL, &ignored))
            case_put(likeness, deciding[i], text, NULL);
    }
    if (kind >= LATTICE_FCC) {
        case_put(likeness, PARAM_LATTICE, crystal_kind_names[kind], NULL);
        case_put(likeness, PARAM_ANGLES, NULL, NULL);
    }
    for (size_t i = 0; i < typed->data_count; i++)
        if (data_section_number(&typed->data[i], DATA_WALLS, WALLS_NONE) != WALLS_NONE)
            case_put(likeness, PARAM_WALLS, NULL, NULL);
}

void aside_free(AsideValue *self)
{
    free(self->text);
    free(self->list);
    *self = (AsideValue){0};
}

static void set_aside(AsideValue *aside, Case *typed, ParameterId id, char **list)
{
    const CaseEntry *entry = &typed->entries[id];
    if (!entry->text)
        return;
    aside_free(aside);
    *aside = (AsideValue){text_copy(entry->text), *list, entry->is_own};
    *list = NULL;
    case_put(typed, id, NULL, NULL);
}

static void bring_back(AsideValue *aside, Case *typed, ParameterId id, char **list)
{
    if (aside->text && !typed->entries[id].text) {
        case_put(typed, id, aside->text, NULL);
        typed->entries[id].is_own = aside->is_own;
        free(*list);
        *list = text_copy(aside->list);
    }
    aside_free(aside);
}

static const char *why_idle(const Setup *likeness, ParameterId id)
{
    if (id == PARAM_ANGLES && likeness->problem.crystal.slip.lattice == LATTICE_PAPER)
        return "on the paper's crystal";
    if (id == PARAM_NORMAL && setup_applies(likeness, id) && !setup_mentions(likeness, id))
        return "on a bar that is not rotated";
    return setup_why_idle(likeness, id);
}

void bearing_follow(Bearing *self, Case *typed, char *lists[PARAM_COUNT])
{
    Case likeness;
    Setup setup;
    Status ignored;
    if (!has_angles(typed))
        case_put(typed, PARAM_ANGLES, NULL, NULL);
    make_likeness(typed, &likeness);
    bool resolved = setup_resolve(&setup, &likeness, &ignored);
    case_free(&likeness);
    if (!resolved)
        return;
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        const char *why = why_idle(&setup, id);
        if (why && self->is_known && !self->why_idle[id])
            set_aside(&self->aside[id], typed, id, &lists[id]);
        else if (!why)
            bring_back(&self->aside[id], typed, id, &lists[id]);
        self->why_idle[id] = why;
    }
    self->test = setup.problem.crystal.test;
    self->is_known = true;
    setup_free(&setup);
}

void bearing_put_kind(Bearing *self, Case *typed, Lattice kind)
{
    AsideValue *angles = &self->aside[PARAM_ANGLES];
    char *no_list = NULL;
    set_aside(angles, typed, PARAM_ANGLES, &no_list);
    case_put(typed, PARAM_LATTICE, kind >= LATTICE_FCC ? crystal_kind_names[kind] : NULL, NULL);
    if (kind != LATTICE_PLANAR)
        return;
    bring_back(angles, typed, PARAM_ANGLES, &no_list);
    free(no_list);
    if (!typed->entries[PARAM_ANGLES].text)
        case_put(typed, PARAM_ANGLES, crystal_usual_angles, NULL);
}

void bearing_forget_preset(Bearing *self, const Preset *preset)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++) {
        AsideValue *aside = &self->aside[id];
        double number;
        Status ignored;
        if (aside->text && !aside->is_own && parameter_parse(id, aside->text, &number, &ignored) &&
            preset_has_value(preset, id, aside->text, number))
            aside_free(aside);
    }
}

void bearing_drop_title(Case *typed)
{
    const CaseEntry *title = &typed->entries[PARAM_TITLE];
    for (size_t i = 0; title->text && !title->is_own && i < experiments_count(); i++) {
        Case experiment;
        Status ignored;
        if (!experiments_load(experiments_get(i), &experiment, &ignored))
            continue;
        const char *its = experiment.entries[PARAM_TITLE].text;
        if (its && strcmp(its, title->text) == 0)
            case_put(typed, PARAM_TITLE, NULL, NULL);
        case_free(&experiment);
    }
}

void bearing_free(Bearing *self)
{
    for (ParameterId id = 0; id < PARAM_COUNT; id++)
        aside_free(&self->aside[id]);
}
