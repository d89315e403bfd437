#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/parallel.h"
#include "base/text.h"
#include "base/vector.h"
#include "check.h"

static void assert_writes_as_printf(double value)
{
    NumberText written, expected;
    size_t length = number_write(written.text, value);
    snprintf(expected.text, sizeof expected.text, "%.15g", value);
    assert_string_equal(written.text, expected.text);
    assert_int_equal(length, strlen(expected.text));
}

static void data_numbers_are_those_of_printf(void **state)
{
    (void)state;
    for (int power = -40; power <= 20; power++) {
        double round = pow(10, power);
        double edges[] = {round, nextafter(round, 0), round * (1 - 5e-16), -1.5 * round,
                          1200 * round};
        for (size_t i = 0; i < COUNT_OF(edges); i++)
            assert_writes_as_printf(edges[i]);
    }
    unsigned short seed[3] = {1, 2, 3};
    for (int i = 0; i < 200000; i++)
        assert_writes_as_printf((erand48(seed) - 0.5) * pow(10, 60 * erand48(seed) - 40));

    NumberText number;
    assert_int_equal(number_write(number.text, NAN) + number_write(number.text, INFINITY), 0);
    number_write(number.text, -0.0);
    assert_string_equal(number.text, "0");
}

static void the_vector_logarithm_is_the_librarys(void **state)
{
    (void)state;
    unsigned short seed[3] = {1, 2, 3};
    for (int i = 0; i < 100000; i++) {
        double x = 1 + pow(10, 40 * erand48(seed) - 17);
        assert_near(vector_log(x), log(x), 1e-15 * log(x));
    }
}

static void sums_and_ranges_take_every_value_once(void **state)
{
    (void)state;
    static const double values[] = {100, 1, -2, 3, -4, 5, -6, 7, -8, 9, -10, 11, -12};
    for (size_t count = 0; count < COUNT_OF(values); count++) {
        double last = (double)count, odd = (double)(count % 2);
        VectorRange range = vector_range(values, 1, count + 1);
        assert_near(vector_sum(values, 1, count + 1), odd ? (last + 1) / 2 : -last / 2, 0);
        assert_near(range.low, odd - last, 0);
        assert_near(range.high, fmax(0, last - 1 + odd), 0);
    }
}

static void short_and_exact_numbers_read_well(void **state)
{
    (void)state;
    assert_string_equal(number_short(41000, 3).text, "41000");
    assert_string_equal(number_short(2.5e-7, 3).text, "2.5e-7");
    assert_string_equal(number_short(1e15, 3).text, "1e15");
    assert_string_equal(number_exact(0.1).text, "0.1");
    assert_near(strtod(number_exact(0.1 + 0.2).text, NULL), 0.1 + 0.2, 0);
}

static void printable_text_has_no_control_codes(void **state)
{
    (void)state;
    char text[] = "a\nb\033[1m\xff µ";
    text_make_printable(text);
    assert_string_equal(text, "a b?[1m? µ");
    assert_false(text_is_utf8("\xc0\xaf"));
    assert_false(text_is_utf8("\xed\xa0\x80"));
}

static void assert_shell_word(const char *text, const char *expected)
{
    char *word = text_shell_word(text);
    assert_string_equal(word, expected);
    free(word);
}

static void shell_words_are_quoted_where_needed(void **state)
{
    (void)state;
    assert_shell_word("a/b-1.ini", "a/b-1.ini");
    assert_shell_word("", "''");
    assert_shell_word("$(x) `y`", "'$(x) `y`'");
    assert_shell_word("it's", "'it'\\''s'");
}

static void a_slip_of_the_hand_gets_a_suggestion(void **state)
{
    (void)state;
    static const char *const keys[] = {"width", "walls", "steps"};
    assert_string_equal(text_closest("widht", keys, COUNT_OF(keys)), "width");
    assert_null(text_closest("temperature", keys, COUNT_OF(keys)));
}

static void count_visit(void *visits, size_t index)
{
    ((_Atomic int *)visits)[index]++;
}

static void every_task_runs_once(void **state)
{
    (void)state;
    static const size_t counts[] = {0, 1, 3, 1000};
    for (int jobs = 0; jobs <= 8; jobs++)
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            _Atomic int visits[1001] = {0};
            parallel_for(counts[i], jobs, count_visit, (void *)visits);
            for (size_t index = 0; index < COUNT_OF(visits); index++)
                assert_int_equal(visits[index], index < counts[i]);
        }
}

static void jobs_outrank_the_batch_systems_setting(void **state)
{
    (void)state;
    unsetenv("OMP_NUM_THREADS");
    size_t cores = parallel_width(0, 5000);
    setenv("OMP_NUM_THREADS", "7", 1);
    assert_int_equal(parallel_width(0, 100), 7);
    assert_int_equal(parallel_width(3, 100), 3);
    assert_int_equal(parallel_width(0, 2), 2);
    setenv("OMP_NUM_THREADS", "-many", 1);
    assert_int_equal(parallel_width(0, 5000), cores);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(data_numbers_are_those_of_printf),
        cmocka_unit_test(the_vector_logarithm_is_the_librarys),
        cmocka_unit_test(sums_and_ranges_take_every_value_once),
        cmocka_unit_test(short_and_exact_numbers_read_well),
        cmocka_unit_test(printable_text_has_no_control_codes),
        cmocka_unit_test(shell_words_are_quoted_where_needed),
        cmocka_unit_test(a_slip_of_the_hand_gets_a_suggestion),
        cmocka_unit_test(every_task_runs_once),
        cmocka_unit_test(jobs_outrank_the_batch_systems_setting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
