/* The tree of storages and streams. */
#include "formats/compound/placement.h"

static uint16_t upper_unit(uint16_t c)
{
    if ((c >= 'a' && c <= 'z') || (c >= 0xE0 && c <= 0xFE && c != 0xF7) ||
        (c >= 0x3B1 && c <= 0x3CB && c != 0x3C2) || (c >= 0x430 && c <= 0x44F))
        return c - 0x20;
    return c >= 0x450 && c <= 0x45F ? c - 0x50 : c;
}

int compare_siblings(const void *left, const void *right)
{
    span a = ((const placed_entry *)left)->name;
    span b = ((const placed_entry *)right)->name;
    if (a.size != b.size)
        return a.size < b.size ? -1 : 1;
    int difference = 0;
    for (size_t at = 0; at < a.size && !difference; at += 2)
        difference = upper_unit(load_u16(a.data + at)) - upper_unit(load_u16(b.data + at));
    return difference;
}

compound_entry *compound_adopt(compound_entry *parent, compound_entry *child)
{
    child->next = NULL;
    if (parent) {
        *(parent->first ? &parent->last->next : &parent->first) = child;
        parent->last = child;
    }
    return child;
}

compound_entry *compound_add_stream(arena *arena, compound_entry *parent, const char *name,
                                    span data)
{
    compound_entry *stream = NEW(arena, compound_entry);
    stream->name = name;
    stream->data = data;
    return compound_adopt(parent, stream);
}

compound_entry *compound_add_storage(arena *arena, compound_entry *parent, const char *name)
{
    compound_entry *storage = compound_add_stream(arena, parent, name, NO_BYTES);
    storage->is_storage = true;
    return storage;
}

compound_entry *compound_child(const compound_entry *parent, const char *name)
{
    compound_entry *child = parent ? parent->first : NULL;
    while (child && !text_equal_any_case(child->name, name))
        child = child->next;
    return child;
}

compound_entry *compound_take(compound_entry *parent, const char *name)
{
    compound_entry *before = NULL;
    for (compound_entry *child = parent ? parent->first : NULL; child; child = child->next) {
        if (text_equal_any_case(child->name, name)) {
            *(before ? &before->next : &parent->first) = child->next;
            parent->last = child->next ? parent->last : before;
            child->next = NULL;
            return child;
        }
        before = child;
    }
    return NULL;
}
