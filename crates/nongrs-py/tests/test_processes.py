"""Signals, threads and forks. A test that fails here hangs until its deadline."""

import multiprocessing
import os
import pickle
import subprocess
import sys
import threading

import nongrs
import pytest

DEADLINE = 120

# Each would take far longer than the half second that it gets.
ENDLESS = {
    "list": "grs(256, 255, 64).list_decode(noise(255), 128, max_seconds=1e30)",
    "covering": "twisted(256, 80, 40).list_decode(noise(80), 25, max_seconds=1e30)",
    "line": "grs(65537, 60, 30).line(noise(60), noise(61)[1:], 24, max_seconds=1e30)",
    "supports": "grs(256, 60, 30).decode(noise(60), 14, method='support-search', max_seconds=1e30)",
    "analysis": "twisted(256, 60, 30).analyze(max_seconds=1e9)",
    "weights": "grs(2**31 - 1, 6000, 3000).analyze(weights=True, max_seconds=1e9)",
    "dual": "grs(65537, 5000, 2500).dual()",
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


def output_of(program, **environment):
    command = [sys.executable, "-c", program]
    return subprocess.check_output(command, env=os.environ | environment, timeout=DEADLINE)


def test_two_threads_that_plan_do_not_deadlock():
    program = """
import random, threading, nongrs
tail = [[random.randrange(1, 257) for _ in range(16)] for _ in range(16)]
code = nongrs.Code(field=257, family="rl", length=48, k=16, tail=tail)
erased = [random.sample(range(32, 48), 6) for _ in range(5000)]
words = [[None if i in gone else 0 for i in range(48)] for gone in erased]
other = threading.Thread(target=lambda: code.decode_batch(words, 9))
other.start()
while other.is_alive():
    assert code.decode(random.choice(words), 9) == [0] * 16
print("done")
"""
    assert output_of(program, RAYON_NUM_THREADS="1") == b"done\n"


def test_an_endless_job_does_not_block_another_threads():
    program = """
import os, threading, time, nongrs
code = nongrs.Code(field=23, family="grs", length=23, k=5)
for _ in range(6):
    threading.Thread(target=lambda: code.simulate(errors=9, trials=10**15), daemon=True).start()
    time.sleep(0.1)
    print(*nongrs.Code(field=7, family="grs", length=3, k=1).decode([2, 2, 5]), end="", flush=True)
os._exit(0)
"""
    assert output_of(program) == b"222222"


def test_a_code_too_large_for_a_file_is_still_pickled(tmp_path):
    code = nongrs.Code(field=65537, family="grs", length=65536, k=77, points=dict(powers_of=3))
    large = code.punctured([0])
    with pytest.warns(RuntimeWarning, match="too large to be loaded"):
        large.save(tmp_path / "large.toml")
    assert pickle.loads(pickle.dumps(large)).encode([1] * 77) == code.encode([1] * 77)[1:]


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
    program = """
import nongrs, sys
code = nongrs.Code(field=256, family="grs", length=3, k=1)
code.decode(code.encode(bytes(1)))
print({"numpy", "pandas", "galois", "sage"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", program]) == b"set()\n"
    assert nongrs.__version__
