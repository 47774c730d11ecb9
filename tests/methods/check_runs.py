"""Runs the commands in a page's console blocks, and checks that each prints what the page shows.

The commands run in order in one empty folder, where each program is ./NAME. What they write to
either stream is compared, followed by "[exit N]" if N is not 0.
"""
from __future__ import annotations

import argparse
import difflib
import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```$)", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)$", re.MULTILINE)


def install(program: Path, folder: Path) -> None:
    """Meson names the emulator of a cross build in MESON_EXE_WRAPPER."""
    script = folder / program.name
    script.write_text(f"#!/bin/sh\nexec {os.environ.get('MESON_EXE_WRAPPER', '')} "
                      f'{shlex.quote(str(program.resolve()))} "$@"\n')
    script.chmod(0o755)


def run(command: str, folder: Path) -> str:
    result = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=folder, encoding="utf-8",
                            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT)
    status = f"[exit {result.returncode}]\n" if result.returncode else ""
    return f"$ {command}\n{result.stdout}{status}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the page's outputs")
    parser.add_argument("page", type=Path)
    parser.add_argument("programs", type=Path, nargs="+")
    arguments = parser.parse_args()

    shown = arguments.page.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for program in arguments.programs:
            install(program, folder)
        actual, blocks = BLOCK.subn(
            lambda block: "".join(run(command, folder) for command in COMMAND.findall(block[0])),
            shown)
    if blocks == 0:
        sys.exit(f"{arguments.page} has no console block")
    if arguments.update:
        arguments.page.write_text(actual, encoding="utf-8")
    elif actual != shown:
        sys.stdout.writelines(difflib.unified_diff(shown.splitlines(True), actual.splitlines(True),
                                                   "shown", "actual"))
        sys.exit("if the new output is right, run this again with --update")


if __name__ == "__main__":
    main()
