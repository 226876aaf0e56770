#include "ops/migrate/migrate.h"

#include "api/load.h"
#include "formats/autocomplete/autocomplete.h"
#include "formats/rules/rules.h"
#include "mailbox/mailbox.h"

static void load_target(call *state, size_t index, migration_target *target)
{
    job *job = &state->job;
    const oltext_input *input = &state->inputs[index];
    span bytes = span_of(input->data, input->size);
    if (input->size <= OLTEXT_MAX_INPUT && !format_detect(job, bytes) &&
        is_folder_csv(job, bytes)) {
        job->file = input->name ? arena_text(job->arena, span_of_text(input->name)) : NULL;
        target_add_csv(job, target, bytes);
        return;
    }
    loaded like = load_sound(state, index);
    if (like.format != &rules_format)
        job_error(job, "--like takes a rules file, a .pst or .ost, or a CSV with the headings "
                       "FolderPath, EntryID and StoreID");
    else if (like.document)
        target_add_rules(target, like.document);
}

static void add_offline_rules(job *job, const mailbox_content *content, migration_target *target)
{
    bool has_rules = false;
    for (size_t i = 0; i < content->pieces.count; i++) {
        const mailbox_piece *piece = &content->pieces.items[i];
        if (piece->kind != PIECE_RULES)
            continue;
        has_rules = true;
        const node *document = format_decode(job, &rules_format, piece->bytes);
        if (document)
            target_add_rules(target, document);
    }
    if (has_rules)
        job_note(job, "the folders of an .ost do not carry the server's ids, so the bindings of "
                      "the rules in it are used: only folders that those rules name are known");
    else
        job_error(job, "the folders of an .ost do not carry the server's ids, and this one has no "
                       "rules to take them from; give --like an export of rules from the new "
                       "mailbox, or a CSV of its folders");
}

static void load_mailbox(job *job, const oltext_mailbox *source, migration_target *target)
{
    mailbox_content content;
    if (!mailbox_read(job, source, &content))
        return;
    if (content.is_offline) {
        if (source->store_path)
            job_warning(job, "--store-path is for a .pst, and is not used here");
        add_offline_rules(job, &content, target);
        return;
    }
    if (!content.record_key.size) {
        job_error(job, "the mailbox's own id is damaged; repair it with Outlook's scanpst.exe");
        return;
    }
    span store_id = mailbox_store_id(job, source, &content);
    for (size_t i = 0; i < content.folders.count; i++) {
        const mailbox_folder *folder = &content.folders.items[i];
        if (folder->takes_mail)
            target_add_folder(target, folder->path, mailbox_folder_id(job, &content, folder),
                              store_id);
    }
}

static size_t count_texts(const char *const *texts)
{
    size_t count = 0;
    while (texts && texts[count])
        count++;
    return count;
}

static void run_migration(call *state)
{
    job *job = &state->job;
    const oltext_options *options = &state->options;
    migration_target target = {VECTOR_IN(job->arena)};
    bool has_mailbox = options->mailboxes && options->mailboxes[0];
    migration move = {.job = job,
                      .target = state->input_count > 1 || has_mailbox ? &target : NULL,
                      .folders = options->folders,
                      .folder_count = count_texts(options->folders),
                      .addresses = address_map_read(job, options->maps, count_texts(options->maps)),
                      .smtp = options->smtp,
                      .any_computer = options->any_computer,
                      .changes = writer_in(job->arena)};
    if (!state->input_count)
        job_error(job, "there is no input to migrate");
    else if (move.folder_count && !move.target)
        job_error(job, "--folder picks among the folders of --like; add that");
    else if (!move.target && !count_texts(options->maps) && !move.smtp && !move.any_computer)
        job_error(job, "say what to change: --like, --map, --smtp or --any-computer");
    /* The file comes last, so that messages and the code page are its own from then on. */
    for (size_t i = 0; has_mailbox && options->mailboxes[i]; i++)
        load_mailbox(job, options->mailboxes[i], &target);
    for (size_t i = 1; i < state->input_count; i++)
        load_target(state, i, &target);
    if (job->errors)
        return;
    loaded input = load_sound(state, 0);
    if (!input.document)
        return;
    if (input.format == &rules_format)
        migrate_rules(&move, input.document);
    else if (input.format != &autocomplete_format)
        job_error(job, "`migrate` takes rules or an autocomplete list; `%s` needs no migration",
                  input.format->name);
    else if (move.target || move.any_computer)
        job_error(job, "--like and --any-computer are for rules; here, use --map or --smtp");
    else
        migrate_entries(&move, input.document);
    if (job->errors)
        return;
    address_map_note_unused(job, &move.addresses);
    emit_changed(state, &input, input.document);
    if (options->dry_run) {
        state->output =
            move.changes.size ? writer_finish(&move.changes) : LITERAL("nothing would change\n");
        state->output_syntax = (syntax)OLTEXT_SYNTAX_DEFAULT;
    }
}

oltext_result *oltext_migrate(const oltext_input *inputs, size_t count,
                              const oltext_options *options)
{
    return call_run(run_migration, inputs, count, options);
}
