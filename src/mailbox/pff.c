#include "mailbox/pff.h"

#include "base/codepage.h"
#include "mailbox/checksum.h"

#include <stdio.h>

/* A property becomes the input of a decoder, so it has the same size limit as any input. */
#define LARGEST_PROPERTY ((size_t)256 * 1024 * 1024)

static pff_file *file_of(intptr_t *io)
{
    return (pff_file *)(void *)io;
}

static int io_open(intptr_t *io, int access, libbfio_error_t **error)
{
    (void)error;
    file_of(io)->is_open = access == LIBBFIO_OPEN_READ;
    return file_of(io)->is_open ? 1 : -1;
}

static int io_close(intptr_t *io, libbfio_error_t **error)
{
    (void)error;
    file_of(io)->is_open = false;
    return 0;
}

static ssize_t io_read(intptr_t *io, uint8_t *buffer, size_t size, libbfio_error_t **error)
{
    (void)error;
    pff_file *in = file_of(io);
    const mailbox_source *source = in->source;
    if (in->at >= source->size)
        return 0;
    if (size > source->size - in->at)
        size = (size_t)(source->size - in->at);
    if (!source->read(source->context, in->at, buffer, size))
        return -1;
    in->saw_bad_checksum |= block_is_damaged(span_of(buffer, size), in->at, in->is_unicode);
    in->at += size;
    in->bytes_read += size;
    pff_show_progress(in);
    return (ssize_t)size;
}

static off64_t io_seek(intptr_t *io, off64_t offset, int whence, libbfio_error_t **error)
{
    (void)error;
    pff_file *in = file_of(io);
    unsigned long long base = whence == SEEK_CUR   ? in->at
                              : whence == SEEK_END ? in->source->size
                                                   : 0;
    unsigned long long target = base + (unsigned long long)offset;
    if (target > INT64_MAX)
        return -1;
    in->at = target;
    return (off64_t)target;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libbfio sets the signature */
static int io_exists(intptr_t *io, libbfio_error_t **error)
{
    (void)io;
    (void)error;
    return 1;
}

static int io_is_open(intptr_t *io, libbfio_error_t **error)
{
    (void)error;
    return file_of(io)->is_open;
}

static int io_size(intptr_t *io, size64_t *size, libbfio_error_t **error)
{
    (void)error;
    *size = file_of(io)->source->size;
    return 1;
}

void pff_show_progress(const pff_file *in)
{
    if (in->source->progress)
        in->source->progress(in->source->context, in->bytes_read, in->folders_read);
}

void pff_close(pff_file *in)
{
    libpff_item_free(&in->part, NULL);
    for (size_t i = COUNT_OF(in->items); i-- > 0;)
        libpff_item_free(&in->items[i], NULL);
    libpff_file_free(&in->file, NULL);
    libbfio_handle_free(&in->handle, NULL);
}

static void release(void *in)
{
    pff_close(in);
}

pff_file *pff_open(job *job, const mailbox_source *source, mailbox_content *content)
{
    pff_file *in = NEW(job->arena, pff_file);
    in->job = job;
    in->source = source;
    in->codepage = &content->codepage;
    in->is_unicode = content->is_unicode;
    arena_defer(job->arena, release, in);
    if (libbfio_handle_initialize(&in->handle, (intptr_t *)(void *)in, NULL, NULL, io_open,
                                  io_close, io_read, NULL, io_seek, io_exists, io_is_open, io_size,
                                  LIBBFIO_FLAG_IO_HANDLE_CLONE_BY_REFERENCE, NULL) != 1 ||
        libpff_file_initialize(&in->file, NULL) != 1)
        arena_exhausted(job->arena);
    if (libpff_file_open_file_io_handle(in->file, in->handle, LIBPFF_OPEN_READ, NULL) == 1)
        return in;
    pff_close(in);
    job_error(job, PFF_CANNOT_OPEN);
    return NULL;
}

bool pff_entry_value(arena *arena, libpff_record_entry_t *entry, uint32_t *type, span *value)
{
    size_t size = 0;
    *value = NO_BYTES;
    if (libpff_record_entry_get_value_type(entry, type, NULL) != 1 ||
        libpff_record_entry_get_data_size(entry, &size, NULL) != 1 || size > LARGEST_PROPERTY)
        return false;
    if (!size)
        return true;
    uint8_t *data = arena_alloc(arena, size);
    if (libpff_record_entry_get_data(entry, data, size, NULL) != 1)
        return false;
    *value = span_of(data, size);
    return true;
}

static span read_property(pff_file *in, libpff_item_t *item, uint32_t property, uint32_t *type)
{
    libpff_record_set_t *set = NULL;
    libpff_record_entry_t *entry = NULL;
    span value = NO_BYTES;
    int found =
        libpff_item_get_record_set_by_index(item, 0, &set, NULL) != 1
            ? -1
            : libpff_record_set_get_entry_by_type(
                  set, property, 0, &entry, LIBPFF_ENTRY_VALUE_FLAG_MATCH_ANY_VALUE_TYPE, NULL);
    if (found == 1 && !pff_entry_value(in->job->arena, entry, type, &value))
        found = -1;
    in->unreadable |= found < 0;
    libpff_record_entry_free(&entry, NULL);
    libpff_record_set_free(&set, NULL);
    return value;
}

span pff_bytes(pff_file *in, libpff_item_t *item, uint32_t property)
{
    uint32_t type = 0;
    return read_property(in, item, property, &type);
}

const char *pff_text(pff_file *in, libpff_item_t *item, uint32_t property)
{
    uint32_t type = 0;
    span value = read_property(in, item, property, &type);
    bool wide = type == LIBPFF_VALUE_TYPE_STRING_UNICODE;
    size_t unit = wide ? 2 : 1;
    size_t end = 0;
    while (end + unit <= value.size && (value.data[end] || value.data[end + unit - 1]))
        end += unit;
    return end ? text_from_string(in->codepage, in->job->arena, span_of(value.data, end), wide)
               : "";
}
