#include "ops/migrate/migrate.h"

#include "api/emit.h"
#include "api/mailbox_source.h"
#include "api/settings.h"
#include "formats/autocomplete/autocomplete.h"
#include "formats/rules/rules.h"
#include "tree/evidence.h"

static void load_target(call *call, size_t index, migration_target *target)
{
    job *job = &call->job;
    span bytes = input_bytes(call, index);
    if (bytes.size <= OLTEXT_MAX_INPUT && !format_detect(job, bytes) &&
        is_folder_csv(job, bytes, call->options.codepage)) {
        call_turn_to_input(call, index);
        target_add_csv(job, target, bytes, call->options.codepage);
        return;
    }
    loaded input = load_sound(call, index);
    loaded like = settings_of(&input);
    if (like.format != &rules_format)
        job_error(job, "--like takes a rules file, a .pst or .ost, or a CSV with the headings "
                       "FolderPath, EntryID and StoreID");
    else if (like.document)
        target_add_rules(target, like.document);
}

static void add_offline_rules(call *call, const mailbox_content *content, migration_target *target)
{
    job *job = &call->job;
    bool has_rules = false;
    for (size_t i = 0; i < content->pieces.count; i++) {
        const mailbox_piece *piece = &content->pieces.items[i];
        if (piece->kind != PIECE_RULES || piece->is_superseded)
            continue;
        has_rules = true;
        const node *document =
            format_decode(job, &rules_format, &call->format_options, piece->bytes);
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

static void load_mailbox(call *call, const oltext_mailbox *given, migration_target *target)
{
    job *job = &call->job;
    mailbox_source source = mailbox_source_of(given);
    mailbox_content content;
    if (!mailbox_read(job, &source, call->options.codepage, &content))
        return;
    if (content.is_offline) {
        if (source.store_path)
            job_warning(job, "--store-path is for a .pst, and is not used here");
        add_offline_rules(call, &content, target);
        return;
    }
    if (!content.record_key.size) {
        job_error(job, "the mailbox's own id is damaged; repair it with Outlook's scanpst.exe");
        return;
    }
    span store_id = mailbox_store_id(&source, &content);
    for (size_t i = 0; i < content.folders.count; i++) {
        const mailbox_folder *folder = &content.folders.items[i];
        if (folder->takes_mail)
            target_add_folder(target, folder->path, mailbox_folder_id(job, &content, folder),
                              store_id);
        if (folder->is_bin)
            target_add_bin(target, folder->path);
    }
}

static size_t count_texts(const char *const *texts)
{
    size_t count = 0;
    while (texts && texts[count])
        count++;
    return count;
}

static bool has_target(const call *call)
{
    return call->input_count > 1 || (call->options.mailboxes && call->options.mailboxes[0]);
}

static migration_target *load_targets(call *call)
{
    job *job = &call->job;
    migration_target *target = NEW(job->arena, migration_target);
    *target = target_new(job->arena);
    for (size_t i = 0; call->options.mailboxes && call->options.mailboxes[i]; i++)
        load_mailbox(call, call->options.mailboxes[i], target);
    for (size_t i = 1; i < call->input_count; i++)
        load_target(call, i, target);
    codepage codepage = codepage_of(job, default_codepage(&call->format_options));
    target_finish(&codepage, target);
    return target;
}

/* Reads the options and the targets, and reports what is wrong with them. */
static migration migration_asked_for(call *call)
{
    job *job = &call->job;
    const oltext_options *options = &call->options;
    migration migration = {.job = job,
                           .folders = options->folders,
                           .folder_count = count_texts(options->folders),
                           .addresses =
                               address_map_read(job, options->maps, count_texts(options->maps)),
                           .smtp = options->smtp,
                           .any_computer = options->any_computer,
                           .dry_run = options->dry_run,
                           .changes = writer_in(job->arena)};
    if (!call->input_count)
        job_error(job, "there is no input to migrate");
    else if (has_target(call))
        migration.target = load_targets(call);
    else if (migration.folder_count)
        job_error(job, "--folder picks among the folders of --like; add that");
    else if (!count_texts(options->maps) && !migration.smtp && !migration.any_computer)
        job_error(job, "say what to change: --like, --map, --smtp or --any-computer");
    return migration;
}

/* Works like load_sound. But a text of rules need not list what the target is about to supply. */
static loaded load_migrant(call *call)
{
    loaded input = load_input(call, 0, BINARY_OR_TEXT);
    loaded settings = settings_of(&input);
    if (settings.document && settings.format == &rules_format && has_target(call))
        list_missing_bindings(&call->job, settings.document);
    if (input.document && input.written_in != SYNTAX_BINARY)
        encode_quietly(call, input.format, input.document);
    return input;
}

static void migrate_document(call *call, migration *migration, const format *format, node *document)
{
    job *job = &call->job;
    if (format == &rules_format)
        migrate_rules(migration, document);
    else if (format != &autocomplete_format)
        job_error(job, "`migrate` takes rules or an autocomplete list; `%s` needs no migration",
                  format->name);
    else if (migration->target || migration->any_computer)
        job_error(job, "--like and --any-computer are for rules; here, use --map or --smtp");
    else
        migrate_entries(migration, document);
}

/* A text gets evidence for its new ids. Of a binary file, the migration has said all there is. */
static void update_evidence(call *call, const loaded *settings)
{
    job *job = &call->job;
    node *exact = map_get(settings->document, "exact");
    bool was_binary = settings->written_in == SYNTAX_BINARY;
    if (wanted_syntax(call, settings->written_in) == SYNTAX_BINARY) {
        if (was_binary)
            map_remove(exact, EVIDENCE_KEY);
        return;
    }
    /* A clean text stays clean. */
    if (!exact && !was_binary)
        return;
    node *updated = exact ? exact : map_new(job->arena);
    if (settings->format == &rules_format)
        rules_record_evidence(job, settings->document, updated);
    else
        autocomplete_record_evidence(job, settings->document, updated);
    if (!exact)
        map_put_filled(settings->document, "exact", updated);
    else if (!exact->count)
        map_remove(settings->document, "exact");
}

static void run_migration(call *call)
{
    job *job = &call->job;
    migration migration = migration_asked_for(call);
    if (job->errors)
        return;
    /* The file to migrate is loaded last, so that later messages name it. */
    loaded input = load_migrant(call);
    if (job->errors || !input.document)
        return;
    if (wants_bare_settings(call))
        input = settings_alone(call, &input);
    loaded settings = settings_of(&input);
    format_options outer = {.codepage = document_codepage(&call->format_options, input.document)};
    migration.codepage = codepage_of(job, document_codepage(&outer, settings.document));
    migrate_document(call, &migration, settings.format, settings.document);
    if (job->errors)
        return;
    /* Rules that stay inside a message keep the header of a mailbox. */
    if (input.format == &rules_format)
        give_export_header(&migration, input.document);
    update_evidence(call, &settings);
    address_map_note_unused(job, &migration.addresses);
    emit_changed(call, &input, input.document);
    if (migration.dry_run) {
        call->output = migration.changes.size ? writer_finish(&migration.changes)
                                              : LITERAL("nothing would change\n");
        call->output_syntax = (syntax)OLTEXT_SYNTAX_DEFAULT;
    }
}

oltext_result *oltext_migrate(const oltext_input *inputs, size_t count,
                              const oltext_options *options)
{
    return call_run(run_migration, inputs, count, options);
}
