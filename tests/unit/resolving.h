/* Cases from their text, for the tests of the input. */
#ifndef CDT_TESTS_RESOLVING_H
#define CDT_TESTS_RESOLVING_H

#include <stdlib.h>

#include "base/file.h"
#include "check.h"
#include "input/setup.h"

#define COPPER "[material]\npreset = copper\n"

static inline bool parse(Case *typed, const char *text, Status *status)
{
    TextBuffer content = {0};
    text_append(&content, "%s", text);
    bool parsed = case_parse(typed, &content, "c.ini", status);
    free(content.data);
    return parsed;
}

static inline bool try_resolve(Setup *setup, const char *text, Status *status)
{
    Case typed;
    bool resolved = parse(&typed, text, status) && setup_resolve(setup, &typed, status);
    case_free(&typed);
    return resolved;
}

static inline Setup resolve(const char *text)
{
    Setup setup = {0};
    Status status;
    assert_succeeds(try_resolve(&setup, text, &status), status);
    return setup;
}

static inline void assert_refused(const char *text, const char *cause)
{
    Setup setup;
    Status status;
    assert_false(try_resolve(&setup, text, &status));
    assert_int_equal(status.code, STATUS_BAD_INPUT);
    assert_contains(status.message, cause);
}

static inline Setup resolve_stored(const char *name)
{
    const char *folder = getenv("TEST_DATA");
    char *path = path_join(folder ? folder : "tests/data", name);
    Case typed;
    Setup setup;
    Status status;
    assert_succeeds(case_load(&typed, path, &status), status);
    assert_succeeds(setup_resolve(&setup, &typed, &status), status);
    case_free(&typed);
    free(path);
    return setup;
}

#endif
