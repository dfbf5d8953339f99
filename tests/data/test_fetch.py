import hashlib
import json
import time
from dataclasses import asdict, replace
from email.utils import formatdate
from pathlib import Path

import pytest

from catchup.data.fetch import Access, Candidate, fetch, next_attempt
from catchup.errors import DataError
from loopback import serving

CONTENT = b"unit,value\n" + b"A,1\n" * 500
RAW, RECEIPT = Path("raw/original.csv"), Path("receipt.json")
STAND_IN = Candidate("bundled", "stand-in", "reader", "bundled.csv")
ONLINE = Access(mirror=None, offline=False, require_originals=False, timeout=0.3, attempts=3)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    Path("bundled.csv").write_text("stand-in")
    Path("mirror").mkdir()
    RAW.parent.mkdir()


def original(*servers):
    sha256, urls = hashlib.sha256(CONTENT).hexdigest(), [server.url for server in servers]
    return Candidate("original", "authors", "reader", str(RAW), sha256, urls)


def run(*servers, **access):
    ways = replace(ONLINE, **access)
    fetch(RECEIPT, asdict(original(*servers)), asdict(STAND_IN), asdict(ways), 1)
    return json.loads(RECEIPT.read_text())


@pytest.mark.parametrize("script", [["ok"], [503, "cut", "ok"], ["stall", "ok"]])
def test_a_download_succeeds_if_any_attempt_does(script):
    with serving(CONTENT, *script) as server:
        assert run(server)["source"] == "original"
    assert RAW.read_bytes() == CONTENT
    assert list(RAW.parent.iterdir()) == [RAW]


@pytest.mark.parametrize(
    ("behaviour", "cause", "requests"),
    [(404, "404", 1), (500, "500", 3), ("stall", "timed out", 3), ("cut", "cut off", 3)],
)
def test_a_failed_download_soon_gives_the_stand_in(behaviour, cause, requests):
    started = time.monotonic()
    with serving(CONTENT, behaviour) as server:
        receipt = run(server)
    assert time.monotonic() - started < 10
    assert (receipt["source"], server.requests) == ("bundled", requests)
    assert cause in receipt["reason"]
    assert not list(RAW.parent.iterdir())


def test_a_trickle_is_given_up():
    with serving(CONTENT, "trickle") as server:
        assert run(server, timeout=0.05, attempts=1)["source"] == "bundled"


@pytest.mark.parametrize(
    ("behaviour", "cause"), [(404, "404"), ("wrong", "wrong checksum"), ("login", "a web page")]
)
def test_the_second_address_serves_when_the_first_fails(behaviour, cause):
    with serving(CONTENT, behaviour) as first, serving(CONTENT, "ok") as second:
        receipt = run(first, second)
    assert (receipt["source"], first.requests, second.requests) == ("original", 1, 1)
    assert "second address" in receipt["notice"] and cause in receipt["notice"]
    assert RAW.read_bytes() == CONTENT


def test_the_second_address_is_not_asked_needlessly():
    with serving(CONTENT, "ok") as first, serving(CONTENT, "ok") as second:
        assert run(first, second)["notice"] is None
    assert second.requests == 0


def test_wrong_bytes_from_both_are_discarded_until_one_has_the_right_ones():
    with serving(CONTENT, "wrong") as first, serving(CONTENT, "login") as second:
        receipt = run(first, second)
        assert receipt["source"] == "bundled"
        assert receipt["reason"].count("wrong checksum") == 2
        assert not list(RAW.parent.iterdir())
        # A login page answers 200, which must not rerun the build each time.
        assert next_attempt(RECEIPT, original(first, second), STAND_IN, ONLINE) == 1
        second.script = ["ok"]
        assert next_attempt(RECEIPT, original(first, second), STAND_IN, ONLINE) == 2


@pytest.mark.parametrize("as_date", [False, True])
def test_retry_after_is_honoured(as_date):
    header = formatdate(time.time() + 2, usegmt=True) if as_date else "1"
    with serving(CONTENT, (429, header), "ok") as server:
        assert run(server)["source"] == "original"
    assert server.times[1] - server.times[0] > 0.8


@pytest.mark.parametrize(
    ("header", "requests"), [("3600", 1), ("1", 2), ("soon", 3), ("-5", 3), ("1 Jan 99999 1:1", 3)]
)
def test_retry_after_has_a_bound_on_all_waits_together(header, requests):
    with serving(CONTENT, (503, header)) as first, serving(CONTENT, "ok") as second:
        assert run(first, second, longest_wait=1.5)["source"] == "original"
    assert first.requests == requests


@pytest.mark.parametrize("place", ["raw", "mirror"])
def test_a_wrong_local_file_is_an_error_and_is_kept(place):
    wrong = Path(place, "original.csv")
    wrong.write_text("edited")
    with serving(CONTENT, "ok") as server, pytest.raises(DataError, match=f"checksum for {wrong}"):
        run(server, mirror="mirror")
    assert wrong.read_text() == "edited"


def test_raw_comes_before_the_mirror_and_the_mirror_before_the_network():
    Path("mirror/original.csv").write_bytes(CONTENT)
    with serving(CONTENT, "ok") as server:
        assert run(server, mirror="mirror")["source"] == "original"
        Path("mirror/original.csv").write_text("never read")
        assert run(server, mirror="mirror")["source"] == "original"
    assert server.requests == 0


def test_offline_never_asks_the_server():
    with serving(CONTENT, "ok") as server:
        assert "offline" in run(server, offline=True)["reason"]
        assert next_attempt(RECEIPT, original(server), STAND_IN, replace(ONLINE, offline=True)) == 1
    assert server.requests == 0


def test_a_missing_original_can_be_made_an_error():
    with serving(CONTENT, 404) as server, pytest.raises(DataError, match=r"original\.csv.*404"):
        run(server, require_originals=True)


def test_the_fetch_is_repeated_only_when_its_outcome_would_change():
    with serving(CONTENT, 404) as server:

        def repeats(**access):
            return next_attempt(RECEIPT, original(server), STAND_IN, replace(ONLINE, **access)) == 2

        run(server)
        assert not repeats(mirror="mirror")
        assert repeats(require_originals=True)
        server.script = ["ok"]
        assert repeats()
        run(server)
        assert not repeats(require_originals=True)
        RAW.write_text("edited")
        assert repeats()
