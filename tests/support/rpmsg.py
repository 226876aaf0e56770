"""Protected messages, written and read with no code that the program shares."""

import io
import random
import struct
import subprocess
import zlib

import olefile

SIGNATURE = bytes.fromhex("76e80460c411e386")
CONTENT = "\tDRMContent"
PRIMARY = "\6DataSpaces/TransformInfo/\tDRMTransform/\6Primary"
KEY = bytes.fromhex("7bddca3c7ff9bdc8eea7a8eb63d01f11")
LICENCE = (
    b'<?xml version="1.0"?><XrML version="1.2"><BODY><ISSUER><OBJECT><ID>1</ID>'
    b"<NAME>Pond &amp; Co</NAME></OBJECT></ISSUER><DISTRIBUTIONPOINT><OBJECT>"
    b'<ADDRESS type="URL">https://rights.pond.example/licensing</ADDRESS></OBJECT>'
    b'</DISTRIBUTIONPOINT><WORK><METADATA><OWNER><OBJECT><ID type="Windows"/>'
    b"<NAME>newt@pond.example</NAME></OBJECT></OWNER></METADATA></WORK></BODY></XrML>"
    b"<XrML><BODY><ISSUER><OBJECT><NAME>Root</NAME></OBJECT></ISSUER></BODY></XrML>"
)
NONE, END, FAT_SECTOR = 0xFFFFFFFF, 0xFFFFFFFE, 0xFFFFFFFD

Streams = dict[str, bytes]  # by path


def u32(*numbers: int) -> bytes:
    return struct.pack(f"<{len(numbers)}I", *numbers)


def _chain(table: list[int], area: bytearray, data: bytes, unit: int) -> int:
    start, count = len(table), -(-len(data) // unit)
    table += [*range(start + 1, start + count), END][:count]
    area += data.ljust(count * unit, b"\0")
    return start if count else END


def compound(streams: Streams) -> bytes:
    """A compound file whose siblings form a chain, as simple writers make them."""
    tree: dict = {}
    for path, data in streams.items():
        *storages, name = path.split("/")
        place = tree
        for storage in storages:
            place = place.setdefault(storage, {})
        place[name] = data
    fat, sectors, mini_fat, mini, rows = [], bytearray(), [], bytearray(), []

    def add(name: str, value: dict | bytes, sibling: int) -> int:
        row = [name, 1, sibling, NONE, 0, 0]
        rows.append(row)
        index = len(rows) - 1
        if isinstance(value, dict):
            for child in sorted(value, key=lambda each: (len(each), each.upper()), reverse=True):
                row[3] = add(child, value[child], row[3])
        else:
            where = (mini_fat, mini, value, 64) if len(value) < 4096 else (fat, sectors, value, 512)
            row[1], row[4], row[5] = 2, _chain(*where), len(value)
        return index

    add("Root Entry", tree, NONE)
    rows[0][1], rows[0][4], rows[0][5] = 5, _chain(fat, sectors, bytes(mini), 512), len(mini)
    mini_fat += [NONE] * (-len(mini_fat) % 128)
    mini_start = _chain(fat, sectors, u32(*mini_fat), 512)
    directory = b"".join(
        struct.pack(
            "<64sHBBIII36xIQ", name.encode("utf-16le"), 2 * len(name) + 2, kind, 1, NONE, *rest
        )
        for name, kind, *rest in rows
    )
    directory_start = _chain(fat, sectors, directory, 512)
    places = range(len(fat), len(fat) + -(-len(fat) // 127))
    fat += [FAT_SECTOR] * len(places)
    header = struct.pack("<8s16x5H10x", olefile.MAGIC, 0x3E, 3, 0xFFFE, 9, 6)
    header += u32(len(places), directory_start, 0, 4096, mini_start, len(mini_fat) // 128, END, 0)
    table = u32(*fat).ljust(512 * len(places), b"\xff")
    return (header + u32(*places)).ljust(512, b"\xff") + bytes(sectors) + table


def streams_of(container: bytes) -> Streams:
    file = olefile.OleFileIO(io.BytesIO(container), raise_defects=olefile.DEFECT_INCORRECT)
    return {"/".join(path): file.openstream(path).read() for path in file.listdir()}


def pack(container: bytes, level: int = 9, size: int = 4096, finish: bool = False) -> bytes:
    packer, file = zlib.compressobj(level), SIGNATURE
    for at in range(0, len(container), size):
        plain = container[at : at + size]
        flush = zlib.Z_FINISH if finish and at + size >= len(container) else zlib.Z_SYNC_FLUSH
        packed = packer.compress(plain) + packer.flush(flush)
        file += u32(0xFA0, len(plain), len(packed)) + packed
    return file


def unpack(file: bytes) -> bytes:
    assert file[:8] == SIGNATURE
    inflater, container, at = zlib.decompressobj(), b"", 8
    while at < len(file):
        mark, plain_size, size = struct.unpack_from("<III", file, at)
        plain = inflater.decompress(file[at + 12 : at + 12 + size])
        assert (mark, plain_size) == (0xFA0, len(plain))
        container, at = container + plain, at + 12 + size
    return container


def _openssl(key: bytes, mode: str, data: bytes, *flags: str) -> bytes:
    command = ["openssl", "enc", f"-aes-{len(key) * 8}-{mode}", "-K", key.hex(), "-nopad", *flags]
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def encrypt(plain: bytes, key: bytes, cipher: str, padding: bytes | None = None) -> bytes:
    if cipher == "ecb":
        return _openssl(key, "ecb", plain + (padding or bytes(-len(plain) % 16)))
    count = 16 - len(plain) % 16
    plain += bytes([count] * count) if padding is None else padding
    result = b""
    for number, at in enumerate(range(0, len(plain), 4096)):
        iv = _openssl(key, "ecb", u32(number, 0, 0, 0))
        result += _openssl(key, "cbc", plain[at : at + 4096], "-iv", iv.hex())
    return result


def _padded(text: str) -> bytes:
    return u32(2 * len(text)) + text.encode("utf-16le") + bytes(2 * len(text) % 4)


def envelope(size: int, ciphertext: bytes, licence: bytes = LICENCE) -> Streams:
    versions = u32(1, 1, 1)
    transform = _padded("{C73DFACD-061F-43B0-8B64-0C620D2A8B50}")
    transform += _padded("Microsoft.Metadata.DRMTransform") + versions
    mapping = _padded(CONTENT) + _padded("\tDRMDataSpace")
    return {
        "\6DataSpaces/Version": _padded("Microsoft.Container.DataSpaces") + versions,
        "\6DataSpaces/DataSpaceMap": u32(8, 1, 72, 1, 0) + mapping,
        "\6DataSpaces/DataSpaceInfo/\tDRMDataSpace": u32(8, 1) + _padded("\tDRMTransform"),
        PRIMARY: u32(88, 1) + transform + u32(4, len(licence)) + licence + bytes(-len(licence) % 4),
        CONTENT: struct.pack("<Q", size) + ciphertext,
    }


def protect(
    plain: bytes, key: bytes = KEY, cipher: str = "ecb", padding: bytes | None = None
) -> bytes:
    return pack(compound(envelope(len(plain), encrypt(plain, key, cipher, padding))))


def _short(text: str, encoding: str) -> bytes:
    length = bytes([len(text)]) if len(text) < 255 else struct.pack("<BH", 255, len(text))
    return length + text.encode(encoding, "replace")


def description(name: str, method: int, time: int = 0) -> bytes:
    names = ["", "", name, name, "", ""]
    narrow = b"".join(_short(each, "cp1252") for each in names)
    wide = b"".join(_short(each, "utf-16le") for each in ["", "", *names, "", "", ""])
    return b"\3\2" + narrow + struct.pack("<QQI", time, time, method) + wide + u32(0, 0)


def content(seed: int) -> Streams:
    """Text, HTML and RTF in turn. Seed 4 has more names than a length of one byte can count."""
    rng, body_format = random.Random(seed), seed % 3 + 1
    streams = {
        "OutlookBodyStreamInfo": struct.pack("<HI", body_format, 1251),
        "BodyPT-HTML": "Secret пруд\r\n".encode("utf-16le" if body_format == 1 else "cp1251"),
        "RpmsgStorageInfo": bytes.fromhex("1f32de15") + u32(2, 2, 0),
    }
    if body_format == 1:
        streams["BodyPTAsHTML"] = b"<p>Pond</p>"
    if body_format == 3:
        streams["BodyRtf" if seed % 2 else "BodyRTF"] = b"{\\rtf1 Pond}"
    if seed % 2:
        streams["WordMailRightsIndex"] = u32(2, 0, 90, 10, 20)
    methods = [1, 1, 5] + [6] * (body_format == 3) + [1] * 16 * (seed == 4)
    for index, method in enumerate(methods):
        own = {"\1Ole": rng.randbytes(20), "CONTENTS": rng.randbytes(90)}
        if method != 6:
            time = rng.randrange(13 * 10**16, 14 * 10**16)
            own = {
                "\3MailAttachment": u32(index, 0),
                "AttachPres": rng.randbytes(30),
                "AttachDesc": description(f"frog-{index}-é蛙.bin", method, time),
            }
        if method == 1:
            own["AttachContents"] = rng.randbytes(5000 if index == 1 else rng.randrange(40, 99))
        if method == 5:
            own["MAPIMessage/__substg1.0_0037001F"] = "Spawn".encode("utf-16le")
        streams |= {f"Attachment List/MailAttachment {index}/{k}": v for k, v in own.items()}
    names = _short("".join(f"MailAttachment {i}|" for i in range(len(methods))), "utf-16le")
    info = u32(len(methods)) + names
    if body_format == 3:
        places = (u32(i, {1: 4, 5: 8, 6: 1}[m], 4, 640, 480) for i, m in enumerate(methods))
        info = u32(NONE) + names + u32(len(methods)) + b"".join(places)
    return streams | {"Attachment List/Attachment Info": info}
