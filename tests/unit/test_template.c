#include <stdlib.h>

#include "base/memory.h"
#include "check.h"
#include "report/gnuplot/scripts.h"

static int make_values(void **state)
{
    Values *values = values_new();
    values_set_text(values, "title", "a `b` \"1\" \\ @c\n");
    values_set_text(values, "empty", "");
    values_set_code(values, "size", "%d", 12);
    values_set_flag(values, "wide", false);
    values_set_list(values, "items");
    for (int i = 0; i < 2; i++)
        values_set_code(values_add_item(values, "items"), "index", "%d", i);
    *state = values;
    return 0;
}

static int free_values(void **state)
{
    values_free(*state);
    return 0;
}

static void templates_are_filled(void **state)
{
    const char *const cases[][2] = {
        {"", ""},
        {"x = {{size}} {{ size }} {a}", "x = 12 12 {a}"},
        {"\"{{title}}\"", "\"a \\140b\\140 \\042\\061\\042 \\134 \\100c\\012\""},
        {"{{#items}}{{index}}/{{size}} {{/items}}.", "0/12 1/12 ."},
        {"a\n  {{#items}}\n{{index}}\n  {{/items}}\nb\n", "a\n0\n1\nb\n"},
        {"{{#wide}}yes{{/wide}}{{^wide}}no{{/wide}}{{^items}}none{{/items}}", "no"},
        {"{{#empty}}some{{/empty}}{{#title}}titled{{/title}}", "titled"},
        {"{{! a remark }}\nplot \"it's {{empty}}\" # {{empty}}", "plot \"it's \" # "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        TextBuffer out = {0};
        Status status;
        assert_succeeds(
            template_fill(&(Template){"t.gp", (char *)cases[i][0]}, *state, &out, &status), status);
        char *text = text_take(&out);
        assert_string_equal(text, cases[i][1]);
        free(text);
    }
}

static void mistakes_are_named_with_their_line(void **state)
{
    const char *const cases[][2] = {
        {"\n\n\"{{titel}}\"", "t.gp:3: unknown name {{titel}}; did you mean {{title}}?"},
        {"{{index}}", "here there are: title, empty, size, wide, items"},
        {"{{#wide}}\n{{hidden_slip}}\n{{/wide}}", "t.gp:2: unknown name {{hidden_slip}}"},
        {"{{size\n{{size}}", "t.gp:1: expected one name and }}"},
        {"{{", "expected one name and }}"},
        {"\n{{#items}}\nx\n", "t.gp:2: {{#items}} has no {{/items}}"},
        {"{{#items}}{{#wide}}{{/items}}", "expected {{/wide}}, not {{/items}}"},
        {"{{/items}}", "ends no section"},
        {"{{items}}", "is a section"},
        {"set title {{title}}", "must stand in double quotes"},
        {"set title '{{title}}'", "must stand in double quotes"},
        {"set title '\"{{title}}\"'", "must stand in double quotes"},
        {"set title \"`echo {{title}}`\"", "must stand in double quotes"},
        {"set title \"\\{{title}}\"", "must stand in double quotes"},
        {"set title \"a\" {{title}}", "must stand in double quotes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Status status;
        assert_false(template_check(&(Template){"t.gp", (char *)cases[i][0]}, *state, &status));
        assert_int_equal(status.code, STATUS_BAD_INPUT);
        assert_contains(status.message, cases[i][1]);
    }
}

static void the_built_in_templates_have_no_mistake(void **state)
{
    (void)state;
    TemplateSet templates = {0};
    Status status;
    assert_succeeds(template_set_load(&templates, NULL, &status), status);
    templates.custom_count = templates.count;
    assert_succeeds(scripts_check_templates(&templates, &status), status);
    template_set_free(&templates);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(templates_are_filled),
        cmocka_unit_test(mistakes_are_named_with_their_line),
        cmocka_unit_test(the_built_in_templates_have_no_mistake),
    };
    return cmocka_run_group_tests(tests, make_values, free_values);
}
