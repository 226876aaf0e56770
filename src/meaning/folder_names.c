#include "meaning/folder_names.h"

#include "base/csv.h"
#include "base/unicode.h"

enum {
    DATA_FILE_FOLDER_ID_SIZE = 24,
    DELETED_ITEMS_NODE = 0x8062
};

/* A name too many does little harm, as it only leads to a question or a finding. */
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

static const char *const archive_names[] = {
    "Archive", "Archiv", "Archief", "Archives", "Archivio", "Archivo", "Arquivo Morto", "Arkiv",
    "Arkisto", "Archiwum", "Архив", "アーカイブ", "存档",
};

static const char *const names_not_for_mail[] = {
    "RSS Feeds", "RSS Subscriptions", "RSS", "Conversation History", "Notes", "Journal", "Calendar",
    "Contacts", "Sync Issues", "Local Failures", "Server Failures", "Outbox",
    /* German, Dutch */
    "RSS-Feeds", "RSS-Abonnements", "Verlauf der Unterhaltung", "Aufgezeichnete Unterhaltungen",
    "Notizen", "Synchronisierungsprobleme", "RSS-kanalen", "RSS-abonnementen",
    "Gespreksgeschiedenis", "Notities",
    /* French, Italian, Spanish, Portuguese */
    "Flux RSS", "Abonnements RSS", "Historique des conversations", "Feed RSS",
    "Cronologia conversazioni", "Fuentes RSS", "Suscripciones de RSS",
    "Historial de conversaciones", "Notas", "Feeds RSS", "Histórico de Conversa",
    /* Others */
    "RSS-flöden", "Konversationshistorik", "Kanały RSS", "Historia konwersacji", "RSS-каналы",
    "RSS-подписки", "Журнал бесед", "Заметки", "RSS フィード", "会話の履歴", "RSS 源",
};
// clang-format on

static const struct known_names {
    const char *const *names;
    size_t count;
    folder_role role;
} known[] = {{bin_names, COUNT_OF(bin_names), FOLDER_BIN},
             {archive_names, COUNT_OF(archive_names), FOLDER_ARCHIVE},
             {names_not_for_mail, COUNT_OF(names_not_for_mail), FOLDER_NOT_FOR_MAIL}};

static void fill(lookup *roles)
{
    for (const struct known_names *list = known; list < known + COUNT_OF(known); list++)
        for (size_t i = 0; i < list->count; i++)
            *lookup_place_text(roles, text_fold_case(roles->arena, list->names[i])) =
                (void *)&list->role;
}

/* A .pst makes its Deleted Items at a fixed place, so the id tells it in any language. */
static bool is_deleted_items_of_data_file(span id)
{
    return id.size == DATA_FILE_FOLDER_ID_SIZE &&
           load_u32(id.data + id.size - 4) == DELETED_ITEMS_NODE;
}

/* Outlook adds a digit when the name is taken, as in "Deleted Items1", and a remark to a local
 * folder of an IMAP account, as in "Deleted Items (This computer only)". */
static span without_additions(span name)
{
    const uint8_t *remark = name.size ? memchr(name.data, '(', name.size) : NULL;
    if (remark && name.data[name.size - 1] == ')')
        name = csv_trimmed(span_of(name.data, (size_t)(remark - name.data)));
    if (name.size && ascii_is_digit((char)name.data[name.size - 1]))
        name.size--;
    return name;
}

folder_role folder_role_of(folder_names *names, span name, span id)
{
    if (is_deleted_items_of_data_file(id))
        return FOLDER_BIN;
    if (!names->roles.count)
        fill(&names->roles);
    arena_reset(names->scratch);
    const char *plain = arena_text(names->scratch, without_additions(name));
    const folder_role *role = lookup_get_text(&names->roles, text_fold_case(names->scratch, plain));
    return role ? *role : FOLDER_ORDINARY;
}
