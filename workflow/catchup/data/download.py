"""Checked, atomic copies of a file from a folder or a server."""

import hashlib
import socket
import time
from datetime import UTC
from email.utils import parsedate_to_datetime
from http.client import HTTPException, IncompleteRead
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.parse import urlsplit
from urllib.request import urlopen

from catchup.errors import DataError

# A server that trickles bytes never trips the time-out, so a whole transfer has a limit too.
_TRANSFER_TIMEOUTS = 24
_MOST_BYTES = 2**28
_silent_hosts: set[str] = set()


class UnavailableError(DataError):
    """The file cannot be had now. Unlike a wrong file on this machine, this allows a stand-in."""


def check(content: bytes, sha256: str, origin: object) -> None:
    found = hashlib.sha256(content).hexdigest()
    if found != sha256:
        raise DataError(
            f"wrong checksum for {origin}: expected SHA-256 {sha256}, found {found}. Replace or "
            "remove the file. To use other data on purpose, set data.<name>.file in the config."
        )


def store(content: bytes, sha256: str, origin: object, target: Path) -> None:
    """Write `target` whole and correct, or not at all."""
    check(content, sha256, origin)
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def _read(url: str, sha256: str, timeout: float) -> bytes:
    deadline = time.monotonic() + _TRANSFER_TIMEOUTS * timeout
    content = bytearray()
    with urlopen(url, timeout=timeout) as response:
        while chunk := response.read1(1 << 16):
            content += chunk
            if time.monotonic() > deadline:
                raise TimeoutError("the transfer is too slow")
            if len(content) > _MOST_BYTES:
                raise UnavailableError("sent far too much, which was discarded")
        if response.length:
            raise IncompleteRead(bytes(content), response.length)
    if hashlib.sha256(content).hexdigest() != sha256:
        page = content.lstrip()[:20].lower().startswith((b"<!doctype html", b"<html"))
        what = "a web page" if page else "a file"
        raise UnavailableError(f"sent {what} with the wrong checksum, which was discarded")
    return bytes(content)


def _worth_retrying(error: Exception) -> bool:
    if isinstance(error, HTTPError):
        return error.code >= 500 or error.code == 429
    # With no route to the server, each further attempt would only wait as long again.
    return not (
        isinstance(error, URLError) and isinstance(error.reason, TimeoutError | socket.gaierror)
    )


def _asked_wait(error: Exception) -> float:
    """The seconds that Retry-After asks for, as a number or as a date."""
    text = error.headers.get("Retry-After", "").strip() if isinstance(error, HTTPError) else ""
    if text.isascii() and text.isdigit():
        return float(text)
    try:
        date = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return 0.0
    return date.replace(tzinfo=date.tzinfo or UTC).timestamp() - time.time()


def download(url: str, sha256: str, timeout: float, attempts: int, longest_wait: float) -> bytes:
    """The right bytes, or an UnavailableError that says what the server did."""
    attempt, patience = 1, longest_wait
    while True:
        try:
            return _read(url, sha256, timeout)
        except (OSError, HTTPException) as error:
            cause = "the transfer was cut off" if isinstance(error, IncompleteRead) else error
            if attempt == attempts or not _worth_retrying(error):
                raise UnavailableError(f"failed ({cause})") from error
            asked = max(_asked_wait(error), 0)
            if asked > patience:
                raise UnavailableError(
                    f"failed ({cause}) and asked for more waiting than download.longest_wait allows"
                ) from error
            time.sleep(max(asked, 0.2 * attempt))
            attempt, patience = attempt + 1, patience - asked


def is_served(url: str, sha256: str, timeout: float) -> bool:
    """Whether a download would succeed. A silent host is asked only once.

    Only the checksum can tell, since a login page answers every request with success.
    """
    host = urlsplit(url).netloc
    if host in _silent_hosts:
        return False
    try:
        _read(url, sha256, timeout)
    except (HTTPError, UnavailableError):
        return False
    except (OSError, HTTPException):
        _silent_hosts.add(host)
        return False
    return True
