import re

import pytest

from programs import ROOT, run


@pytest.mark.long
def test_a_quick_subset_of_the_figures(tmp_path):
    script = ROOT / "testing" / "validation" / "paper.py"
    run("pvpython", "--dr", script, "--output", tmp_path, "--quick", "1", "2", "4b")
    pictures = {path.stem for path in tmp_path.glob("*.png") if path.stat().st_size > 10_000}
    assert pictures == {"fig-1a", "fig-1b", "fig-2", "fig-4b"}
    local, finite = map(int, re.findall(r"\((\d+)%\)", (tmp_path / "report.md").read_text()))
    assert finite <= 10 < local
