#!/usr/bin/env python3
"""Usage: redraw.py ZC. Remakes docs/pictures by running the commands that the manual shows."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from transcripts import SOURCE, File, execute, steps_of_page

PICTURES = SOURCE / "docs/pictures"

PAGES = [SOURCE / "docs/pictures.md", SOURCE / "docs/puzzles.md"]

# For each screenshot, the page and the step that its text describes.
SCREENSHOTS = {"walks.png": ("walks.html", 33)}


def photograph(page: Path, step: int, picture: Path) -> None:
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    subprocess.run(
        ["chromium", "--headless=new", "--disable-background-networking", "--hide-scrollbars",
         "--window-size=1280,800", f"--screenshot={picture}", *as_root,
         f"{page.as_uri()}#step-{step}"],
        check=True,
        capture_output=True,
    )


def redraw(text: str, folder: Path, zc: Path) -> None:
    for step in steps_of_page(text):
        if isinstance(step, File):
            (folder / step.name).write_text(step.text, encoding="utf-8")
        else:
            execute(step, folder, zc, 0)
    for name in re.findall(r"pictures/([\w-]+\.\w+)\)", text):
        if (folder / name).exists():
            shutil.copyfile(folder / name, PICTURES / name)
        elif name in SCREENSHOTS and (folder / SCREENSHOTS[name][0]).exists():
            photograph(folder / SCREENSHOTS[name][0], SCREENSHOTS[name][1], PICTURES / name)


if __name__ == "__main__":
    for path in [*PAGES, *SOURCE.glob("docs/tutorial/*.md")]:
        with tempfile.TemporaryDirectory() as scratch:
            redraw(path.read_text(encoding="utf-8"), Path(scratch), Path(sys.argv[1]).resolve())
