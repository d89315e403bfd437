/* Any bytes are refused with a message, or give a case that survives saving and loading, and whose
 * complete form resolves to the same problem. The bytes are also tried as a title and a --set. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "input/setup.h"

static void check_entries(const CaseEntry *left, const CaseEntry *right, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert(left[i].text && right[i].text ? strcmp(left[i].text, right[i].text) == 0
                                             : left[i].text == right[i].text);
}

static void save_and_load(Case *loaded, const Case *original)
{
    char *text = case_format(original);
    TextBuffer content = {text, strlen(text), strlen(text) + 1};
    Status status;
    bool parsed = case_parse(loaded, &content, "saved.ini", &status);
    assert(parsed && loaded->data_count == original->data_count);
    check_entries(loaded->entries, original->entries, PARAM_COUNT);
    for (size_t i = 0; i < loaded->data_count; i++) {
        assert(strcmp(loaded->data[i].name, original->data[i].name) == 0);
        check_entries(loaded->data[i].entries, original->data[i].entries, DATA_KEY_COUNT);
    }
    free(content.data);
}

static void check_rerun(const Setup *setup)
{
    Case saved;
    Setup rerun;
    Status status;
    save_and_load(&saved, &setup->complete);
    bool resolved = setup_resolve(&rerun, &saved, &status);
    assert(resolved);
    const Crystal *first = &setup->problem.crystal, *second = &rerun.problem.crystal;
    assert(first->k == second->k && first->a == second->a && first->gamma0 == second->gamma0 &&
           first->xi == second->xi && first->kappa == second->kappa);
    assert(first->eta == second->eta && first->slip.angle_count == second->slip.angle_count);
    for (size_t i = 0; i < 3; i++)
        assert(first->slip.normal[i] == second->slip.normal[i] &&
               first->slip.direction[i] == second->slip.direction[i]);
    assert((first->k > 0 || first->walls == WALLS_NONE) && first->a > 0 &&
           setup->problem.loading.leg_count > 0);
    check_entries(rerun.complete.entries, setup->complete.entries, PARAM_COUNT);
    setup_free(&rerun);
    case_free(&saved);
}

static void check_case(const Case *typed)
{
    Case saved;
    save_and_load(&saved, typed);
    case_free(&saved);
    Setup setup;
    Status status = {0};
    if (!setup_resolve(&setup, typed, &status)) {
        assert(status.code == STATUS_BAD_INPUT && status.message[0]);
        return;
    }
    check_rerun(&setup);
    setup_free(&setup);
}

static void check_as_arguments(char *text)
{
    Case typed = {0};
    Status status;
    case_put(&typed, PARAM_PRESET, "copper", NULL);
    case_put(&typed, PARAM_TITLE, text, NULL);
    char *key = strsep(&text, "=");
    if (text)
        case_set(&typed, key, text, "--set", &status);
    check_case(&typed);
    case_free(&typed);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    TextBuffer content = {0};
    text_append_bytes(&content, (const char *)bytes, length);
    char *text = text_copy(content.data);
    check_as_arguments(text);
    free(text);
    Case typed;
    Status status = {0};
    if (case_parse(&typed, &content, "fuzz.ini", &status)) {
        check_case(&typed);
        case_free(&typed);
    } else {
        assert(status.code == STATUS_BAD_INPUT && status.message[0]);
    }
    free(content.data);
    return 0;
}
