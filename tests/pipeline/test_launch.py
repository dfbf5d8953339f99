import os
from pathlib import Path

import pytest

from catchup.cli import main
from catchup.files import why_unwritable
from catchup.pipeline.launch import do_without_home


@pytest.mark.parametrize("out", ["file", "file/below", "broken link"])
def test_replicate_refuses_a_folder_that_it_cannot_write_to(tmp_path, capsys, out):
    (tmp_path / "file").touch()
    (tmp_path / "broken link").symlink_to("nowhere/at/all")
    assert main(["replicate", "--out", str(tmp_path / out)]) == 2
    assert f"--out {tmp_path / out}" in capsys.readouterr().err
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("usable", [True, False])
def test_caches_move_only_if_home_cannot_be_written_to(tmp_path, monkeypatch, usable):
    (tmp_path / "file").touch()
    monkeypatch.setattr(os, "environ", {"HOME": str(tmp_path / ("home" if usable else "file"))})
    do_without_home()
    cache = os.environ.get("XDG_CACHE_HOME")
    assert cache is None if usable else why_unwritable(Path(cache)) is None
