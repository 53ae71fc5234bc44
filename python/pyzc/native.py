"""The declarations of zc.h, for ctypes, which lets go of the interpreter's lock in each call."""

import ctypes
from ctypes import POINTER, c_char_p, c_int, c_size_t, c_uint, c_uint32, c_uint64, c_void_p
from enum import IntEnum
from pathlib import Path
from typing import Any

SONAME = "libzc.so.0"


class Status(IntEnum):
    OK = 0
    END = 1
    INPUT = 2
    LIMIT = 3
    MEMORY = 4
    CANCELLED = 5
    TIMEOUT = 6


class RawSolution(ctypes.Structure):
    _fields_ = [("items", POINTER(c_uint32)), ("count", c_size_t), ("objective", c_char_p)]


class Column(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("values", POINTER(c_char_p))]


class GraphArrays(ctypes.Structure):
    _fields_ = [
        ("vertex_count", c_size_t),
        ("edge_count", c_size_t),
        ("names", POINTER(c_char_p)),
        ("ends", POINTER(c_uint32)),
        ("directed", c_int),
        ("vertex_attributes", POINTER(Column)),
        ("edge_attributes", POINTER(Column)),
    ]


Watcher = ctypes.CFUNCTYPE(None, c_void_p, c_char_p, c_uint64, c_uint64)

# The type of each result, and then of each argument.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "zc_family_new": (c_void_p, c_size_t, c_uint),
    "zc_family_free": (None, c_void_p),
    "zc_family_message": (c_char_p, c_void_p),
    "zc_family_errors": (c_char_p, c_void_p),
    "zc_family_cancel": (None, c_void_p),
    "zc_family_watch": (None, c_void_p, Watcher, c_void_p),
    "zc_family_set": (c_int, c_void_p, c_char_p, c_char_p),
    "zc_family_set_param": (c_int, c_void_p, c_char_p, c_char_p),
    "zc_family_set_graph": (c_int, c_void_p, POINTER(GraphArrays)),
    "zc_family_define": (c_int, c_void_p, c_char_p),
    "zc_family_build": (c_int, c_void_p),
    "zc_family_load": (c_int, c_void_p, c_char_p),
    "zc_family_decode": (c_int, c_void_p, c_char_p, c_size_t),
    "zc_family_apply": (c_int, c_void_p, c_char_p, c_void_p, c_void_p),
    "zc_family_save": (c_int, c_void_p, c_char_p),
    "zc_family_count": (c_int, c_void_p, POINTER(c_char_p)),
    "zc_family_ask": (c_int, c_void_p, c_char_p, c_char_p, POINTER(c_void_p), POINTER(c_size_t)),
    "zc_family_contains": (c_int, c_void_p, POINTER(c_uint32), c_size_t, POINTER(c_int)),
    "zc_family_best": (c_int, c_void_p, c_size_t, POINTER(c_void_p), POINTER(c_size_t)),
    "zc_family_iterate": (c_int, c_void_p, POINTER(c_void_p)),
    "zc_family_optimize": (c_int, c_void_p, POINTER(c_void_p)),
    "zc_family_sample": (c_int, c_void_p, c_uint64, POINTER(c_void_p)),
    "zc_cursor_take": (c_int, c_void_p, c_size_t, POINTER(c_void_p), POINTER(c_size_t)),
    "zc_cursor_free": (None, c_void_p),
}


def open_library() -> ctypes.CDLL:
    """A wheel has its own copy. Otherwise it is the system's."""
    bundled = Path(__file__).with_name(SONAME)
    try:
        library = ctypes.CDLL(str(bundled) if bundled.exists() else SONAME)
        for name, (result, *arguments) in SIGNATURES.items():
            function = getattr(library, name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError) as error:
        raise ImportError(f"pyzc cannot load its C library: {error}") from error
    return library


libzc = open_library()
