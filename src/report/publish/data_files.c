#include "report/publish/data_files.h"

#include <csv.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "report/cell.h"

static FILE *create(const char *path, Status *status)
{
    char *folder = path_folder(path);
    bool has_folder = file_make_folders(folder, status);
    free(folder);
    FILE *file = has_folder ? fopen(path, "wxe") : NULL;
    if (has_folder && !file)
        status_set(status, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
    return file;
}

static bool finish(FILE *file, const char *path, Status *status)
{
    int error = ferror(file) ? errno : 0;
    bool intact = !ferror(file);
    if (fclose(file) == 0 && intact)
        return true;
    return status_fail(status, "cannot write %s: %s", path, strerror(error ? error : errno));
}

/* A spreadsheet runs a field that starts like a formula; a leading apostrophe stops that. One
 * that splits at semicolons is kept from finding such a start by the quotes. */
static void write_words(FILE *file, const char *words)
{
    char first = words[strspn(words, " ")];
    char *field = text_format("%s%s", first && strchr("=+-@", first) ? "'" : "", words);
    if (strpbrk(field, ",;\""))
        csv_fwrite(file, field, strlen(field));
    else
        fputs(field, file);
    free(field);
}

static void write_row(FILE *file, const Table *table, size_t row)
{
    for (size_t i = 0; i < table->column_count; i++) {
        const char *words = cell_words(table->columns[i], row);
        NumberText number;
        if (words)
            write_words(file, words);
        else
            fwrite(number.text, 1, number_write(number.text, table->columns[i]->numbers[row]),
                   file);
        putc(i + 1 < table->column_count ? ',' : '\n', file);
    }
}

static bool write_table(const Table *table, const char *path, Status *status)
{
    FILE *file = create(path, status);
    if (!file)
        return false;
    for (size_t i = 0; i < table->column_count; i++) {
        write_words(file, table->columns[i]->name);
        putc(i + 1 < table->column_count ? ',' : '\n', file);
    }
    for (size_t row = 0; row < table->row_count && !ferror(file); row++)
        write_row(file, table, row);
    return finish(file, path, status);
}

static bool copy_into(FILE *file, const char *source_path, Status *status)
{
    FILE *source = fopen(source_path, "re");
    char block[16384];
    size_t length;
    while (source && !ferror(file) && (length = fread(block, 1, sizeof block, source)) > 0)
        fwrite(block, 1, length, file);
    bool read = (source && !ferror(source)) ||
                status_fail(status, "cannot copy %s: %s", source_path, strerror(errno));
    if (source)
        fclose(source);
    return read;
}

static bool write_attachment(const Attachment *attachment, const char *origin, Status *status)
{
    FILE *file = create(attachment->name, status);
    if (!file)
        return false;
    bool filled = true;
    if (attachment->text) {
        fputs(attachment->text, file);
    } else {
        char *source_path = path_join(origin, attachment->source_path);
        filled = copy_into(file, source_path, status);
        free(source_path);
    }
    return finish(file, attachment->name, status) && filled;
}

bool data_files_write(const Report *report, const char *origin, Status *status)
{
    bool written = true;
    for (size_t i = 0; written && i < report->attachment_count; i++)
        written = write_attachment(&report->attachments[i], origin, status);
    for (size_t i = 0; written && i < report->table_count; i++) {
        char *path = text_format("data/%s.csv", report->tables[i]->name);
        written = write_table(report->tables[i], path, status);
        free(path);
    }
    return written;
}
