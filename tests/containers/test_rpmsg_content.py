"""The five laws for the decrypted content of a protected message."""

import json
import random
import struct

import pytest

from support.program import encode, refusal
from support.rpmsg import compound, content, description, streams_of, u32
from support.syntaxes import JSON, each_syntax

each_seed = pytest.mark.parametrize("seed", range(6))


def attachment(streams, index):
    prefix = f"Attachment List/MailAttachment {index}/"
    return {path.removeprefix(prefix): v for path, v in streams.items() if path.startswith(prefix)}


@each_syntax
@each_seed
def test_exact_and_clean(seed, syntax):
    data = compound(content(seed))
    assert syntax.write(syntax.read(data)) == data
    clean = syntax.decode(data, "--clean")
    assert syntax.decode(encode(clean), "--clean") == clean
    found = {path.lower(): value for path, value in streams_of(encode(clean)).items()}
    assert found == {path.lower(): value for path, value in content(seed).items()}


@each_seed
def test_everything_is_understood(seed):
    document = JSON.read(compound(content(seed)))
    assert not {"streams", "storages", "incomplete"} & document.keys()
    assert list(document["body"].values()) == ["Secret пруд\r\n"]
    kinds = [each["kind"] for each in document["attachments"][:4]]
    assert kinds[:3] == ["file", "file", "message"] and ("ole" in kinds) == (seed % 3 == 2)
    assert document["attachments"][0]["filename"] == "frog-0-é蛙.bin"


@each_syntax
@each_seed
def test_text_wins_and_edits_are_local(seed, syntax):
    before = content(seed)
    document = syntax.read(compound(before))
    del document["attachments"][0]
    document["attachments"][1]["filename"] = "toad.msg"
    data = syntax.write(document)
    assert attachment(before, 0)["AttachContents"][:32] not in data
    for old in ("frog-0-", "frog-2-"):
        assert old.encode() not in data and old.encode("utf-16le") not in data
    assert attachment(streams_of(data), 0) == attachment(before, 1)
    assert streams_of(data)["BodyPT-HTML"] == before["BodyPT-HTML"]


@each_syntax
def test_native(syntax):
    document = {
        "format": "rpmsg-content",
        "body": {"text": "<p>Hello</p>"},
        "attachments": [{"filename": "a.txt", "data": "SGk="}],
    }
    streams = streams_of(syntax.write(document))
    assert streams["OutlookBodyStreamInfo"] == struct.pack("<HI", 2, 65001)
    assert streams["RpmsgStorageInfo"] == content(0)["RpmsgStorageInfo"]
    info = u32(1) + b"\x11" + "MailAttachment 0|".encode("utf-16le")
    assert streams["Attachment List/Attachment Info"] == info
    assert attachment(streams, 0) == {
        "\3MailAttachment": bytes(8),
        "AttachPres": b"",
        "AttachDesc": description("a.txt", 1),
        "AttachContents": b"Hi",
    }


@pytest.mark.parametrize("path", content(5), ids=ascii)
def test_a_stream_of_another_layout_stays_exact(path):
    rng, streams = random.Random(path), content(5)
    old = streams.pop(path)
    odd = [b"", old[:-1], old + b"\0", rng.randbytes(len(old))]
    for variant in [streams, *(streams | {path: each} for each in odd)]:
        data = compound(variant)
        assert JSON.write(JSON.read(data, "--from", "rpmsg-content")) == data


@pytest.mark.parametrize(
    "change, complaint",
    [
        ({"body-format": "rtf"}, "needs `body-rtf`"),
        ({"body": {"ansi": "蛙"}}, "no character U+86D9"),
        ({"attachments": [{"kind": "ole", "filename": "a"}]}, "no place for `filename`"),
        ({"attachments": [{"created": "soon"}]}, "takes a time"),
        ({"attachments": [7, {"kind": [], "message": 1}], "body": []}, "error"),
    ],
)
def test_mistakes_are_named(change, complaint):
    document = JSON.read(compound(content(1))) | change
    assert complaint in refusal("encode", "-", stdin=json.dumps(document))


def test_a_code_page_that_lacks_a_letter_of_a_name_is_noted():
    path = "Attachment List/MailAttachment 0/AttachDesc"
    streams = {k: v.replace(b"\xe9?", b"??") for k, v in content(0).items()}
    assert streams[path] != content(0)[path]
    data = compound(streams)
    assert JSON.write(JSON.read(data, "--codepage", 1251)) == data
