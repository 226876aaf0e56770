/* Goes through the folders and their hidden messages. Mail is never opened. */
#include "base/lookup.h"
#include "base/unicode.h"
#include "mailbox/pff.h"

enum {
    PID_MESSAGE_CLASS = 0x001A,
    PID_SUBJECT = 0x0037,
    PID_RECORD_KEY = 0x0FF9,
    PID_DISPLAY_NAME = 0x3001,
    PID_CREATION_TIME = 0x3007,
    PID_MODIFICATION_TIME = 0x3008,
    PID_TOP_FOLDER_ID = 0x35E0,
    PID_DELETED_ITEMS_ID = 0x35E3,
    PID_MORE_FOLDER_IDS = 0x36D8,
    PID_FOLDER_FLAGS = 0x36DA,
    PID_RULE_PROVIDER = 0x65EB,
    PID_RULE_NAME = 0x65EC,
    PID_RULES_STREAM = 0x6802,
    PID_VIEW_XML = 0x683C,
    PID_VIEW_BINARY = 0x7001,
    PID_VIEW_STRINGS = 0x7002,
    PID_VIEW_NAME = 0x7006,
    PID_ROAMING_DICTIONARY = 0x7C07,
    PID_ROAMING_XML = 0x7C08,
    PID_ROAMING_BINARY = 0x7C09
};

enum {
    NODE_TYPE_MASK = 31,
    NODE_FOLDER = 2,
    NODE_SEARCH_FOLDER = 3,
    NODE_HIDDEN_MESSAGE = 8,
    RECORD_KEY_SIZE = 16,
    FOLDER_ID_SIZE = 24,
    JUNK_FOLDER_PLACE = 4 /* in PID_MORE_FOLDER_IDS, from 0 */
};

#define CONFIGURATION_CLASS "IPM.Configuration."

typedef struct walk {
    job *job;
    pff_file *in;
    mailbox_content *content;
    const char *store_name;
    uint32_t top_folder; /* the root of the folders that a user sees; 0 when unknown */
    uint32_t deleted_items, junk_folder; /* these too are 0 when unknown */
    lookup seen;                   /* visited node ids, since a damaged file can have a loop */
    const folder_visitor *visitor; /* takes the place of the search for settings */
    bool has_ended;
} walk;

/* A way to list some of a folder's children through libpff. */
typedef struct listing {
    const char *noun;
    int (*count)(libpff_item_t *, int *, libpff_error_t **);
    int (*open)(libpff_item_t *, int, libpff_item_t **, libpff_error_t **);
} listing;

static const listing subfolders = {"subfolders", libpff_folder_get_number_of_sub_folders,
                                   libpff_folder_get_sub_folder};
static const listing hidden_messages = {"hidden messages",
                                        libpff_folder_get_number_of_sub_associated_contents,
                                        libpff_folder_get_sub_associated_content};
/* This is the fallback for damaged tables. It uses the file's index, which records each item's
 * parent, and is slower because it lists all the mail too. */
static const listing all_children = {"items", libpff_item_get_number_of_sub_items,
                                     libpff_item_get_sub_item};

static void visit_folder(walk *state, size_t depth, const mailbox_folder *parent, uint32_t id);

static void report_damage(walk *state, const mailbox_folder *folder, const char *what)
{
    job_warning(state->job,
                "folder '%s' is damaged: %s; if something is missing, repair a copy of the file "
                "with Outlook's scanpst.exe",
                folder->path, what);
    state->job->findings = true;
}

static void add_piece(walk *state, piece_kind kind, mailbox_piece piece, libpff_item_t *item,
                      uint32_t property)
{
    piece.kind = kind;
    piece.bytes = pff_bytes(state->in, item, property);
    if (piece.bytes.size)
        *PUSH(&state->content->pieces) = piece;
}

/* A subject may start with a marker and the length of its prefix, which are not part of it. */
static const char *subject_of(pff_file *in, libpff_item_t *item)
{
    const char *subject = pff_text(in, item, PID_SUBJECT);
    const char *rest = subject;
    if (!*rest || text_next(&rest) != 1 || !*rest)
        return subject;
    text_next(&rest);
    return rest;
}

static const char *name_or_subject(pff_file *in, libpff_item_t *item, uint32_t name_property)
{
    const char *name = pff_text(in, item, name_property);
    return *name ? name : subject_of(in, item);
}

static uint64_t time_saved(pff_file *in, libpff_item_t *item)
{
    span time = pff_bytes(in, item, PID_MODIFICATION_TIME);
    if (time.size != sizeof(uint64_t))
        time = pff_bytes(in, item, PID_CREATION_TIME);
    return time.size == sizeof(uint64_t) ? load_u64(time.data) : 0;
}

static void add_pieces_of_message(walk *state, libpff_item_t *item, const char *class_name,
                                  mailbox_piece piece)
{
    if (text_starts_any_case(class_name, "IPM.RuleOrganizer")) {
        add_piece(state, PIECE_RULES, piece, item, PID_RULES_STREAM);
    } else if (text_starts_any_case(class_name, "IPM.Microsoft.FolderDesign.NamedView")) {
        piece.label = name_or_subject(state->in, item, PID_VIEW_NAME);
        add_piece(state, PIECE_XML_VIEW, piece, item, PID_VIEW_XML);
        piece.strings = pff_bytes(state->in, item, PID_VIEW_STRINGS);
        add_piece(state, PIECE_VIEW, piece, item, PID_VIEW_BINARY);
    } else {
        piece.label = class_name;
        if (text_starts_any_case(class_name, CONFIGURATION_CLASS))
            piece.label += strlen(CONFIGURATION_CLASS);
        add_piece(state, PIECE_DICTIONARY, piece, item, PID_ROAMING_DICTIONARY);
        add_piece(state, PIECE_XML, piece, item, PID_ROAMING_XML);
        bool is_list = text_equal_any_case(piece.label, "Autocomplete");
        piece.label = is_list ? "" : piece.label;
        add_piece(state, is_list ? PIECE_AUTOCOMPLETE : PIECE_BINARY, piece, item,
                  PID_ROAMING_BINARY);
    }
}

static void visit_message(walk *state, libpff_item_t *item, const mailbox_folder *folder)
{
    pff_file *in = state->in;
    in->unreadable = false;
    const char *class_name = pff_text(in, item, PID_MESSAGE_CLASS);
    size_t pieces_before = state->content->pieces.count;
    add_pieces_of_message(
        state, item, class_name,
        (mailbox_piece){.folder = *folder, .label = "", .saved = time_saved(in, item)});
    if (state->content->pieces.count == pieces_before) {
        mailbox_omission omission = {class_name, pff_text(in, item, PID_RULE_PROVIDER),
                                     name_or_subject(in, item, PID_RULE_NAME)};
        *PUSH(&state->content->omissions) = omission;
    }
    if (in->unreadable)
        report_damage(state, folder, "one of its hidden messages cannot be read");
}

static bool is_first_visit(walk *state, uint32_t id)
{
    return lookup_add(&state->seen, arena_bytes(state->job->arena, span_of(&id, sizeof id)));
}

/* Returns false if part of the listing could not be read. */
static bool visit_children(walk *state, size_t depth, const mailbox_folder *folder,
                           const listing *listing)
{
    libpff_item_t *item = state->in->items[depth];
    libpff_item_t **child = &state->in->items[depth + 1];
    int count = 0;
    bool is_complete = listing->count(item, &count, NULL) == 1;
    for (int i = 0; i < count && !state->has_ended; i++) {
        uint32_t id = 0;
        if (listing->open(item, i, child, NULL) != 1 ||
            libpff_item_get_identifier(*child, &id, NULL) != 1)
            is_complete = false;
        uint32_t type = id & NODE_TYPE_MASK;
        if (type == NODE_HIDDEN_MESSAGE && !state->visitor && is_first_visit(state, id))
            visit_message(state, *child, folder);
        else if ((type == NODE_FOLDER || type == NODE_SEARCH_FOLDER) && is_first_visit(state, id))
            visit_folder(state, depth + 1, folder, id);
        libpff_item_free(child, NULL);
    }
    if (!is_complete)
        report_damage(
            state, folder,
            arena_printf(state->job->arena, "its list of %s cannot be read", listing->noun));
    return is_complete;
}

/* Outlook's paths escape these three characters of a name. */
static const char *path_below(arena *arena, const char *parent, const char *name)
{
    writer path = writer_in(arena);
    write_printf(&path, "%s\\", parent);
    for (; *name; name++) {
        if (strchr("\\/%", *name))
            write_printf(&path, "%%%02X", (unsigned)*name);
        else
            write_char(&path, *name);
    }
    return writer_text(&path);
}

static mailbox_folder describe_folder(walk *state, libpff_item_t *item,
                                      const mailbox_folder *parent, uint32_t id)
{
    arena *arena = state->job->arena;
    if (!parent)
        return (mailbox_folder){"root", "(root)", id, false};
    const char *name = pff_text(state->in, item, PID_DISPLAY_NAME);
    if (!*name)
        name = arena_printf(arena, "unnamed-%X", (unsigned)id);
    if (id == state->top_folder)
        return (mailbox_folder){
            name, path_below(arena, "\\", *state->store_name ? state->store_name : name), id, true};
    bool is_visible = parent->takes_mail || !state->top_folder;
    return (mailbox_folder){name, path_below(arena, parent->path, name), id,
                            is_visible && (id & NODE_TYPE_MASK) == NODE_FOLDER};
}

static void visit_folder(walk *state, size_t depth, const mailbox_folder *parent, uint32_t id)
{
    pff_file *in = state->in;
    in->unreadable = false;
    mailbox_folder folder = describe_folder(state, in->items[depth], parent, id);
    folder.is_bin = id == state->deleted_items || id == state->junk_folder;
    folder.is_in_bin = folder.is_bin || (parent && parent->is_in_bin);
    *PUSH(&state->content->folders) = folder;
    in->folders_read++;
    pff_show_progress(in);
    add_piece(state, PIECE_FOLDER_FLAGS, (mailbox_piece){.folder = folder, .label = ""},
              in->items[depth], PID_FOLDER_FLAGS);
    if (in->unreadable)
        report_damage(state, &folder, "its name and flags cannot be read");
    if (depth == MAX_DEPTH) {
        report_damage(state, &folder, "it is nested too deeply, so its content is left out");
        return;
    }
    if (state->visitor) {
        state->has_ended = !state->visitor->visit(state->visitor->context, depth, &folder);
        if (!state->has_ended && (id & NODE_TYPE_MASK) != NODE_SEARCH_FOLDER &&
            !visit_children(state, depth, &folder, &subfolders))
            visit_children(state, depth, &folder, &all_children);
        return;
    }
    /* A search folder has no tables, and libpff calls that an error. But it may have views. */
    if ((id & NODE_TYPE_MASK) == NODE_SEARCH_FOLDER) {
        visit_children(state, depth, &folder, &all_children);
        return;
    }
    bool read_all_messages = visit_children(state, depth, &folder, &hidden_messages);
    if (!visit_children(state, depth, &folder, &subfolders) || !read_all_messages)
        visit_children(state, depth, &folder, &all_children);
}

/* Returns the node id in a folder's entry id, or 0. */
static uint32_t node_in(span entry_id)
{
    return entry_id.size == FOLDER_ID_SIZE ? load_u32(entry_id.data + FOLDER_ID_SIZE - 4) : 0;
}

/* The value is a count, the offset of each id, and the ids. */
static uint32_t junk_folder_in(span ids)
{
    reader in = reader_of(ids);
    uint32_t count = read_u32(&in);
    read_bytes(&in, JUNK_FOLDER_PLACE * sizeof(uint32_t));
    size_t start = read_u32(&in);
    size_t end = count > JUNK_FOLDER_PLACE + 1 ? read_u32(&in) : ids.size;
    if (in.problem || count <= JUNK_FOLDER_PLACE || start > end || end > ids.size)
        return 0;
    return node_in(span_of(ids.data + start, end - start));
}

static void read_store(walk *state)
{
    pff_file *in = state->in;
    uint8_t type = 0;
    libpff_file_get_content_type(in->file, &type, NULL);
    state->content->is_offline = type == LIBPFF_FILE_CONTENT_TYPE_OST;
    if (libpff_file_get_message_store(in->file, &in->items[0], NULL) != 1)
        return;
    state->store_name = pff_text(in, in->items[0], PID_DISPLAY_NAME);
    span key = pff_bytes(in, in->items[0], PID_RECORD_KEY);
    if (key.size == RECORD_KEY_SIZE)
        state->content->record_key = key;
    state->top_folder = node_in(pff_bytes(in, in->items[0], PID_TOP_FOLDER_ID));
    state->deleted_items = node_in(pff_bytes(in, in->items[0], PID_DELETED_ITEMS_ID));
    libpff_item_free(&in->items[0], NULL);
}

bool pff_walk(pff_file *in, mailbox_content *content, const folder_visitor *visitor)
{
    job *job = in->job;
    walk state = {job, in, content, "", .seen = lookup_in(job->arena), .visitor = visitor};
    uint32_t root = 0;
    read_store(&state);
    if (libpff_file_get_root_folder(in->file, &in->items[0], NULL) != 1 ||
        libpff_item_get_identifier(in->items[0], &root, NULL) != 1) {
        job_error(job, PFF_CANNOT_OPEN);
        return false;
    }
    state.junk_folder = junk_folder_in(pff_bytes(in, in->items[0], PID_MORE_FOLDER_IDS));
    is_first_visit(&state, root);
    visit_folder(&state, 0, NULL, root);
    libpff_item_free(&in->items[0], NULL);
    if (in->saw_bad_checksum || libpff_file_is_corrupted(in->file, NULL) == 1) {
        job_warning(job, "parts of the mailbox are damaged; look over what was found");
        job->findings = true;
    }
    return true;
}

bool mailbox_walk(job *job, const mailbox_source *source, mailbox_content *content)
{
    pff_file *in = pff_open(job, source, content);
    if (!in)
        return false;
    bool has_root = pff_walk(in, content, NULL);
    pff_close(in);
    return has_root;
}
