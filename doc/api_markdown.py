"""Prints one Markdown page from the XML that Doxygen makes of pfactor.h."""
from __future__ import annotations

import re
import sys
import textwrap
from pathlib import Path
from typing import Iterator
from xml.etree.ElementTree import Element, parse

WIDTH = 100
MARKS = {"computeroutput": "`", "ref": "`", "bold": "**", "emphasis": "*"}


def plain(node: Element, path: str) -> str:
    return "".join(text for found in node.findall(path) for text in found.itertext())


def marked(node: Element) -> str:
    """A node's text in Markdown, with a blank line after each paragraph."""
    if MARKS.get(node.tag) == "`":
        return f"`{plain(node, '.')}`"
    text = (node.text or "") + "".join(marked(child) + (child.tail or "") for child in node)
    if node.tag == "simplesect":
        return f"\n\n**{'Returns' if node.get('kind') == 'return' else 'Note'}:** {text}"
    mark = MARKS.get(node.tag, "")
    return mark + text + mark + ("\n\n" if node.tag == "para" else "")


def paragraphs(node: Element) -> list[str]:
    parts = node.findall("briefdescription") + node.findall("detaileddescription")
    return [" ".join(text.split()) for part in parts for text in marked(part).split("\n\n")
            if text.strip()]


def prose(node: Element) -> Iterator[str]:
    for text in paragraphs(node):
        # A line that began with one of these signs would become a list or a quotation.
        glued = re.sub(r" (?=[-+*>]|\d+\.)", "\0", text)
        yield textwrap.fill(glued, WIDTH, break_on_hyphens=False).replace("\0", " ")


def table(heads: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [heads, ["---"] * len(heads), *rows])


def declaration(member: Element) -> str:
    text = f"{plain(member, 'type')} {plain(member, 'name')}{plain(member, 'argsstring')}"
    return re.sub(r"(?<=\w)\(\*", " (*", text.replace("* ", "*"))


def code(text: str) -> str:
    """Breaks lines only between parameters."""
    glued = re.sub(r"(?<!,) ", "\0", text + ";")
    lines = textwrap.fill(glued, WIDTH, subsequent_indent="    ", break_long_words=False)
    return "```c\n" + lines.replace("\0", " ") + "\n```"


def member_blocks(member: Element) -> Iterator[str]:
    kind = member.get("kind")
    yield f"### {plain(member, 'name')}"
    if kind != "enum":
        yield code(("typedef " if kind == "typedef" else "") + declaration(member))
    yield from prose(member)
    if kind == "enum":
        yield table(["Name", "Value", "Meaning"],
                    [[f"`{plain(value, 'name')}`", plain(value, "initializer").lstrip("= "),
                      " ".join(paragraphs(value))] for value in member.iter("enumvalue")])


def struct_blocks(struct: Element) -> Iterator[str]:
    yield f"### {plain(struct, 'compoundname')}"
    yield from prose(struct)
    yield table(["Field", "Meaning"], [[f"`{declaration(field)}`", " ".join(paragraphs(field))]
                                       for field in struct.iter("memberdef")])


def line(node: Element) -> int:
    """Where a member, or a group's first member, stands in the header."""
    return min(int(location.attrib["line"]) for location in node.iter("location"))


def page(folder: Path) -> Iterator[str]:
    def compound(name: str) -> Element:
        return parse(folder / f"{name}.xml").getroot()[0]

    groups = sorted((compound(path.stem) for path in folder.glob("group__*.xml")), key=line)
    titles = [plain(group, "title") for group in groups]
    yield "# API reference"
    yield "Generated from `include/pfactor.h` by `doc/generate.sh`. To change it, edit the header."
    yield "\n".join(f"- [{title}](#{re.sub('[^a-z -]', '', title.lower()).replace(' ', '-')})"
                    for title in titles)
    yield "## Conventions"
    yield from prose(compound("pfactor_8h"))
    for title, group in zip(titles, groups):
        yield f"## {title}"
        yield from prose(group)
        for struct in group.iter("innerclass"):
            yield from struct_blocks(compound(struct.attrib["refid"]))
        for member in sorted(group.iter("memberdef"), key=line):
            yield from member_blocks(member)


if __name__ == "__main__":
    sys.stdout.buffer.write(("\n\n".join(page(Path(sys.argv[1]))) + "\n").encode())
