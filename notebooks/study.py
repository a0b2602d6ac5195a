"""What the notebooks share: their settings, and hailmark's commands as functions."""
import io
import os
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd

CHECKOUT = Path(__file__).resolve().parent.parent
_scratch = tempfile.TemporaryDirectory(prefix="hailmark-study-")
SCRATCH = Path(_scratch.name)
MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()

plt.rcParams.update({"figure.dpi": 110, "figure.constrained_layout.use": True,
                     "axes.spines.top": False, "axes.spines.right": False})


def default_store():
    """The store that HAILMARK_STORE names, or else the demo's."""
    demo = CHECKOUT / "hailmark-demo" / "store"
    if not os.environ.get("HAILMARK_STORE") and not demo.is_dir():
        raise FileNotFoundError(f"Run 'jobs/hailmark demo' in {CHECKOUT} first, or set STORE to your own store.")
    return os.environ.get("HAILMARK_STORE") or str(demo)


def cases_folder():
    """The real storms with other programs' classes: HAILMARK_CASES, or else the samples' own folder."""
    return Path(os.environ.get("HAILMARK_CASES") or CHECKOUT.parent / "shared" / "cases")


def hailmark(*arguments):
    """Runs a command and returns what it printed."""
    done = subprocess.run([CHECKOUT / "jobs" / "hailmark", *map(str, arguments)],
                          capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise RuntimeError(done.stderr)
    return done.stdout


def sql(store, query):
    return _table("sql", store, query)


def compare(*arguments):
    return _table("compare", *arguments)


def _table(*arguments):
    text = hailmark(*arguments, "--format", "csv")
    return pd.read_csv(io.StringIO(text), dtype={"site": str}, keep_default_na=False, na_values=[""])


def is_simulated(store):
    return sql(store, "SELECT count(*) AS n FROM volumes WHERE format ILIKE '%simulated%'").n[0] > 0


def climatology_of(store):
    """The folder of a climatology: the one that lies beside the demo's store, or else a new one."""
    beside = Path(store).parent
    if (beside / "SIMULATED.txt").is_file() and (beside / "climatology" / "climatology.nc").is_file():
        return beside / "climatology"
    hailmark("climatology", store, "--output", SCRATCH / "climatology")
    return SCRATCH / "climatology"


def title(figure, text, simulated):
    figure.suptitle(f"{text} (SIMULATED data)" if simulated else text, fontweight="bold")
