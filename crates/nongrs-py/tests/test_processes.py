"""Signals, threads and forks. A test that fails here hangs until its deadline."""

import multiprocessing
import subprocess
import sys
import threading

import nongrs
import pytest

DEADLINE = 120

# Each would take far longer than the half second that it gets.
ENDLESS = {
    "list": "grs(256, 255, 64).list_decode(noise(255), 128, max_seconds=1e30)",
    "supports": "grs(256, 60, 30).decode(noise(60), 14, method='support-search', max_seconds=1e30)",
    "analysis": "twisted(256, 60, 30).analyze(max_seconds=1e9)",
    "simulation": "grs(23, 23, 5).simulate(errors=9, trials=10**15)",
}
PROGRAM = """
import random, signal
from nongrs import Code
grs = lambda q, n, k: Code(field=q, family="grs", length=n, k=k)
twisted = lambda q, n, k: Code.construct("random-tgrs", field=q, length=n, k=k, twists=90)
noise = lambda length: list(random.Random(1).randbytes(length))
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.5)
try:
    {}
except KeyboardInterrupt:
    print(grs(7, 3, 1).decode([2, 2, 5]))
"""


@pytest.mark.parametrize("job", ENDLESS)
def test_ctrl_c_stops_a_job_and_the_next_one_runs(job):
    program = PROGRAM.format(ENDLESS[job])
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=DEADLINE)
    assert (run.stdout, run.stderr) == (b"[2]\n", b"")


def successes(code):
    return code.simulate(errors=8, trials=5000).rows[0]["successes"]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forked_workers_have_threads_of_their_own(code):
    assert successes(code) == 5000
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(successes, [code] * 4).get(DEADLINE) == [5000] * 4


def test_other_threads_go_on_during_a_job(code):
    """With so long an interval, the other thread only runs if the lock is given up."""
    go = threading.Event()
    ran = []
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(DEADLINE)
    try:
        other.start()
        go.set()
        successes(code)
        assert ran
    finally:
        sys.setswitchinterval(interval)


def test_nothing_else_is_imported():
    program = "import nongrs, sys; print({'numpy', 'galois', 'sage'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program]) == b"set()\n"
    assert nongrs.__version__
