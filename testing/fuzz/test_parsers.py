import re

import pytest

from programs import ROOT, run


@pytest.mark.long
@pytest.mark.parametrize("subject", ["carp", "igb", "equations"])
def test_a_short_run_of_the_fuzzer_finds_nothing(subject, tmp_path, record):
    output = run(ROOT / "testing" / "fuzz" / "run", tmp_path, subject, "-runs=100000", "-seed=1")
    edges = [int(count) for count in re.findall(r"cov: (\d+)", output)]
    record(first=edges[0], last=edges[-1])
    assert "Done 100000 runs" in output
    assert edges[-1] > edges[0] > 300
