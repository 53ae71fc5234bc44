#!/usr/bin/env python3
"""Runs the commands shown in the manual, the examples and tests/programs, and compares the output.

Usage: transcripts.py [ZC [FILE...]]. ZC defaults to $ZC, and the files to all that there are.

A transcript is `$ command` lines, each followed by what it prints on both streams. There `...`
stands for any text, or alone on a line for any lines. A command may fail only if it is shown to
print "error", or if `echo $?` follows.

In Markdown, a transcript is a `console` block. It runs in a scratch folder that holds examples/,
stdlib/ and each earlier block marked `file=NAME`. In a .zc file, it is a comment that starts with
`# $ `, and runs in a copy of the file's folder.
"""

import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent
HUNG_SECONDS = 600


@dataclass
class Command:
    line: int
    text: str
    expected: list[str] = field(default_factory=list)


@dataclass
class File:
    name: str
    text: str


def commands_in(lines: list[str], first_line: int) -> list[Command]:
    commands: list[Command] = []
    for number, line in enumerate(lines, first_line):
        if commands and commands[-1].text.endswith("\\"):
            commands[-1].text += "\n" + line
        elif line.startswith("$ "):
            commands.append(Command(number, line[2:]))
        elif commands:
            commands[-1].expected.append(line)
        else:
            raise ValueError(f"line {number}: a transcript must start with '$ '")
    return commands


def steps_of_page(text: str) -> Iterator[Command | File]:
    for block in re.finditer(r"^( *)```(.*)\n((?:.*\n)*?)\1```$", text, re.MULTILINE):
        indent, info, body = block.groups()
        lines = [line.removeprefix(indent) for line in body.split("\n")[:-1]]
        if name := re.search(r"\bfile=(\S+)", info):
            yield File(name[1], "\n".join(lines) + "\n")
        elif info.strip() == "console":
            yield from commands_in(lines, text.count("\n", 0, block.start()) + 2)


def steps_of_program(text: str) -> Iterator[Command]:
    for block in re.finditer(r"^# \$ .*\n(?:#.*\n)*", text, re.MULTILINE):
        lines = [line[2:] for line in block[0].split("\n")[:-1]]
        yield from commands_in(lines, text.count("\n", 0, block.start()) + 1)


def tidy(lines: list[str]) -> str:
    text = "\n".join(line.rstrip() for line in lines).rstrip("\n")
    return text + "\n" if text else ""


def matches(expected: str, printed: str) -> bool:
    pattern = "".join(
        "(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in expected.split("\n")[:-1]
    )
    return re.fullmatch(pattern, printed) is not None


def fault_of(command: Command, printed: str, status: int, status_is_shown: bool) -> str | None:
    expected, printed = tidy(command.expected), tidy(printed.split("\n"))
    if not matches(expected, printed):
        lines = difflib.unified_diff(
            expected.splitlines(True), printed.splitlines(True), "expected", "printed"
        )
        return "".join(lines)
    if status and not status_is_shown and "error" not in expected:
        return f"exit status {status}\n"
    return None


def execute(command: Command, folder: Path, zc: Path, last_status: int) -> tuple[str, int]:
    run = subprocess.run(
        ["bash", "-c", f"(exit {last_status}); {command.text}"],
        cwd=folder,
        env=os.environ | {"PATH": f"{zc.parent}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        timeout=HUNG_SECONDS,
    )
    return run.stdout, run.returncode


def copy_folder(source: Path, target: Path) -> None:
    """The copy is writable even where the source, as in `make distcheck`, is not."""
    shutil.copytree(source, target, dirs_exist_ok=True, copy_function=shutil.copyfile)
    for folder, _, _ in os.walk(target):
        os.chmod(folder, 0o700)


def run_file(path: Path, zc: Path) -> list[str | None]:
    """Returns each command's fault, or None where it has none."""
    text = path.read_text(encoding="utf-8-sig", errors="replace") + "\n"
    is_page = path.suffix == ".md"
    steps: list[Command | File] = list(steps_of_page(text) if is_page else steps_of_program(text))
    faults: list[str | None] = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if is_page:
            for name in ("examples", "stdlib"):
                copy_folder(SOURCE / name, folder / name)
        elif steps:
            copy_folder(path.parent, folder)
        status = 0
        for step, following in zip(steps, [*steps[1:], None]):
            if isinstance(step, File):
                (folder / step.name).write_text(step.text, encoding="utf-8")
                continue
            printed, status = execute(step, folder, zc, status)
            fault = fault_of(step, printed, status, bool(following and "$?" in following.text))
            faults.append(fault and f"{path}:{step.line}: $ {step.text}\n{fault}")
    return faults


def all_files() -> list[Path]:
    patterns = ("README.md", "docs/**/*.md", "examples/**/*.zc", "tests/programs/**/*.zc")
    return [path for pattern in patterns for path in sorted(SOURCE.glob(pattern))]


def main() -> int:
    zc = Path(sys.argv[1] if sys.argv[1:] else os.environ["ZC"]).resolve()
    files = [Path(name) for name in sys.argv[2:]] or all_files()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = [fault for each in pool.map(lambda f: run_file(f, zc), files) for fault in each]
    faults = [fault for fault in results if fault]
    print(*faults, f"{len(results) - len(faults)} passed, {len(faults)} failed", sep="\n")
    return 1 if faults or not results else 0


if __name__ == "__main__":
    sys.exit(main())
