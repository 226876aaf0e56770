"""Little-endian pieces of binary files, for writing and for walking."""

import struct


def u16(*values: int) -> bytes:
    return struct.pack(f"<{len(values)}H", *values)


def u32(*values: int) -> bytes:
    """Takes negative values too, as two's complement."""
    return struct.pack(f"<{len(values)}I", *(value & 0xFFFFFFFF for value in values))


def sized(data: bytes) -> bytes:
    return u32(len(data)) + data


def utf16(text: str) -> bytes:
    return text.encode("utf-16-le", "surrogatepass")


def holds(data: bytes, text: str) -> bool:
    """Whether ASCII text is anywhere in the data, in either width and any case."""
    folded = data.lower()
    return text.lower().encode() in folded or utf16(text.lower()) in folded


class Walker:
    """A position in a well-formed file."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        self.offset = 0

    def read(self, size: int) -> bytes:
        piece = self.data[self.offset : self.offset + size]
        assert len(piece) == size, f"the file ends inside a value at {self.offset}"
        self.offset += size
        return piece

    def number(self, size: int = 4) -> int:
        return int.from_bytes(self.read(size), "little")

    def sized(self) -> bytes:
        return self.read(self.number())

    def since(self, start: int) -> bytes:
        return self.data[start : self.offset]
