"""pytest inside pvpython. Exits with 77, which CTest reports as skipped, if every test was."""

import sys

import pytest


class Tally:
    passed = 0

    def pytest_runtest_logreport(self, report):
        self.passed += report.when == "call" and report.passed


tally = Tally()
status = pytest.main(
    ["-q", "--durations=5", "-p", "no:cacheprovider", *sys.argv[1:]], plugins=[tally]
)
sys.exit(int(status) or (0 if tally.passed else 77))
