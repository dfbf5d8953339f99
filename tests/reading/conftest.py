import pytest

from catchup.reading.read import read_panel


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "panel.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_panel(path, **options)

    return read
