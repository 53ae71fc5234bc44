"""For pip: builds libzc with the project's own Makefile, and puts it into the package pyzc."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Extension, setup  # type: ignore[import]
from setuptools.command.build_ext import build_ext  # type: ignore[import]
from wheel.bdist_wheel import bdist_wheel  # type: ignore[import]

SOURCE = Path(__file__).resolve().parent
SONAME = "libzc.so.0"


def is_source(path: Path) -> bool:
    """Not what a build has left, nor a virtual environment."""
    is_product = path.name.startswith((".", "build")) and path.parent == SOURCE
    is_environment = (path / "pyvenv.cfg").exists()
    return not (is_product or is_environment or path.suffix == ".o" or path.is_symlink())


def copy_sources(copy: Path) -> None:
    def ignored(folder: str, names: list[str]) -> list[str]:
        return [name for name in names if not is_source(Path(folder, name))]

    shutil.copytree(SOURCE, copy, ignore=ignored)


class BuildLibrary(build_ext):  # type: ignore[misc]
    def get_ext_filename(self, name: str) -> str:
        return str(Path(*name.split(".")).with_name(SONAME))

    def build_extension(self, extension: Extension) -> None:
        """In a copy, so that it does not matter whether or how the sources have been built."""
        commands = [
            ["./configure", "--disable-dependency-tracking"],
            ["make", f"-j{len(os.sched_getaffinity(0))}"],
            ["strip", "--strip-debug", SONAME],
        ]
        if not (SOURCE / "configure").exists():
            commands.insert(0, ["autoreconf", "--install"])
        with tempfile.TemporaryDirectory() as scratch:
            copy = Path(scratch, "zc")
            copy_sources(copy)
            for command in commands:
                subprocess.run(command, cwd=copy, check=True)
            target = Path(self.get_ext_fullpath(extension.name))
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(copy / SONAME, target)


class BuildWheel(bdist_wheel):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        """The library is loaded by ctypes, so it suits any Python on this platform."""
        return "py3", "none", super().get_tag()[2]


setup(
    version=re.findall(r"AC_INIT\(\[zc\], \[(.*?)\]", (SOURCE / "configure.ac").read_text())[0],
    ext_modules=[Extension("pyzc.libzc", sources=[])],
    cmdclass={"build_ext": BuildLibrary, "bdist_wheel": BuildWheel},
    options={"build": {"build_base": "build/python"}},
)
