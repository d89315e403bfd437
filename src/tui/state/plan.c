#include "tui/state/plan.h"

#include <stdlib.h>
#include <string.h>

#include "tui/state/variants.h"

static bool repeats(const Entries *entries, StudyKind kind, NoteId arguments)
{
    const char *plan = entries->notes[NOTE_PLAN];
    return plan && strcmp(plan, study_kind_name(kind)) == 0 && entries->notes[arguments];
}

StudyKind plan_kind(const Entries *entries)
{
    if (plan_case_count(entries) > 1)
        return STUDY_COMPARISON;
    if (repeats(entries, STUDY_FIT, NOTE_FREE_KEYS) && entries->typed.data_count > 0)
        return STUDY_FIT;
    return repeats(entries, STUDY_SWEEP, NOTE_PLAN_ARGUMENTS) ? STUDY_SWEEP : STUDY_RUN;
}

size_t plan_case_count(const Entries *entries)
{
    return entries->kept.count + variants_count(entries);
}

void plan_arguments(const Entries *entries, TextList *arguments)
{
    StudyKind kind = plan_kind(entries);
    if (kind == STUDY_FIT)
        text_list_add(arguments, "%s", entries->notes[NOTE_FREE_KEYS]);
    if (kind != STUDY_SWEEP)
        return;
    char *all = text_copy(entries->notes[NOTE_PLAN_ARGUMENTS]), *rest = NULL;
    for (char *one = strtok_r(all, "|", &rest); one; one = strtok_r(NULL, "|", &rest))
        text_list_add(arguments, "%s", one);
    free(all);
}

void plan_repeat(Entries *entries, StudyKind kind, const TextList *arguments)
{
    bool has_arguments = kind == STUDY_SWEEP || kind == STUDY_FIT;
    entries_note(entries, NOTE_PLAN, has_arguments ? study_kind_name(kind) : NULL);
    if (!has_arguments)
        return;
    TextBuffer all = {0};
    for (size_t i = 0; i < arguments->count; i++)
        text_append(&all, "%s%s", i ? "|" : "", arguments->items[i]);
    entries_note(entries, kind == STUDY_FIT ? NOTE_FREE_KEYS : NOTE_PLAN_ARGUMENTS, all.data);
    free(all.data);
}

void plan_keep(Entries *entries, const Case *cases, size_t count)
{
    case_list_free(&entries->kept);
    case_list_add(&entries->kept, cases, count);
    entries->edits++;
}

void plan_drop(Entries *entries)
{
    plan_keep(entries, NULL, 0);
    plan_repeat(entries, STUDY_RUN, NULL);
    variants_drop(entries);
}
