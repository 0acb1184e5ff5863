"""The package as a thing to install and to type-check."""

import os
import subprocess
import sys
from pathlib import Path

import rootflow

ROOT = Path(__file__).parents[2]


def test_every_public_name_loads():
    assert all(getattr(rootflow, name) for name in dir(rootflow))
    assert not hasattr(rootflow, "Call")


def test_numpy_is_the_only_library_that_gets_imported(python):
    python("""
        import sys
        before = set(sys.modules)
        import rootflow
        rootflow.testing.assert_roots([1, 2], rootflow.solve("x + 2", progress=True).to_numpy())
        added = {name.partition(".")[0] for name in set(sys.modules) - before}
        assert not added & {"mpmath", "sympy", "scipy", "gmpy2", "flint", "IPython", "pytest"}
    """)


def test_the_stub_matches_the_compiled_module(tmp_path):
    (allowed := tmp_path / "allowed").write_text("rootflow._native.__all__")
    words = ["mypy.stubtest", "rootflow._native", "--allowlist", allowed]
    words += ["--mypy-config-file", "pyproject.toml"]
    environment = os.environ | {"MYPYPATH": str(ROOT / "python")}
    subprocess.run([sys.executable, "-m", *words], cwd=ROOT, env=environment, check=True)


def test_a_missing_m4_is_named_before_the_build(python, tmp_path):
    for tool in "make", "cmp", "cc":
        (tmp_path / tool).touch(0o755)
    script = """
        import checked_maturin
        try:
            checked_maturin.build_wheel(".")
        except SystemExit as stop:
            print(stop)
    """
    message = python(script, PATH=str(tmp_path), PYTHONPATH=str(ROOT / "python" / "backend"))
    assert "needs m4 on the PATH" in message and "apt install m4" in message
