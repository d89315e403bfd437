#include "input/encoding.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#define STARTS_WITH(content, mark)                                                                 \
    ((content)->length >= sizeof(mark) - 1 && memcmp((content)->data, mark, sizeof(mark) - 1) == 0)

static bool is_open(iconv_t converter)
{
    return (intptr_t)converter != -1;
}

static void replace(TextBuffer *content, TextBuffer *converted)
{
    text_append_bytes(converted, "", 0);
    free(content->data);
    *content = *converted;
}

/* Without a mark, UTF-16 shows in the zero bytes of its digits and line ends. */
static const char *wide_encoding(const TextBuffer *content)
{
    if (STARTS_WITH(content, "\xFF\xFE\0\0"))
        return "UTF-32LE";
    if (STARTS_WITH(content, "\0\0\xFE\xFF"))
        return "UTF-32BE";
    size_t sample = content->length < 4096 ? content->length : 4096, zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += content->data[i] == '\0';
    if (STARTS_WITH(content, "\xFF\xFE") || zeros[1] > sample / 8 + 4 * zeros[0])
        return "UTF-16LE";
    if (STARTS_WITH(content, "\xFE\xFF") || zeros[0] > sample / 8 + 4 * zeros[1])
        return "UTF-16BE";
    return NULL;
}

static bool convert_wide(TextBuffer *content, const char *encoding, Status *status)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (!is_open(converter))
        return status_reject(status, "this system cannot read %s; save the file as UTF-8",
                             encoding);
    TextBuffer converted = {0};
    char *in = content->data, block[16384];
    size_t left = content->length;
    for (size_t before = 0; left > 0 && left != before;) {
        char *out = block;
        size_t room = sizeof block;
        before = left;
        iconv(converter, &in, &left, &out, &room);
        text_append_bytes(&converted, block, sizeof block - room);
    }
    iconv_close(converter);
    size_t offset = content->length - left;
    replace(content, &converted);
    return left == 0 ||
           status_reject(status, "the %s text is damaged or cut off at byte %zu", encoding, offset);
}

static bool is_letter(unsigned char byte)
{
    return byte >= 0xC0 || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z');
}

/* Cyrillic words are runs of high bytes. Central European letters such as ł and ż stand inside
 * words, at codes where Western pages have signs such as ³ and ¿. All three agree on µ. */
static const char *guess_code_page(const char *text)
{
    size_t high = 0, in_runs = 0, central = 0;
    for (const unsigned char *at = (const unsigned char *)text; at[0] && at[1] && at[2]; at++) {
        high += at[1] >= 0xC0;
        in_runs += at[0] >= 0xC0 && at[1] >= 0xC0 && at[2] >= 0xC0;
        central += is_letter(at[0]) && is_letter(at[2]) &&
                   strchr("\x8D\x8F\x9D\x9F\xA3\xA5\xAF\xB3\xB9\xBE\xBF", at[1]);
    }
    return 3 * in_runs > high ? "Windows-1251" : central ? "Windows-1250" : "Windows-1252";
}

/* A UTF-8 file with a few stray bytes keeps its UTF-8. */
static bool is_mostly_utf8(const char *text)
{
    size_t valid = 0, stray = 0;
    while (*text) {
        uint32_t character;
        size_t length = text_decode(text, &character);
        valid += length > 1;
        stray += length == 0;
        text += length ? length : 1;
    }
    return valid >= stray;
}

static void append_from_code_page(TextBuffer *text, iconv_t converter, char byte)
{
    char *in = &byte, character[8], *out = character;
    size_t left = 1, room = sizeof character;
    if (iconv(converter, &in, &left, &out, &room) == (size_t)-1)
        text_append(text, "\uFFFD");
    else
        text_append_bytes(text, character, sizeof character - room);
}

static bool convert_code_page(TextBuffer *content, const char *code_page, Status *status)
{
    iconv_t converter = iconv_open("UTF-8", code_page);
    if (!is_open(converter))
        return status_reject(status, "this system cannot read %s; save the file as UTF-8",
                             code_page);
    bool keeps_utf8 = is_mostly_utf8(content->data);
    TextBuffer converted = {0};
    for (const char *text = content->data; *text;) {
        const char *start = text;
        uint32_t character;
        for (size_t length;
             (length = text_decode(text, &character)) && (length == 1 || keeps_utf8);)
            text += length;
        text_append_bytes(&converted, start, (size_t)(text - start));
        if (*text)
            append_from_code_page(&converted, converter, *text++);
    }
    iconv_close(converter);
    replace(content, &converted);
    return true;
}

/* Drops the mark, and makes LF of CR, CRLF and the CR CR LF of a file converted twice. */
static void tidy(TextBuffer *content)
{
    const char *in = content->data;
    char *out = content->data;
    while (strncmp(in, "\xEF\xBB\xBF", 3) == 0)
        in += 3;
    while (*in) {
        if (*in != '\r') {
            *out++ = *in++;
            continue;
        }
        in += strncmp(in, "\r\r\n", 3) == 0 ? 3 : in[1] == '\n' ? 2 : 1;
        *out++ = '\n';
    }
    *out = '\0';
    content->length = (size_t)(out - content->data);
}

/* Old programs end a file with Ctrl-Z, or fill its last block with zeros. */
static void drop_padding(TextBuffer *content)
{
    while (content->length > 0 && strchr("\x1A", content->data[content->length - 1]))
        content->data[--content->length] = '\0';
}

bool encoding_to_utf8(TextBuffer *content, const char **assumed, Status *status)
{
    *assumed = NULL;
    text_append_bytes(content, "", 0);
    if (STARTS_WITH(content, "PK\3\4") || STARTS_WITH(content, "\xD0\xCF\x11\xE0"))
        return status_reject(status, "this is a spreadsheet (.xlsx, .xls, .ods) or another packed "
                                     "file, not text; save a sheet as CSV with File > Save As");
    const char *wide = wide_encoding(content);
    if (wide && !convert_wide(content, wide, status))
        return false;
    drop_padding(content);
    if (strlen(content->data) < content->length)
        return status_reject(status, "this is not a text file: it holds zero bytes");
    tidy(content);
    if (text_is_utf8(content->data))
        return true;
    *assumed = guess_code_page(content->data);
    return convert_code_page(content, *assumed, status);
}
