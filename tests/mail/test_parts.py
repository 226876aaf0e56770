"""The body, the attachments and the class of Internet mail."""

import pytest
from support.read_mail import SAMPLES, read_all, read_one


def part(kind, content="x", *fields):
    return "\n".join([f"Content-Type: {kind}", *fields, "", content])


def multipart(kind, *parts):
    mark = f"b{sum(map(len, parts))}"
    content = "".join(f"--{mark}\n{it}\n" for it in parts) + f"--{mark}--\nepilogue"
    return part(f"multipart/{kind}; boundary={mark}", "preamble\n" + content)


PLAIN, HTML = part("text/plain", "plain"), part("text/html", "<i>rich</i>")
ATTACHED = "Content-Disposition: attachment"
PICTURE = part("image/png", "x", "Content-ID: <1>")
SIGNED = 'signed; protocol="application/pkcs7-signature"'


@pytest.mark.parametrize(
    ("message", "sure", "doubtful", "attachment"),
    [
        (multipart("alternative", PLAIN, HTML), "plain", "rich", "no"),
        (multipart("alternative", HTML, PLAIN), "plain", "rich", "no"),
        (multipart("alternative", part("text/plain", " "), HTML), "rich", "", "no"),
        (multipart("alternative", PLAIN, part("text/enriched", "odd")), "plain", "odd", "no"),
        (multipart("related", HTML, PICTURE), "rich", "", "unsure"),
        (
            multipart("alternative", PLAIN, multipart("related", HTML, PICTURE)),
            "plain",
            "rich",
            "unsure",
        ),
        (multipart("mixed", "\nbare"), "bare", "", "no"),
        (multipart("mixed", PLAIN, part("image/png", "x", ATTACHED)), "plain", "", "yes"),
        (multipart("mixed", PLAIN, part("image/png")), "plain", "", "yes"),
        (
            multipart("mixed", PLAIN, part("application/pdf", "x", "Content-Disposition: inline")),
            "plain",
            "",
            "yes",
        ),
        (multipart("mixed", part("text/plain", "file", ATTACHED), HTML), "rich", "", "yes"),
        (multipart("mixed", PLAIN, part("text/plain; name=a.txt")), "plain", "", "yes"),
        (multipart("mixed", HTML, part("text/plain", "footer")), "rich", "footer", "unsure"),
        (multipart("mixed", PLAIN, part("message/rfc822", PLAIN)), "plain", "", "yes"),
        (multipart("digest", "\nSubject: inner\n\ntext"), "", "", "yes"),
        (
            multipart(SIGNED, PLAIN, part("application/pkcs7-signature", "x", ATTACHED)),
            "plain",
            "",
            "unsure",
        ),
        (part("application/pdf"), "", "", "yes"),
        (part("nonsense", "text"), "text", "", "no"),
        ("Subject: old\n\nbegin 644 a.zip", "begin 644 a.zip", "", "unsure"),
        (part("text/plain; charset=x-nonesuch", "ASCII"), "ASCII", "", "no"),
        (
            part(
                "text/plain",
                "a=3Db= \n=e2=82=AC 1=2",
                "Content-Transfer-Encoding: Quoted-Printable",
            ),
            "a=b€ 1=2",
            "",
            "no",
        ),
        (part("text/plain", "YQ==\nYg==", "Content-Transfer-Encoding: base64"), "ab", "", "no"),
        (
            part("text/plain; format=flowed", "a \nb\n> c \n> d \n e\n-- \nf"),
            "a b\n> c d \ne\n-- \nf",
            "",
            "no",
        ),
    ],
)
def test_body_and_attachment(message, sure, doubtful, attachment):
    found = read_one(message)
    body = found["body"]
    assert (body["sure"].strip(), body["doubtful"].strip()) == (sure, doubtful)
    assert (found["attachment"], body["incomplete"]) == (attachment, False)


def nested(depth):
    return multipart("mixed", nested(depth - 1)) if depth else PLAIN


@pytest.mark.parametrize(
    "message",
    [
        part("application/pkcs7-mime; smime-type=enveloped-data"),
        multipart("encrypted", part("application/pgp-encrypted"), part("application/octet-stream")),
        part("text/plain", "-----BEGIN PGP MESSAGE-----\n"),
        multipart("mixed", PLAIN, part("application/ms-tnef")),
        multipart("mixed", PLAIN, part("application/octet-stream; name=message_v2.rpmsg")),
        multipart("mixed", PLAIN, HTML).rsplit("--b", 1)[0],
        part("multipart/mixed", "no boundary"),
        part("multipart/mixed; boundary=b", "no parts"),
        part("text/plain; charset=x-nonesuch", "é"),
        part("text/plain; charset=iso-2022-kr", "\x1b$)C\x0e>H\x0f"),
        part("text/plain; charset=utf-8").encode() + b"\xff",
        part("text/plain").encode() + b"\xe9",
        part("text/plain", "YWJjZ", "Content-Transfer-Encoding: base64"),
        part("text/plain", "x", "Content-Transfer-Encoding: x-uuencode"),
        "Received: by x\nFrom: a\nTo: b\nSubject: the header alone\n",
        nested(33),
        multipart("mixed", *["\n"] * 10001),
    ],
    ids=range(17),
)
def test_a_body_that_cannot_be_read_is_marked(message):
    assert read_one(message)["body"]["incomplete"]


def test_the_limits_can_be_reached():
    assert read_one(nested(32))["body"] == {"sure": "plain", "doubtful": "", "incomplete": False}
    assert not read_one(multipart("mixed", *["\n"] * 10000))["body"]["incomplete"]


@pytest.mark.parametrize(
    ("html", "sure", "doubtful"),
    [
        ("In<B>voi</B><span\nclass='a>b'>ce</span>", "Invoice", ""),
        ("  two \r\n\t words&nbsp; and\xa0more ", "two words and more", ""),
        ("<p>a</p><div>b<br/>c</div><table><tr><td>d<td>e</table>", "a\nb\nc\nd e", ""),
        ("<STYLE>p{}</STYLE><script>if (a<b) x</script>a<!-- <p> -- x -->b<!-->c", "abc", ""),
        ("<!DOCTYPE html><?xml x?><xml><o:x>96</o:x></xml><title>T</title>a", "a", "T"),
        ("<!--[if mso]><p>a</p><![endif]--><!--[if !mso]><!-->b<!--<![endif]-->", "b", "a"),
        ("<a href=http://x.example/?a&copy=1&amp;b>go</a>", "go", "http://x.example/?a&copy=1&b"),
        ('<img alt="A &lt; B" src="data:image/png;base64,AAAA">', "", "A < B"),
        (
            "&#233;&#xE9;&eacute;&eacute &#150; &#0; &nonesuch; AT&T &",
            "éééé – � &nonesuch; AT&T &",
            "",
        ),
        ("a<style>b", "a", "b"),
        ("1 < 2 <3 > 0", "1 < 2 <3 > 0", ""),
        ("<pre>a  b\nc</pre>d  e", "a  b\nc\nd e", ""),
    ],
)
def test_html(html, sure, doubtful):
    body = read_one(part("text/html; charset=utf-8", html))["body"]
    assert (body["sure"].strip(), body["doubtful"].strip()) == (sure, doubtful)


def test_html_may_name_its_own_character_set():
    html = '<meta http-equiv=Content-Type content="text/html; charset=koi8-r">счёт'
    assert read_one(part("text/html", html).encode("koi8-r"))["body"]["sure"] == "счёт\n"


def calendar(method, more="", *fields):
    return part("text/calendar", f"BEGIN:VCALENDAR\nMETHOD:{method}\n{more}", *fields)


def report(kind, content):
    return multipart("report", PLAIN, part(f"message/{kind}", content))


MEETING = "IPM.Schedule.Meeting."


@pytest.mark.parametrize(
    ("message", "classes"),
    [
        (PLAIN, ("IPM.Note", None)),
        (multipart("alternative", PLAIN, calendar("REQUEST")), (MEETING + "Request", None)),
        (calendar("CANCEL"), (MEETING + "Canceled", None)),
        (calendar("REPLY", "ATTENDEE;PARTSTAT=ACCEPTED:x"), (MEETING + "Resp.Pos", None)),
        (calendar("REPLY", "ATTENDEE;PART\n STAT=DECLINED:x"), (MEETING + "Resp.Neg", None)),
        (calendar("PUBLISH"), ("IPM.Note", None)),
        (
            multipart("mixed", PLAIN, calendar("REQUEST", "", ATTACHED)),
            ("IPM.Note", MEETING + "Request"),
        ),
        (
            report("delivery-status", "Action: delayed\n\nAction: failed"),
            ("REPORT.IPM.Note.NDR", None),
        ),
        (report("delivery-status", "Action: delivered"), ("REPORT.IPM.Note.DR", None)),
        (report("delivery-status", "nothing"), (None, None)),
        (
            report("disposition-notification", "Disposition: a/b; displayed"),
            ("REPORT.IPM.Note.IPNRN", None),
        ),
        (
            report("disposition-notification", "Disposition: a/b; deleted"),
            ("REPORT.IPM.Note.IPNNRN", None),
        ),
        (multipart(SIGNED, PLAIN), ("IPM.Note.SMIME.MultipartSigned", None)),
        (part("application/x-pkcs7-mime"), ("IPM.Note.SMIME", None)),
        (multipart("mixed", PLAIN, part("application/ms-tnef")), (None, None)),
    ],
)
def test_class(message, classes):
    found = read_one(message)
    assert (found["class"], found["other_class"]) == classes


def test_an_invitation_is_searched_only_if_there_is_no_other_text():
    invitation = calendar("REQUEST", "DESCRIPTION:bud\n get\\, plan")
    assert "budget, plan" in read_one(invitation)["body"]["doubtful"]
    assert read_one(multipart("alternative", PLAIN, invitation))["body"]["doubtful"] == ""


def test_the_bounds_of_the_size_count_text_twice():
    message = multipart(
        "mixed", part("text/plain", "t" * 10000), part("application/pdf", "A" * 50000)
    )
    found = read_one(message)
    assert found["least_size"] == len(message) * 7 // 10
    assert found["most_size"] == len(message) + 10000 + len(found["headers"]["sure"]) + 4096


def test_the_sample_mbox():
    assert [
        (it["subject"], it["body"]["sure"], it["class"]) for it in read_all(SAMPLES / "kinds.mbox")
    ] == [
        ("会議éß", "会議", MEETING + "Request"),
        ("Undeliverable", "From here it went no further.", "REPORT.IPM.Note.NDR"),
        ("Away", "Back soon", "IPM.Note"),
    ]
