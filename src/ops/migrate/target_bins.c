/* Finds the target's folders that lie in a bin: Deleted Items, Junk Email or Recoverable Items. A
 * deleted folder keeps its name and its id, but mail that is moved there is thrown away with it. */
#include "base/csv.h"
#include "base/unicode.h"
#include "ops/migrate/target.h"

enum {
    DATA_FILE_FOLDER_ID_SIZE = 24,
    DELETED_ITEMS_NODE = 0x8062
};

/* A list of folders has only their names, which are in the language of the mailbox. A name too many
 * does little harm, as the user is asked. */
// clang-format off
static const char *const bin_names[] = {
    /* English, and IMAP servers */
    "Deleted Items", "Deleted Messages", "Deleted", "Trash", "Bin", "Wastebasket", "Junk",
    "Junk Email", "Junk E-mail", "Junk Mail", "Spam", "Bulk Mail", "Recoverable Items",
    "Deletions", "Purges",
    /* German, Dutch */
    "Gelöschte Elemente", "Gelöschte Objekte", "Gelöscht", "Papierkorb", "Junk-E-Mail",
    "Spamverdacht", "Wiederherstellbare Elemente", "Verwijderde items", "Prullenbak",
    "Ongewenste e-mail", "Herstelbare items",
    /* French, Italian, Romanian */
    "Éléments supprimés", "Eléments supprimés", "Corbeille", "Courrier indésirable", "Pourriel",
    "Éléments récupérables", "Posta eliminata", "Elementi eliminati", "Cestino",
    "Posta indesiderata", "Elementi ripristinabili", "Elemente șterse", "Elemente şterse",
    "E-mail nedorit",
    /* Spanish, Portuguese, Catalan, Galician, Basque */
    "Elementos eliminados", "Papelera", "Correo no deseado", "Correo electrónico no deseado",
    "Elementos recuperables", "Itens Excluídos", "Itens Eliminados", "Lixeira", "Lixo",
    "Lixo Eletrônico", "E-mail de Lixo", "Correio Eletrónico Não Solicitado", "Itens Recuperáveis",
    "Elements suprimits", "Correu brossa", "Correo non desexado", "Ezabatutako elementuak",
    /* Nordic and Baltic languages */
    "Borttaget", "Borttagna objekt", "Papperskorgen", "Skräppost", "Slettet post", "Papirkurv",
    "Uønsket mail", "Uønsket e-mail", "Uønsket post", "Slettede elementer", "Søppelpost",
    "Poistetut", "Roskakori", "Roskaposti", "Eydd atriði", "Ruslpóstur", "Kustutatud",
    "Kustutatud üksused", "Rämpspost", "Izdzēstie vienumi", "Nevēlamais e-pasts",
    "Panaikinti elementai", "Pašalinti elementai", "Nepageidaujamas el. paštas",
    /* Central and south-eastern Europe */
    "Elementy usunięte", "Kosz", "Wiadomości-śmieci", "Odstraněná pošta", "Koš",
    "Nevyžádaná pošta", "Odstránené položky", "Odstránená pošta", "Nevyžiadaná pošta",
    "Törölt elemek", "Levélszemét", "Izbrisano", "Neželena e-pošta", "Izbrisane stavke",
    "Bezvrijedna e-pošta", "Neželjena e-pošta", "Διαγραμμένα", "Διαγραμμένα στοιχεία",
    "Ανεπιθύμητη αλληλογραφία", "Silinmiş Öğeler", "Çöp Kutusu", "Gereksiz E-posta",
    "Önemsiz E-posta",
    /* Cyrillic */
    "Удаленные", "Удалённые", "Корзина", "Нежелательная почта", "Спам", "Видалені", "Видалене",
    "Кошик", "Небажана пошта", "Изтрити елементи", "Изтрити", "Нежелана поща", "Нежелана е-поща",
    "Избрисане ставке", "Нежељена е-пошта", "Жойылғандар",
    /* Asia and the Middle East */
    "削除済みアイテム", "ゴミ箱", "ごみ箱", "迷惑メール", "回復可能なアイテム", "已删除邮件",
    "已删除", "垃圾邮件", "可恢复的项目", "刪除的郵件", "垃圾郵件", "지운 편지함", "휴지통",
    "정크 메일", "Item Dihapus", "Item Terhapus", "Email Sampah", "Item Dipadam", "Mục đã Xóa",
    "Các mục đã xóa", "Email Rác", "Thư rác", "รายการที่ถูกลบ", "อีเมลขยะ", "हटाए गए आइटम",
    "פריטים שנמחקו",
    "דואר זבל",
    "العناصر المحذوفة",
    "البريد الإلكتروني غير الهام",
    "البريد غير الهام",
};
// clang-format on

void target_add_bin(migration_target *target, const char *path)
{
    lookup_add(&target->bin_paths, span_of_text(path));
}

/* A .pst makes its Deleted Items at a fixed place, so the id tells it in any language. */
static bool is_deleted_items_of_data_file(span id)
{
    return id.size == DATA_FILE_FOLDER_ID_SIZE &&
           load_u32(id.data + id.size - 4) == DELETED_ITEMS_NODE;
}

/* Outlook adds a digit when the name is taken, as in "Deleted Items1", and a remark to a local
 * folder of an IMAP account, as in "Deleted Items (This computer only)". */
static bool is_bin_name(arena *scratch, const lookup *names, span name)
{
    const uint8_t *remark = name.size ? memchr(name.data, '(', name.size) : NULL;
    if (remark && name.data[name.size - 1] == ')')
        name = csv_trimmed(span_of(name.data, (size_t)(remark - name.data)));
    if (name.size && ascii_is_digit((char)name.data[name.size - 1]))
        name.size--;
    return lookup_get_text(names, text_fold_case(scratch, arena_text(scratch, name)));
}

/* Returns the name of the outermost bin above the folder, or NULL. */
static const char *bin_above(arena *scratch, const migration_target *target, const lookup *names,
                             const candidate *folder)
{
    const char *path = folder->path;
    char separator = path_separator(path);
    /* The name of a store is not that of a folder. */
    const char *start = folder->store_name ? strchr(path + 2, separator) : path;
    for (int depth = 0; start && depth < MAX_DEPTH; depth++) {
        start += *start == separator;
        const char *end = strchr(start, separator);
        if (!end)
            break;
        span name = span_of(start, (size_t)(end - start));
        if (lookup_get(&target->bin_paths, span_of(path, (size_t)(end - path))) ||
            is_bin_name(scratch, names, name))
            return arena_text(target->candidates.arena, name);
        start = end;
    }
    return NULL;
}

void target_find_bins(job *job, migration_target *target)
{
    lookup names = lookup_in(job->arena);
    for (size_t i = 0; i < COUNT_OF(bin_names); i++)
        lookup_add(&names, span_of_text(text_fold_case(job->arena, bin_names[i])));
    candidate *all = target->candidates.items;
    for (size_t i = 0; i < target->candidates.count; i++)
        if (all[i].path && is_deleted_items_of_data_file(node_bytes(all[i].id)))
            target_add_bin(target, all[i].path);
    arena *scratch = job_scratch(job);
    for (size_t i = 0; i < target->candidates.count; i++) {
        arena_reset(scratch);
        if (all[i].path)
            all[i].bin = bin_above(scratch, target, &names, &all[i]);
    }
    arena_free(scratch);
}
