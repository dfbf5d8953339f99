"""The built wheel, in an environment that cannot see the checkout."""

import shutil
import subprocess
import sys
import sysconfig

import numpy as np
import pandas as pd

from catchup.verify.build import Build
from project import ROOT, Project


def test_the_wheel_replicates_and_analyzes(tmp_path):
    out = Project(tmp_path / "out")

    def run(*command):
        done = subprocess.run(
            command, cwd=tmp_path, env=out.environment(), capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr[-3000:]
        return done.stdout

    python, catchup = tmp_path / "env/bin/python", tmp_path / "env/bin/catchup"
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", "dist", ROOT)
    run(sys.executable, "-m", "venv", "--without-pip", "env")
    wheel = next(tmp_path.glob("dist/*.whl"))
    run(
        sys.executable,
        "-m",
        "uv",
        "pip",
        "install",
        "--offline",
        "--no-deps",
        "--python",
        python,
        wheel,
    )
    # Lend it our dependencies. A folder named in a .pth file does not pass on our editable install.
    site = next(tmp_path.glob("env/lib/*/site-packages"))
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    assert run(python, "-c", "import catchup; print(catchup.__file__)").startswith(str(site))

    console = run(catchup, "replicate", "beyaert", "--out", "out", "--cores", "2")
    assert "printed results of Beyaert" in console
    assert console.endswith(f"The report is {out.build / 'index.html'}\n")
    verdicts = {name: cell["verdict"] for name, cell in out.cells().items()}
    assert len(verdicts) == 3644
    assert all(
        (verdict != "missing") == name.startswith("beyaert/") for name, verdict in verdicts.items()
    )

    levels = np.exp(8 + np.random.default_rng(0).normal(0.02, 0.03, (40, 4)).cumsum(axis=0))
    panel = pd.DataFrame(
        levels, pd.RangeIndex(1981, 2021, name="year"), ["north", "south", "east", "west"]
    )
    panel.to_csv(tmp_path / "regions.csv")
    run(catchup, "analyze", "regions.csv", "--out", "regions")
    assert len(pd.read_csv(tmp_path / "regions/pairs.csv")) == 6

    # The folder can be checked by another installation, once the one that built it is gone.
    assert list(Build(out.root).altered_files()) == []
    shutil.rmtree(tmp_path / "env")
    assert list(Build(out.root).altered_files()) == []
