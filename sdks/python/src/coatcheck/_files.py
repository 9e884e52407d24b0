import base64
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, BinaryIO, TypeAlias

FileInput: TypeAlias = bytes | Path | BinaryIO | tuple[str, bytes]
"""Content, a path, an open file, or a name with content."""


def read_file(file: FileInput) -> tuple[str, bytes]:
    """Read once, so that each retry sends the same."""
    if isinstance(file, tuple):
        return file
    if isinstance(file, bytes | bytearray):
        return "file", bytes(file)
    if isinstance(file, Path):
        return file.name, file.read_bytes()
    if not hasattr(file, "read"):
        raise TypeError("file must be bytes, a pathlib.Path, an open file, or a name with bytes.")
    return Path(str(getattr(file, "name", "file"))).name, file.read()


def form_fields(fields: Mapping[str, object]) -> dict[str, str]:
    return {name: value if isinstance(value, str) else json.dumps(value) for name, value in fields.items()}


def file_bytes(file: Mapping[str, Any]) -> bytes:
    """The content of the `file` in a reply."""
    return base64.b64decode(file["base64"])
