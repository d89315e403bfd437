#include <stdlib.h>

#include "base/memory.h"
#include "check.h"
#include "input/encoding.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static void text_becomes_utf8(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        size_t length;
        const char *text, *assumed;
    } files[] = {
        {BYTES(""), "", ""},
        {BYTES("\xEF\xBB\xBFµ\r\n1\r2\n3\r\r\n\x1A"), "µ\n1\n2\n3\n", ""},
        {BYTES("\xFF\xFE\xB3\x03\r\0\n\0"), "γ\n", ""},
        {BYTES("\xFE\xFF\x03\xB3\0\n"), "γ\n", ""},
        {BYTES("k\0=\0\xB5\0\n\0"), "k=µ\n", ""},
        {BYTES("\0k\0=\0\xB5\0\n"), "k=µ\n", ""},
        {BYTES("\xFF\xFE\0\0k\0\0\0"), "k", ""},
        {BYTES("Pr\xFC"
               "fung \xB5m\xB3 \x96\n"),
         "Prüfung µm³ –\n", "Windows-1252"},
        {BYTES("D\xB3ugo\x9C\xE6\n"), "Długość\n", "Windows-1250"},
        {BYTES("\xCE\xE1\xF0\xE0\xE7\xE5\xF6 1\n"), "Образец 1\n", "Windows-1251"},
        {BYTES("γ, τ: 2 \xB5m"), "γ, τ: 2 µm", "Windows-1252"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        TextBuffer content = {0};
        text_append_bytes(&content, files[i].bytes, files[i].length);
        const char *assumed;
        Status status;
        assert_succeeds(encoding_to_utf8(&content, &assumed, &status), status);
        assert_string_equal(content.data, files[i].text);
        assert_int_equal(content.length, strlen(files[i].text));
        assert_string_equal(assumed ? assumed : "", files[i].assumed);
        free(content.data);
    }
}

static void what_is_not_text_is_refused(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        size_t length;
        const char *cause;
    } files[] = {
        {BYTES("PK\3\4\24\0\6\0"), "as CSV"},
        {BYTES("\xD0\xCF\x11\xE0\xA1\xB1"), "as CSV"},
        {BYTES("\177ELF\2\1\1\0\0\0\0\0\3"), "not a text file"},
        {BYTES("\xFF\xFEk\0="), "cut off"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        TextBuffer content = {0};
        text_append_bytes(&content, files[i].bytes, files[i].length);
        const char *assumed;
        Status status;
        assert_false(encoding_to_utf8(&content, &assumed, &status));
        assert_contains(status.message, files[i].cause);
        free(content.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_becomes_utf8),
        cmocka_unit_test(what_is_not_text_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
