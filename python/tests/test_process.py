"""Life in a process with signals, threads, children and other copies of GMP."""

import ctypes
import io
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stderr
from pathlib import Path

import numpy as np
import pytest

import rootflow
from rootflow import _native

ROOT = Path(__file__).parents[2]
ENDLESS = "x^3000 + x - 3", 10**5


@pytest.mark.parametrize(
    "work",
    [
        lambda _: rootflow.solve(*ENDLESS),
        lambda _: rootflow.roots(np.ones((20_000, 100)) + np.arange(100)),
        lambda _: rootflow.eigvals(np.random.default_rng(1).random((500, 500))),
        rootflow.solve,
    ],
    ids=["solve", "rows", "matrix", "reading"],
)
def test_ctrl_c_stops_work_that_would_not_end(work, tmp_path):
    os.mkfifo(pipe := tmp_path / "nobody writes")
    # The timer's thread can run only if the GIL is released.
    timer = threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT])
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        work(pipe)
    signal.signal(signal.SIGINT, inherited)
    assert len(rootflow.roots(np.arange(1.0, 200))) == 198


def test_the_time_limit_hands_over_the_points_reached():
    coarse = rootflow.solve("x^200 + x - 3", 5)
    with pytest.raises(rootflow.NotCertifiedError) as caught:
        coarse.refine(10**5, time_limit=0)
    assert (caught.value.obstacle, len(caught.value.estimates)) == ("time_limit", 200)
    assert all(abs(z**200 + z - 3) < 1e-2 for z in map(complex, caught.value.estimates))


def test_the_time_limit_covers_reading(tmp_path):
    os.mkfifo(pipe := tmp_path / "nobody writes")
    with pytest.raises(rootflow.NotCertifiedError, match="time limit"):
        rootflow.solve(pipe, time_limit=0)


def test_the_bar_in_a_terminal():
    with redirect_stderr(io.StringIO()) as shown:
        rootflow.solve("x^2 - 2")
        assert not shown.getvalue()
        rootflow.solve("x^2 - 2", progress=True)
        with pytest.raises(rootflow.NotCertifiedError):
            rootflow.solve(*ENDLESS, progress=True, time_limit=0.5)
    finished, stopped, _ = (line.split("\r") for line in shown.getvalue().split("\n"))
    assert "#] 100%" in finished[-1]
    assert len(stopped) > 3 and "stopped" in stopped[-1]


def test_the_bar_in_a_notebook(python):
    python("""
        import rootflow
        from ipykernel.inprocess.manager import InProcessKernelManager

        manager = InProcessKernelManager()
        manager.start_kernel()
        client = manager.client()
        client.start_channels()
        client.execute("import rootflow; rootflow.solve('x^2 - 2', progress=True)")
        shown = {m["msg_type"]: m["content"] for m in client.iopub_channel.get_msgs()}
        assert '<progress value="1.000"' in shown["update_display_data"]["data"]["text/html"]
        assert "<table>" in shown["execute_result"]["data"]["text/html"]
    """)


def test_threads_share_the_module_and_a_solution():
    rows = np.random.default_rng(1).random((8, 50))
    shared = rootflow.solve(rows[0], 5)
    with ThreadPoolExecutor(4) as pool:
        assert np.array_equal([*pool.map(rootflow.roots, rows)], rootflow.roots(rows))
        assert all(map(rootflow.verify, pool.map(shared.refine, range(20, 100, 10))))


def test_a_forked_child_can_solve(python):
    python("""
        import multiprocessing, numpy, rootflow

        rows = numpy.random.default_rng(1).random((3, 120))
        solution = rootflow.solve(rows[0], threads=2)

        def work():
            proved = rootflow.verify(solution.refine(50, threads=2), threads=2)
            return rootflow.roots(rows[0]).tolist(), rootflow.roots(rows).tolist(), bool(proved)

        expected = work()
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.apply_async(work).get(200) == expected
    """)


@pytest.mark.parametrize("order", ["rootflow, gmpy2, flint", "flint, gmpy2, rootflow"])
def test_beside_other_copies_of_gmp(python, order):
    python(f"""
        import os, sys
        sys.setdlopenflags(os.RTLD_NOW | os.RTLD_GLOBAL)
        import {order}

        with gmpy2.context(precision=400, emax=20):
            assert rootflow.roots([1, 0, -4.0**100]).tolist() == [-2.0**100, 2.0**100]
            ours = rootflow.solve(flint.fmpz_poly([-2, 0, 1]), 100).roots[1].re
            assert abs(gmpy2.mpfr(str(ours)) - gmpy2.sqrt(2)) < 1e-99
        assert flint.fmpz(3) ** 5000 == int(gmpy2.mpz(3) ** 5000) == 3**5000
    """)


def test_gmps_symbols_are_private():
    library = ctypes.CDLL(_native.__file__)
    assert hasattr(library, "PyInit__native")
    assert not any(hasattr(library, name) for name in ("__gmpz_init", "mpfr_init2", "mpc_init2"))


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on address space")
def test_running_out_of_memory_is_an_exception(python):
    python(
        """
        import resource, mpmath, pytest, rootflow

        rootflow.solve("x - 1")
        long_text = "x" + " + x" * 20_000_000
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 60_000_000, resource.RLIM_INFINITY))
        # A copy of it would not fit.
        with pytest.raises(ValueError, match="certificate"):
            rootflow.verify(long_text, threads=1)
        with pytest.raises(MemoryError, match="needs about"):
            rootflow.solve("x^500 + x - 3", 10**7, threads=1)
        with pytest.raises(MemoryError, match="ran out"):
            rootflow.solve([2] + [mpmath.ldexp(1, 60_000_000)] * 15, threads=1)
        assert rootflow.roots([1, -2]).tolist() == [2]
        """,
        MALLOC_ARENA_MAX="1",
    )


def test_the_command():
    def command(*arguments, text=None):
        words = [sys.executable, "-X", "importtime", "-m", "rootflow", *arguments]
        return subprocess.run(words, input=text, capture_output=True, text=True, timeout=100)

    solved = command("-x^2 + 2", "--format", "json")
    assert solved.stdout == rootflow.solve("-x^2 + 2").to_json() + "\n"
    assert "numpy" not in solved.stderr
    assert command("verify", "-", text=solved.stdout.replace("1.41", "1.42")).returncode == 1
    assert command("solve", "x", "--no-such-flag").returncode == 2
    assert command("--version").stdout == f"rootflow {rootflow.__version__}\n"


def test_the_dask_example_on_a_local_cluster(python):
    python(
        """
        import numpy, rootflow
        from dask.distributed import Client, LocalCluster
        from dask_family import littlewood, solve_family

        cluster = LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1",
                               dashboard_address=None, scheduler_kwargs={"dashboard": False})
        with cluster, Client(cluster) as client:
            found = numpy.concatenate([*solve_family(client, degree=8, chunk=50)])
            assert numpy.array_equal(found, rootflow.roots(littlewood(8, range(256))))
            assert rootflow.verify(client.submit(rootflow.solve, "x^3 - 2").result(), "x^3 - 2")
        """,
        PYTHONPATH=os.pathsep.join([str(ROOT / "examples"), os.environ.get("PYTHONPATH", "")]),
    )
