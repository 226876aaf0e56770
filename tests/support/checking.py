"""Short ways to write rules and lists, and to ask `check` about them."""

import json

from support.program import run


def rules(*bodies, tables=""):
    """A rule that names no action marks mail as read."""
    lines = [
        f"- {{name: r{number}, {body}{'' if 'then:' in body else ', then: [mark-read]'}}}"
        for number, body in enumerate(bodies, 1)
    ]
    return "\n".join(["format: rules", "rules:", *lines, tables, ""])


def entries(*bodies):
    return "format: autocomplete\nentries:\n" + "".join(f"- {{{body}}}\n" for body in bodies)


def findings(source, *flags):
    result = run("check", "-", "--json", *flags, stdin=source)
    assert result.returncode < 2, result.stderr.decode()
    (report,) = json.loads(result.stdout)
    assert result.returncode == any(found["level"] == "warning" for found in report["findings"])
    return report["findings"]


def warnings(source, *flags):
    return [found["check"] for found in findings(source, *flags) if found["level"] == "warning"]


def when(*conditions):
    return f"when: [{', '.join(conditions)}]"
