"""The real mailboxes, and copies of them with changed bytes."""

import ctypes
import ctypes.util
import struct
import zlib

import pytest

from support.shared import SHARED

MAILBOXES = sorted((SHARED / "corpus/mailboxes").rglob("*.?st"), key=lambda path: path.name)
each_mailbox = pytest.mark.parametrize("mailbox", MAILBOXES, ids=lambda path: path.name)


def real(prefix):
    return next(path for path in MAILBOXES if path.name.startswith(prefix))


def properties(item):
    return {entry.entry_type: entry.data for entry in item.get_record_set(0).entries}


def scrambled(data):
    """As a PST stores it: each byte goes through a fixed table, which libpff has."""
    table = ctypes.create_string_buffer(bytes(range(256)), 256)
    library = ctypes.CDLL(ctypes.util.find_library("pff"))
    library.libpff_encryption_decrypt(1, 0, table, ctypes.c_size_t(256), None)
    return data.translate(bytes.maketrans(table.raw, bytes(range(256))))


def changed(mailbox, *changes):
    data = mailbox.read_bytes()
    for old, new in changes:
        assert scrambled(old) in data
        assert len(new) <= len(old)
        data = data.replace(scrambled(old), scrambled(new.ljust(len(old), b"\0")))
    return data


def with_checksums(data):
    """Mends the checksum of each block in a Unicode .pst. A block ends in a signature of its place."""
    data = bytearray(data)
    for end in range(64, len(data) + 1, 64):
        size, signature, _, block_id = struct.unpack_from("<HHII", data, end - 16)
        start = end - (size + 16 + 63) // 64 * 64
        mixed = start ^ block_id
        if size and start > 0 and signature == (mixed >> 16 ^ mixed) & 0xFFFF:
            checksum = zlib.crc32(data[start : start + size], 0xFFFFFFFF) ^ 0xFFFFFFFF
            struct.pack_into("<I", data, end - 12, checksum)
    return bytes(data)
