#include "mapi/entry_id.h"

#include "base/unicode.h"

/* Every id starts with four bytes of flags and the GUID of the provider that understands it. */
#define ONE_OFF_PROVIDER LITERAL("\x81\x2B\x1F\xA4\xBE\xA3\x10\x19\x9D\x6E\x00\xDD\x01\x0F\x54\x02")
#define EXCHANGE_PROVIDER                                                                          \
    LITERAL("\xDC\xA7\x40\xC8\xC0\x42\x10\x1A\xB4\xB9\x08\x00\x2B\x2F\xE1\x82")
#define CONTACT_PROVIDER LITERAL("\xFE\x42\xAA\x0A\x18\xC7\x1A\x10\xE8\x85\x0B\x65\x1C\x24\x00\x00")
#define STORE_WRAPPER LITERAL("\x38\xA1\xBB\x10\x05\xE5\x10\x1A\xA1\xBB\x08\x00\x2B\x2A\x56\xC2")
#define DATA_FILE_PROVIDER LITERAL("NITA\xF9\xBF\xB8\x01\x00\xAA\x00\x37\xD9\x6E\x00\x00")

static bool open_id(reader *in, span id, span provider)
{
    *in = reader_of(id);
    read_u32(in);
    return span_equal(read_bytes(in, provider.size), provider);
}

static const char *read_text(codepage *codepage, arena *arena, reader *in, bool wide)
{
    return text_from_string(codepage, arena, read_terminated(in, wide ? 2 : 1), wide);
}

static uint32_t write_terminated(codepage *codepage, writer *out, const char *text, bool wide)
{
    uint32_t lacking = write_string(codepage, out, text, wide);
    write_repeated(out, 0, wide ? 2 : 1);
    return lacking;
}

bool one_off_parse(codepage *codepage, arena *arena, span id, one_off *parsed)
{
    reader in;
    if (!open_id(&in, id, ONE_OFF_PROVIDER))
        return false;
    parsed->flags = read_u32(&in);
    bool wide = parsed->flags & ONE_OFF_UNICODE;
    parsed->name = read_text(codepage, arena, &in, wide);
    parsed->type = read_text(codepage, arena, &in, wide);
    parsed->email = read_text(codepage, arena, &in, wide);
    return !in.problem;
}

uint32_t one_off_write(codepage *codepage, writer *out, const one_off *who)
{
    writer_room(out, 64 + 2 * (strlen(who->name) + strlen(who->email)));
    write_u32(out, 0);
    write_bytes(out, ONE_OFF_PROVIDER);
    write_u32(out, who->flags);
    const char *parts[] = {who->name, who->type, who->email};
    uint32_t lacking = 0;
    for (size_t i = 0; i < COUNT_OF(parts) && !lacking; i++)
        lacking = write_terminated(codepage, out, parts[i], who->flags & ONE_OFF_UNICODE);
    return lacking;
}

const char *exchange_id_parse(codepage *codepage, arena *arena, span id)
{
    reader in;
    if (!open_id(&in, id, EXCHANGE_PROVIDER))
        return NULL;
    read_u64(&in);
    const char *name = read_text(codepage, arena, &in, false);
    return in.problem ? NULL : name;
}

uint32_t exchange_id_write(codepage *codepage, writer *out, const char *name, uint32_t display_type)
{
    write_u32(out, 0);
    write_bytes(out, EXCHANGE_PROVIDER);
    write_u32(out, 1);
    write_u32(out, display_type);
    return write_terminated(codepage, out, name, false);
}

bool search_key_parse(arena *arena, span key, const char **type, const char **email)
{
    if (key.size && key.data[key.size - 1] == 0)
        key.size--;
    for (size_t i = 0; i < key.size; i++)
        if (key.data[i] < ' ' || key.data[i] >= '{')
            return false;
    char *text = arena_text(arena, key);
    char *colon = strchr(text, ':');
    if (!colon)
        return false;
    *colon = '\0';
    *type = text;
    *email = colon + 1;
    return true;
}

void search_key_write(writer *out, const char *type, const char *email)
{
    size_t start = out->size;
    write_text(out, type);
    write_char(out, ':');
    write_text(out, email);
    write_u8(out, 0);
    for (size_t i = start; i < out->size; i++)
        out->data[i] = (uint8_t)ascii_upper((char)out->data[i]);
}

size_t entry_id_padding(span id)
{
    reader in;
    if (!open_id(&in, id, CONTACT_PROVIDER))
        return 0;
    read_bytes(&in, 12); /* version, kind, and which of the contact's addresses */
    read_sized(&in);
    return !in.problem && reader_left(&in) == 3 ? 3 : 0;
}

static const char *after_last(const char *text, const char *separators)
{
    for (const char *c = text; *c; c++)
        if (strchr(separators, *c))
            text = c + 1;
    return text;
}

/* Newer store ids continue with a header, the name again, the server, and finally the mailbox's
 * address in UTF-16. */
static const char *trailing_address(codepage *codepage, span rest)
{
    size_t end = rest.size;
    while (end >= 2 && load_u16(rest.data + end - 2) == 0)
        end -= 2;
    size_t start = end;
    while (start >= 2 && load_u16(rest.data + start - 2) > ' ' && rest.data[start - 1] == 0)
        start -= 2;
    if (start == end)
        return NULL;
    const char *text =
        text_from_utf16(codepage->job->arena, span_of(rest.data + start, end - start));
    return strchr(text, '@') ? text : NULL;
}

static const char *mailbox_label(codepage *codepage, reader *in)
{
    read_u32(in);
    const char *server = read_text(codepage, codepage->job->arena, in, false);
    const char *mailbox = read_text(codepage, codepage->job->arena, in, false);
    const char *address = trailing_address(codepage, span_from(in->bytes, in->at));
    if (address || strchr(server, '@') || !*mailbox)
        return address ? address : server;
    return arena_printf(codepage->job->arena, "%s on %s", after_last(mailbox, "="), server);
}

static const char *data_file_label(codepage *codepage, reader *in)
{
    span rest = span_from(in->bytes, in->at);
    bool wide = rest.size >= 3 && rest.data[1] == 0;
    read_bytes(in, wide ? 2 : 1);
    return after_last(read_text(codepage, codepage->job->arena, in, wide), "\\/");
}

const char *store_id_label(const codepage *of_document, span id)
{
    /* The label is only used as a key. Reading it with a copy of the code page keeps the original
     * from being marked as needed. */
    codepage copy = *of_document;
    codepage *codepage = &copy;
    reader in = reader_of(id);
    read_bytes(&in, 22);
    const char *library = read_text(codepage, codepage->job->arena, &in, false);
    read_bytes(&in, (4 - in.at % 4) % 4);
    read_bytes(&in, 20); /* the flags and provider of the wrapped id */
    const char *label = text_starts_any_case(library, "emsmdb") ? mailbox_label(codepage, &in)
                                                                : data_file_label(codepage, &in);
    return *label && !strstr(label, "{U+") ? label : "store";
}

static uint32_t write_data_file_id(codepage *codepage, writer *out, const char *path, bool wide)
{
    write_u32(out, 0);
    write_bytes(out, STORE_WRAPPER);
    write_u16(out, 0);
    write_bytes(out, LITERAL("mspst.dll\0"));
    write_u32(out, 0);
    write_bytes(out, DATA_FILE_PROVIDER);
    write_repeated(out, 0, wide ? 2 : 1);
    return write_terminated(codepage, out, path, wide);
}

span data_file_store_id(codepage *codepage, const char *path, bool wide)
{
    writer id = writer_in(codepage->job->arena);
    const char *text = text_from_parsed(codepage->job->arena, span_of_text(path));
    if (write_data_file_id(codepage, &id, text, wide)) {
        id.size = 0;
        write_data_file_id(codepage, &id, text, true);
    }
    return writer_bytes(&id);
}
