import os
import subprocess
import sys
import textwrap

import pytest


@pytest.fixture
def python():
    """Runs a script in a new interpreter, insists that it succeeds, and returns its output."""

    def run(script, **environment):
        done = subprocess.run(
            [sys.executable, "-c", textwrap.dedent(script)],
            capture_output=True,
            text=True,
            timeout=300,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"} | environment,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
