"""Checks the manual: each block of C is a whole program that builds, or is quoted from a source
file, and each relative link leads to a file."""
from __future__ import annotations

import re
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^( *)```c\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)
CODE = re.compile(r"```.*?```|`[^`]*`", re.DOTALL)
LINK = re.compile(r"\]\(([^):#]+)(?:#[^)]*)?\)")


def unindented(code: str) -> str:
    return "\n" + "\n".join(line.strip() for line in code.strip().splitlines()) + "\n"


SOURCES = [unindented(path.read_text()) for folder in ("include", "lib", "examples", "tests")
           for path in (ROOT / folder).rglob("*.[ch]")]


def block_fault(code: str) -> str | None:
    if not code.strip():
        return "the block is empty"
    if any(unindented(code) in source for source in SOURCES):
        return None
    if not re.search(r"\bmain\(", code):
        return "the block is neither a whole program nor a quotation of a source file"
    with tempfile.TemporaryDirectory() as folder:
        built = subprocess.run(["cc", "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror",
                                "-x", "c", "-", "-lpfactor", "-lgmp", "-lm"],
                               input=code, cwd=folder, text=True, capture_output=True)
    return f"the program does not build:\n{built.stderr}" if built.returncode else None


def faults(page: Path) -> Iterator[str]:
    name, text = page.relative_to(ROOT), page.read_text()
    for block in BLOCK.finditer(text):
        if fault := block_fault(textwrap.dedent(block[2])):
            line = text.count("\n", 0, block.start()) + 1
            yield f"{name}:{line}: {fault}"
    for target in LINK.findall(CODE.sub("", text)):
        if not (page.parent / target).exists():
            yield f"{name}: the link to {target} leads nowhere"


def main() -> None:
    # The reference is generated from the header, and is checked against that instead.
    pages = [ROOT / "README.md", *sorted(set(ROOT.glob("doc/*.md")) - {ROOT / "doc/api.md"})]
    sys.exit("\n".join(fault for page in pages for fault in faults(page)) or None)


if __name__ == "__main__":
    main()
