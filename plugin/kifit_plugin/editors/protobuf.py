"""The little of the protobuf wire format that KiCad's API needs. Fields go by their numbers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Union

_VARINT, _FIXED_64, _SIZED, _FIXED_32 = 0, 1, 2, 5
_TYPE_PREFIX = "type.googleapis.com/"

Item = Union[int, str, bytes]


def message(*fields: tuple[int, Item]) -> bytes:
    """Encodes (number, value) pairs. Bytes are a nested message."""
    out = bytearray()
    for number, value in fields:
        if isinstance(value, int):
            out += _varint(number << 3 | _VARINT) + _varint(value % 2**64)
        else:
            data = value.encode() if isinstance(value, str) else value
            out += _varint(number << 3 | _SIZED) + _varint(len(data)) + data
    return bytes(out)


def packed(type_name: str, content: bytes) -> bytes:
    """A `google.protobuf.Any`."""
    return message((1, _TYPE_PREFIX + type_name), (2, content))


def unpacked(any_message: bytes, type_name: str) -> bytes | None:
    """What an `Any` holds, if it is of that type."""
    return child(any_message, 2) if text(any_message, 1) == _TYPE_PREFIX + type_name else None


def children(data: bytes, number: int) -> Iterator[bytes]:
    return (value for found, value in _fields(data) if found == number and isinstance(value, bytes))


def child(data: bytes, *numbers: int) -> bytes:
    """The message at the end of a path of field numbers; empty when it is absent."""
    for number in numbers:
        data = next(children(data, number), b"")
    return data


def text(data: bytes, *numbers: int) -> str:
    return child(data, *numbers).decode(errors="replace")


def integer(data: bytes, number: int) -> int:
    return next((value for found, value in _fields(data) if found == number and isinstance(value, int)), 0)


def _varint(value: int) -> bytes:
    out = bytearray()
    while value > 0x7F:
        out.append(value & 0x7F | 0x80)
        value >>= 7
    return bytes([*out, value])


def _read_varint(data: bytes, at: int) -> tuple[int, int]:
    value = 0
    for count, byte in enumerate(data[at : at + 10]):
        value |= (byte & 0x7F) << 7 * count
        if byte < 0x80:
            return value, at + count + 1
    raise ValueError("a number is cut short")


def _fields(data: bytes) -> Iterator[tuple[int, int | bytes]]:
    at = 0
    while at < len(data):
        tag, at = _read_varint(data, at)
        number, kind = tag >> 3, tag & 7
        if kind in (_FIXED_64, _FIXED_32):
            at += 8 if kind == _FIXED_64 else 4
            continue
        value, at = _read_varint(data, at)
        if kind == _VARINT:
            yield number, value
        elif kind == _SIZED and at + value <= len(data):
            yield number, data[at : at + value]
            at += value
        else:
            raise ValueError("a field is cut short, or of an unknown kind")
