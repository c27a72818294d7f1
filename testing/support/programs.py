"""Runs the project's scripts as a user would, in processes of their own."""

import os
import re
import subprocess
from pathlib import Path

from paraview.servermanager import vtkSMProxyManager

ROOT = Path(__file__).resolve().parents[2]
VERSION = tuple(
    getattr(vtkSMProxyManager, f"GetVersion{part}")() for part in ("Major", "Minor", "Patch")
)
PORTABLE = bool(os.environ.get("SPIRALDRIFT_PORTABLE"))


def run(*command, cwd=None, allowed=(), **environment):
    """ParaView exits with 0 after most errors, so what it logs is checked too."""
    # ParaView has made this process an MPI job of its own, which no other may join.
    inherited = {
        name: value for name, value in os.environ.items() if not re.match("OMPI_|PMIX_|ORTE_", name)
    }
    result = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env={**inherited, **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=600,
        check=False,
    )
    # A server's message comes on the line after its place in the source.
    pattern = r".*(?:ERR\||WARN\||Traceback|critical:|\wError:)(?:.*, line \d+\n)?.*"
    complaints = re.findall(pattern, result.stdout)
    assert result.returncode == 0, result.stdout
    phrases = [allowed] if isinstance(allowed, str) else allowed
    assert [c for c in complaints if not any(phrase in c for phrase in phrases)] == [], (
        result.stdout
    )
    return result.stdout


def mpirun(ranks):
    """On this machine alone, with more ranks than cores if need be."""
    local = ["--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "127.0.0.0/8"]
    return [
        "mpirun",
        *local,
        "--bind-to",
        "none",
        "--oversubscribe",
        "--allow-run-as-root",
        "-np",
        str(ranks),
    ]
