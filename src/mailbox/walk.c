/* Goes through the folders and their hidden messages. Mail is never opened. */
#include "base/lookup.h"
#include "mailbox/pff.h"

enum {
    PID_MESSAGE_CLASS = 0x001A,
    PID_RECORD_KEY = 0x0FF9,
    PID_DISPLAY_NAME = 0x3001,
    PID_TOP_FOLDER_ID = 0x35E0,
    PID_FOLDER_FLAGS = 0x36DA,
    PID_RULES_STREAM = 0x6802,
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
    FOLDER_ID_SIZE = 24
};

#define CONFIGURATION_CLASS "IPM.Configuration."

typedef struct walk {
    job *job;
    pff_file *in;
    mailbox_content *content;
    const char *store_name;
    uint32_t top_folder; /* the root of the folders that a user sees; 0 when unknown */
    lookup seen;         /* visited node ids, since a damaged file can have a loop */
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

static void add_piece(walk *state, mailbox_piece piece, libpff_item_t *item, uint32_t property)
{
    piece.bytes = pff_bytes(state->in, item, property);
    if (piece.bytes.size)
        *PUSH(&state->content->pieces) = piece;
}

static void visit_message(walk *state, libpff_item_t *item, const mailbox_folder *folder)
{
    pff_file *in = state->in;
    in->unreadable = false;
    const char *class_name = pff_text(in, item, PID_MESSAGE_CLASS);
    if (text_starts_any_case(class_name, "IPM.RuleOrganizer")) {
        add_piece(state, (mailbox_piece){PIECE_RULES, *folder, ""}, item, PID_RULES_STREAM);
    } else if (text_starts_any_case(class_name, "IPM.Microsoft.FolderDesign.NamedView")) {
        mailbox_piece view = {PIECE_VIEW, *folder, pff_text(in, item, PID_VIEW_NAME)};
        view.strings = pff_bytes(in, item, PID_VIEW_STRINGS);
        add_piece(state, view, item, PID_VIEW_BINARY);
    } else {
        const char *label = class_name;
        if (text_starts_any_case(label, CONFIGURATION_CLASS))
            label += strlen(CONFIGURATION_CLASS);
        add_piece(state, (mailbox_piece){PIECE_DICTIONARY, *folder, label}, item,
                  PID_ROAMING_DICTIONARY);
        add_piece(state, (mailbox_piece){PIECE_XML, *folder, label}, item, PID_ROAMING_XML);
        add_piece(state,
                  text_equal_any_case(label, "Autocomplete")
                      ? (mailbox_piece){PIECE_AUTOCOMPLETE, *folder, ""}
                      : (mailbox_piece){PIECE_BINARY, *folder, label},
                  item, PID_ROAMING_BINARY);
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
    for (int i = 0; i < count; i++) {
        uint32_t id = 0;
        if (listing->open(item, i, child, NULL) != 1 ||
            libpff_item_get_identifier(*child, &id, NULL) != 1)
            is_complete = false;
        uint32_t type = id & NODE_TYPE_MASK;
        if (type == NODE_HIDDEN_MESSAGE && is_first_visit(state, id))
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
    *PUSH(&state->content->folders) = folder;
    in->folders_read++;
    pff_show_progress(in);
    add_piece(state, (mailbox_piece){PIECE_FOLDER_FLAGS, folder, ""}, in->items[depth],
              PID_FOLDER_FLAGS);
    if (in->unreadable)
        report_damage(state, &folder, "its name and flags cannot be read");
    /* A search folder has no tables, and libpff calls that an error. */
    if ((id & NODE_TYPE_MASK) == NODE_SEARCH_FOLDER)
        return;
    if (depth == MAX_DEPTH) {
        report_damage(state, &folder, "it is nested too deeply, so its content is left out");
        return;
    }
    bool read_all_messages = visit_children(state, depth, &folder, &hidden_messages);
    if (!visit_children(state, depth, &folder, &subfolders) || !read_all_messages)
        visit_children(state, depth, &folder, &all_children);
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
    span top = pff_bytes(in, in->items[0], PID_TOP_FOLDER_ID);
    if (top.size == FOLDER_ID_SIZE)
        state->top_folder = load_u32(top.data + FOLDER_ID_SIZE - 4);
    libpff_item_free(&in->items[0], NULL);
}

bool mailbox_walk(job *job, const mailbox_source *source, mailbox_content *content)
{
    pff_file *in = pff_open(job, source, content->is_unicode);
    walk state = {job, in, content, "", 0, lookup_in(job->arena)};
    uint32_t root = 0;
    if (in)
        read_store(&state);
    bool has_root = in && libpff_file_get_root_folder(in->file, &in->items[0], NULL) == 1 &&
                    libpff_item_get_identifier(in->items[0], &root, NULL) == 1;
    if (has_root) {
        is_first_visit(&state, root);
        visit_folder(&state, 0, NULL, root);
        if (in->saw_bad_checksum || libpff_file_is_corrupted(in->file, NULL) == 1) {
            job_warning(job, "parts of the mailbox are damaged; look over what was found");
            job->findings = true;
        }
    } else {
        job_error(job, "the mailbox's header or index cannot be read; close Outlook and copy the "
                       "file again, or repair a copy with Outlook's scanpst.exe");
    }
    if (in)
        pff_close(in);
    return has_root;
}
