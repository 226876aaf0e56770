"""A protected message inside a .msg file, three containers deep."""

import base64
import io

import olefile

from support.program import CHECKOUT, decode, encode
from support.syntaxes import YAML, each_syntax

RPMSG = sorted((CHECKOUT / "golden").glob("*.rpmsg"))[0].read_bytes()


def message():
    attachment = {"filename": "message.rpmsg", "data": base64.b64encode(RPMSG).decode()}
    return YAML.write({"format": "message", "attachments": [attachment]})


@each_syntax
def test_the_attachment_is_shown_in_place(syntax):
    document = syntax.read(message())
    assert document["attachments"][0]["rpmsg"] == syntax.read(RPMSG)
    file = olefile.OleFileIO(io.BytesIO(syntax.write(document)))
    assert file.openstream("__attach_version1.0_#00000000/__substg1.0_37010102").read() == RPMSG


def test_clean_reaches_every_level():
    assert "exact:" in decode(message())
    clean = decode(message(), "--clean")
    assert "exact:" not in clean and decode(encode(clean), "--clean") == clean
