"""pytest inside pvpython. Exits with 77, which CTest reports as skipped, if every test was."""

import sys

import pytest


class Tally:
    passed = 0

    def pytest_runtest_logreport(self, report):
        self.passed += report.when == "call" and report.passed


tally = Tally()
status = pytest.main(["-q", "-p", "no:cacheprovider", *sys.argv[1:]], plugins=[tally])
is_sound = status in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED)
sys.exit(int(status) if not is_sound else 0 if tally.passed else 77)
