/* Publishing, with a fault at each of its changes to the disk in turn. The linker sends those
 * calls through the wrappers here. */
#include <errno.h>
#include <fcntl.h>
#include <minizip/zip.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/file.h"
#include "base/memory.h"
#include "check.h"
#include "report/publish/publish.h"
#include "report/publish/tree.h"
#include "report/xlsx/workbook_check.h"
#include "scratch.h"

typedef enum {
    FAULT_KILL,
    FAULT_ERROR,
} Fault;

enum {
    EXIT_NO_FAULT_LEFT = 3
};

static struct {
    pid_t process; /* only its calls count */
    int countdown;
    Fault fault;
} plan;

static bool strikes(void)
{
    if (getpid() != plan.process || --plan.countdown != 0)
        return false;
    if (plan.fault == FAULT_KILL)
        raise(SIGKILL);
    errno = EIO;
    return true;
}

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses) */
#define WRAP(name, parameters, arguments)                                                          \
    int __real_##name parameters;                                                                  \
    int __wrap_##name parameters                                                                   \
    {                                                                                              \
        return strikes() ? -1 : __real_##name arguments;                                           \
    }
WRAP(rename, (const char *a, const char *b), (a, b))
WRAP(renameat2, (int a, const char *b, int c, const char *d, unsigned e), (a, b, c, d, e))
WRAP(link, (const char *a, const char *b), (a, b))
WRAP(remove, (const char *a), (a))
WRAP(unlink, (const char *a), (a))
WRAP(rmdir, (const char *a), (a))
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */

/* Each version has files that the other lacks, and its own bytes in those that they share. */
static bool publish_version(const char *version, const PublishOptions *options, Status *status)
{
    Report *report = report_new(version);
    report_attach_text(report, "case.ini", version);
    report_attach_text(report, report_text(report, "%s/only.txt", version), version);
    Published published = {0};
    bool done = publish_report(report, options, &published, status);
    published_free(&published);
    report_free(report);
    return done;
}

static const PublishOptions FORCED = {.folder = "out", .force = true, .no_render = true};

/* The name and checksum of each file below the folder, and the name of each work folder. */
static char *snapshot(const char *folder)
{
    TextList names = {0};
    TextBuffer text = {0};
    tree_walk(folder, "", &names);
    for (size_t i = 0; i < names.count; i++) {
        char *path = path_join(folder, names.items[i]);
        TextBuffer content = {0};
        Status status;
        if (file_read(path, 1 << 20, "test", &content, &status))
            text_append(&text, "%s %lx\n", names.items[i],
                        crc32(0, (const Bytef *)content.data, (uInt)content.length));
        else if (strstr(path, ".cdtreport-work"))
            text_append(&text, "%s\n", names.items[i]);
        free(content.data);
        free(path);
    }
    text_list_free(&names);
    return text_take(&text);
}

static void empty_folder(const char *folder)
{
    TextList names = {0};
    tree_walk(folder, "", &names);
    for (size_t i = 0; i < names.count; i++)
        assert_true(tree_remove(folder, names.items[i]));
    text_list_free(&names);
}

static void make_like(const char *folder, const char *model)
{
    empty_folder(folder);
    TextList names = {0};
    tree_walk(model, "", &names);
    for (size_t i = 0; i < names.count; i++)
        if (tree_kind(model, names.items[i]) == NODE_FILE)
            assert_int_equal(tree_link(model, folder, names.items[i]), 0);
    text_list_free(&names);
}

/* Leaves only a report in the working directory, with a file of the user's. Either may be NULL. */
static void start_with(const char *version, const char *users_file)
{
    empty_folder(".");
    Status status;
    if (version)
        assert_succeeds(publish_version(version, &FORCED, &status), status);
    if (!users_file)
        return;
    char *folder = path_folder(users_file);
    assert_succeeds(file_make_folders(folder, &status), status);
    assert_succeeds(file_create(users_file, "mine", 4, &status), status);
    free(folder);
}

static int publish_with_fault(Fault fault, int countdown)
{
    pid_t child = fork();
    if (child == 0) {
        plan.process = getpid();
        plan.countdown = countdown;
        plan.fault = fault;
        Status status;
        bool done = publish_version("second", &FORCED, &status);
        _exit(plan.countdown > 0 && done ? EXIT_NO_FAULT_LEFT : !done);
    }
    int ending;
    assert_int_equal(waitpid(child, &ending, 0), child);
    return WIFEXITED(ending) ? WEXITSTATUS(ending) : -1;
}

static void assert_one_of(const char *folder, const char *one, const char *other)
{
    char *found = snapshot(folder);
    if (strcmp(found, one) != 0)
        assert_string_equal(found, other);
    free(found);
}

/* `at_once`: the folder is whole even before the next run has tidied up. */
static void try_every_fault(const char *earlier, const char *users_file, bool at_once)
{
    start_with("second", users_file);
    char *after = snapshot("out");
    start_with(earlier, users_file);
    char *before = snapshot("out");
    make_like("../saved", ".");
    for (Fault fault = FAULT_KILL; fault <= FAULT_ERROR; fault++) {
        int countdown = 0;
        for (int code = 0; code != EXIT_NO_FAULT_LEFT;) {
            make_like(".", "../saved");
            code = publish_with_fault(fault, ++countdown);
            const char *one = code == 1 || code < 0 ? before : after;
            const char *other = code == 1 ? before : after;
            if (at_once)
                assert_one_of("out", one, other);
            Status status;
            assert_succeeds(publish_check(&FORCED, &status), status);
            assert_one_of("out", one, other);
            char *all = snapshot(".");
            if (fault == FAULT_KILL)
                assert_null(strstr(all, ".cdtreport-work"));
            free(all);
        }
        assert_true(countdown > 3);
    }
    free(before);
    free(after);
}

static void a_first_report_appears_whole_or_not_at_all(void **state)
{
    (void)state;
    try_every_fault(NULL, NULL, true);
}

static void a_report_is_exchanged_in_one_step(void **state)
{
    (void)state;
    start_with(NULL, "a/file");
    assert_int_equal(mkdir("b", 0777), 0);
    if (renameat2(AT_FDCWD, "a", AT_FDCWD, "b", RENAME_EXCHANGE) != 0)
        skip(); /* this file system cannot */
    try_every_fault("first", "out/figures/mine.txt", true);
}

static void a_replacement_file_by_file_is_undone(void **state)
{
    (void)state;
    try_every_fault("first", "out/notes/mine.txt", false);
}

static bool count_down(void *calls_left, const char *stage, size_t done, size_t total)
{
    (void)stage, (void)done, (void)total;
    return --*(int *)calls_left > 0;
}

static void cancelling_at_any_time_leaves_no_trace(void **state)
{
    (void)state;
    start_with("first", NULL);
    char *before = snapshot(".");
    Status status;
    for (int calls = 1;; calls += 1 + calls / 8) {
        int calls_left = calls;
        PublishOptions options = FORCED;
        options.progress = &(Progress){count_down, &calls_left};
        if (publish_version("second", &options, &status)) {
            assert_true(calls_left > 0 && calls > 3);
            break;
        }
        assert_int_equal(status.code, STATUS_CANCELLED);
        assert_one_of(".", before, before);
    }
    free(before);
}

static bool passes_check(const char *xml, size_t value_count)
{
    zipFile zip = zipOpen64("test.xlsx", APPEND_STATUS_CREATE);
    assert_int_equal(zipOpenNewFileInZip(zip, "sheet.xml", NULL, NULL, 0, NULL, 0, NULL, 0, 0), 0);
    assert_int_equal(zipWriteInFileInZip(zip, xml, (unsigned)strlen(xml)), ZIP_OK);
    assert_int_equal(zipClose(zip, NULL), ZIP_OK);
    Status status;
    return workbook_check("test.xlsx", value_count, &status);
}

static void a_workbook_with_anything_missing_is_caught(void **state)
{
    (void)state;
    const char whole[] =
        "<?xml version=\"1.0\"?>\n<sheet a=\"b/c\"><c r=\"A1\"><v>1</v></c><c/></sheet>";
    for (size_t length = 0; length < strlen(whole); length++) {
        char *cut = text_copy_part(whole, length);
        assert_false(passes_check(cut, 1));
        free(cut);
    }
    assert_false(passes_check("<sheet><c><v>1</c></v></sheet>", 1));
    assert_false(passes_check(whole, 2));
    assert_true(passes_check(whole, 1));
    Status status;
    assert_int_equal(truncate("test.xlsx", 120), 0);
    assert_false(workbook_check("test.xlsx", 1, &status));
}

int main(void)
{
    setenv("SOURCE_DATE_EPOCH", "1", 1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_first_report_appears_whole_or_not_at_all),
        cmocka_unit_test(a_report_is_exchanged_in_one_step),
        cmocka_unit_test(a_replacement_file_by_file_is_undone),
        cmocka_unit_test(cancelling_at_any_time_leaves_no_trace),
        cmocka_unit_test(a_workbook_with_anything_missing_is_caught),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
