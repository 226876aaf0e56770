/* Goes through the mail in the folders that a user sees. */
#include "base/unicode.h"
#include "mailbox/pff.h"

#define REPAIR "; repair a copy of the file with Outlook's scanpst.exe"

enum {
    PID_IS_HIDDEN = 0x10F4,
    MOST_LISTED_FOLDERS = 30
};

typedef struct mail_folder {
    const char *path; /* Inbox\Reports; NULL for one that a user does not see */
    const char *outlook_path;
    uint32_t node_id;
    bool is_top, is_in_top, is_hidden;
} mail_folder;

typedef VECTOR(mail_folder) mail_folders;

typedef struct mail_walk {
    pff_file *in;
    const stored_mail_visitor *visitor;
    named_ids names;
    mail_folder open[MAX_DEPTH + 1]; /* by depth */
    mail_folders folders;
    bool has_top;    /* if not, all folders count */
    uint32_t chosen; /* 0 for all folders */
} mail_walk;

static const mail_folder *enter(mail_walk *state, size_t depth, const mailbox_folder *folder)
{
    pff_file *in = state->in;
    const mail_folder *parent = depth ? &state->open[depth - 1] : &(mail_folder){0};
    mail_folder entered = {NULL, folder->path, folder->node_id};
    /* An .ost does not say which its top folder is, but that has a fixed name. */
    entered.is_top = !parent->is_in_top && (text_starts_any_case(folder->path, "\\\\") ||
                                            text_equal(folder->name, "IPM_SUBTREE"));
    entered.is_in_top = entered.is_top || parent->is_in_top;
    state->has_top |= entered.is_top;
    span hidden = pff_bytes(in, in->items[depth], PID_IS_HIDDEN);
    entered.is_hidden = parent->is_hidden || (parent->is_in_top && hidden.size && hidden.data[0]);
    if (folder->takes_mail && !entered.is_hidden && (entered.is_in_top || !state->has_top))
        entered.path = parent->path && !parent->is_top && !entered.is_top
                           ? arena_printf(in->job->arena, "%s\\%s", parent->path, folder->name)
                           : folder->name;
    state->open[depth] = entered;
    return &state->open[depth];
}

static bool list_folder(void *context, size_t depth, const mailbox_folder *folder)
{
    mail_walk *state = context;
    bool had_top = state->has_top;
    const mail_folder *entered = enter(state, depth, folder);
    if (state->has_top && !had_top)
        state->folders.count = 0;
    if (entered->path)
        *PUSH(&state->folders) = *entered;
    return true;
}

static bool read_folder(void *context, size_t depth, const mailbox_folder *folder)
{
    mail_walk *state = context;
    const stored_mail_visitor *visitor = state->visitor;
    const char *path = enter(state, depth, folder)->path;
    if (!path || (state->chosen && state->chosen != folder->node_id))
        return true;
    libpff_item_t *const *item = &state->in->items[depth];
    libpff_item_t **child = &state->in->items[depth + 1];
    int count = 0;
    if (libpff_folder_get_number_of_sub_messages(*item, &count, NULL) != 1)
        visitor->pass(visitor->context, path, 0, "its list of messages cannot be read" REPAIR);
    bool wants_more = true;
    for (int i = 0; wants_more && i < count; i++) {
        stored_message message = stored_message_in(visitor->message_arena);
        if (libpff_folder_get_sub_message(*item, i, child, NULL) == 1 &&
            pff_read_message(state->in, *child, &state->names, &message))
            wants_more = visitor->take(visitor->context, path, (size_t)i + 1, &message);
        else
            visitor->pass(visitor->context, path, (size_t)i + 1, "it is damaged" REPAIR);
        libpff_item_free(child, NULL);
    }
    return wants_more && !state->chosen;
}

/* Returns the path in lower case, with a backslash before each name and none at its end. */
static const char *comparable(arena *arena, const char *path)
{
    char *plain = text_fold_case(arena, arena_printf(arena, "\\%s", path + strspn(path, "\\/")));
    for (char *slash = plain; (slash = strchr(slash, '/'));)
        *slash = '\\';
    for (size_t size = strlen(plain); size > 1 && plain[size - 1] == '\\'; size--)
        plain[size - 1] = '\0';
    return plain;
}

/* A whole path comes first, as Inbox could otherwise not be told from Archive\Inbox. */
static mail_folders folders_named(const mail_walk *state, const char *name)
{
    arena *arena = state->in->job->arena;
    const char *wanted = comparable(arena, name);
    mail_folders whole = VECTOR_IN(arena);
    mail_folders ending = VECTOR_IN(arena);
    for (size_t i = 0; i < state->folders.count; i++) {
        mail_folder folder = state->folders.items[i];
        const char *path = comparable(arena, folder.path);
        if (text_equal(path, wanted) && !folder.is_top)
            *PUSH(&whole) = folder;
        else if (text_ends_any_case(path, wanted) ||
                 text_ends_any_case(comparable(arena, folder.outlook_path), wanted))
            *PUSH(&ending) = folder;
    }
    return whole.count ? whole : ending;
}

static const char *list_of(const mail_folders *folders)
{
    writer list = writer_in(folders->arena);
    size_t count = 0;
    for (size_t i = 0; i < folders->count; i++)
        if (!folders->items[i].is_top && count++ < MOST_LISTED_FOLDERS)
            write_printf(&list, "%s'%s'", list.size ? ", " : "", folders->items[i].path);
    if (count > MOST_LISTED_FOLDERS)
        write_printf(&list, " and %zu more", count - MOST_LISTED_FOLDERS);
    return count ? writer_text(&list) : "none";
}

static bool choose_folder(job *job, mail_walk *state)
{
    const char *name = state->visitor->folder;
    mail_folders found = folders_named(state, name);
    if (found.count == 1)
        state->chosen = found.items[0].node_id;
    else if (found.count)
        job_error(job, "the mailbox has %zu folders called '%s'; give one of these paths: %s",
                  found.count, name, list_of(&found));
    else
        job_error(job, "the mailbox has no folder '%s'; it has %s", name, list_of(&state->folders));
    return found.count == 1;
}

static void walk_mail(job *job, mail_walk *state, mailbox_content *content)
{
    pff_file *in = state->in;
    job_state before = job_mark(in->job);
    if (!pff_walk(in, content, &(folder_visitor){list_folder, state}) ||
        (state->visitor->folder && !choose_folder(job, state)))
        return;
    /* The second walk meets the same damage again. */
    job_rewind(in->job, before);
    state->names = pff_named_ids(in);
    pff_walk(in, content, &(folder_visitor){read_folder, state});
}

void mailbox_visit_mail(job *job, const mailbox_source *source, const stored_mail_visitor *visitor)
{
    /* The walk has a job of its own, so that its memory is freed with the file's, and its
     * complaints go to the visitor. */
    struct job *inner = NEW(visitor->file_arena, struct job);
    job_init(inner, visitor->file_arena);
    mailbox_content content;
    pff_file *in = mailbox_read_header(inner, source, visitor->codepage, &content)
                       ? pff_open(inner, source, &content)
                       : NULL;
    if (in) {
        mail_walk state = {in, visitor, .folders = VECTOR_IN(inner->arena)};
        walk_mail(job, &state, &content);
        pff_close(in);
    }
    for (size_t i = 0; i < inner->diagnostics.count; i++)
        visitor->pass(visitor->context, NULL, 0, inner->diagnostics.items[i].text);
}
