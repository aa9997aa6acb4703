"""Threads: the same bits on any number, hard points shared out, fork and interrupts."""

import _thread
import multiprocessing
import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from gradient_truth import gradient_error, true_gradient
from pyhyp import _evaluate, hyp_2f1, hyp_2f1_full, hyp_2f1_gradient, hyp_2f1_residual
from pyhyp._blocks import FIXED_BLOCK, VARYING_BLOCK
from pyhyp._threads import default_workers, run_tasks
from pyhyp.special import hyp2f1
from recipes import sample
from truth import in_range, relative_error, true_values

PATIENCE = 60  # seconds after which a wait is a hang


def bits(result):
    return [x.tobytes() for x in result]


@pytest.fixture
def core_calls(monkeypatch):
    """The thread of each call of the core, and the statuses that it gave."""
    calls, core = [], _evaluate.Request._solve

    def recorded(*arguments):
        status = core(*arguments)
        calls.append((threading.get_ident(), status))
        return status

    monkeypatch.setattr(_evaluate.Request, "_solve", recorded)
    return calls


@pytest.mark.parametrize("fixed", [False, True])
def test_bits_do_not_depend_on_workers(fixed):
    *parameters, z = sample("paper/table3/2-5", 3 * (FIXED_BLOCK if fixed else VARYING_BLOCK) + 7)
    if fixed:
        parameters = [x[0] for x in parameters]
    serial = bits(hyp_2f1_full(*parameters, z, workers=1))
    for workers in (2, 5, None):
        assert bits(hyp_2f1_full(*parameters, z, workers=workers)) == serial


def test_deferred_points_are_finished_on_several_threads(core_calls):
    a, b, c, z = points = sample("large/complex-200", 1000)
    serial = hyp_2f1_full(*points, workers=1)
    assert core_calls, "the points must be harder"
    assert len({thread for thread, _ in core_calls}) == 1

    truth = true_values(*points[:, ::40])
    assert relative_error(serial.value[::40], truth)[in_range(truth)].max() <= 1e-13
    assert (serial.status >= 0).all()

    in_place = z.copy()
    assert bits(hyp_2f1_full(a, b, c, in_place, workers=3, out=in_place)) == bits(serial)
    assert len({thread for thread, _ in core_calls}) > 1


@pytest.mark.parametrize("log", [False, True])
def test_a_long_gradient_hands_back_its_points_often(core_calls, log):
    """Python sees an interrupt only between two calls of the core."""
    points = sample("large/complex-200", 300)
    found = hyp_2f1_gradient(*points, log=log, workers=1)
    assert len(core_calls) >= 2
    truth = true_gradient(*points[:, -1], logarithm=log)
    assert gradient_error(np.array(found)[:, -1], truth, log) <= 1e-13


def test_a_small_call_starts_no_thread(monkeypatch):
    monkeypatch.setattr(threading.Thread, "start", lambda thread: pytest.fail("a thread started"))
    points = sample("paper/table3/0-1", 100)
    hyp_2f1(*points, workers=4)
    hyp_2f1(*np.ma.array(points), workers=4)


def test_many_callers_at_once():
    points = [sample("paper/table4/1-2", 2 * VARYING_BLOCK, seed) for seed in range(6)]
    with ThreadPoolExecutor(6) as pool:
        together = list(pool.map(lambda x: hyp_2f1(*x), points))
    assert_array_equal(together, [hyp_2f1(*x) for x in points])


def threaded_call():
    return hyp_2f1(*sample("paper/table3/0-1", 4 * VARYING_BLOCK), workers=2)


@pytest.mark.posix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_can_use_threads_after_its_parent():
    expected = threaded_call()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert_array_equal(pool.apply_async(threaded_call).get(PATIENCE), expected)


@pytest.mark.parametrize("workers", [1, 3])
def test_an_interrupt_abandons_the_call_and_leaves_no_thread(monkeypatch, workers):
    core, once = _evaluate.Request._solve, threading.Lock()

    def interrupting(*arguments):
        if once.acquire(blocking=False):
            _thread.interrupt_main()
        return core(*arguments)

    monkeypatch.setattr(_evaluate.Request, "_solve", interrupting)
    points = sample("large/complex-200", 50 * VARYING_BLOCK)
    out, before = np.zeros(points.shape[1], complex), threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        hyp_2f1(*points, workers=workers, out=out)
    assert threading.active_count() == before
    assert not out[out.size // 2 :].any()


def test_all_workers_run_at_once_and_no_more():
    meeting, threads = threading.Barrier(3), set()

    def meet():
        threads.add(threading.get_ident())
        meeting.wait(PATIENCE)

    run_tasks([lambda: [meet] * 9], workers=3)
    assert len(threads) == 3


def test_a_failure_on_a_helper_reaches_the_caller():
    meeting = threading.Barrier(2)

    def fail_on_helper():
        meeting.wait(PATIENCE)
        if threading.current_thread() is not threading.main_thread():
            raise MemoryError

    with pytest.raises(MemoryError):
        run_tasks([fail_on_helper] * 2, workers=2)


def test_work_goes_on_when_no_thread_can_be_started(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    done = []
    run_tasks([partial(done.append, i) for i in range(5)], workers=4)
    assert done == list(range(5))


@pytest.mark.parametrize(
    ("setting", "expected"),
    [("3", 3), (" 2,4", 2), ("99", 8), ("", 8), ("0", 8), ("-1", 8), ("many", 8)],
)
def test_default_workers(monkeypatch, setting, expected):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(8), raising=False)
    monkeypatch.setenv("OMP_NUM_THREADS", setting)
    assert default_workers() == expected


def test_the_residual_defers_hard_points_and_keeps_to_workers(monkeypatch):
    statuses, core = [], _evaluate._core

    def recorded(*arguments):
        statuses.append((threading.get_ident(), core.residual_block(*arguments)))
        return statuses[-1][1]

    points = sample("large/complex-200", 600)
    f = hyp_2f1(*points)
    monkeypatch.setattr(_evaluate, "_core", SimpleNamespace(residual_block=recorded))
    t = hyp_2f1_residual(*points, f, workers=1)
    assert (statuses[0][1] == _evaluate.DEFERRED).any(), "the points must be harder"
    assert {thread for thread, _ in statuses} == {threading.get_ident()}
    assert (t[(abs(f) > 1e-290) & (abs(f) < 1e290)] < 1e-10).all()
    assert_array_equal(hyp_2f1_residual(*points, f, workers=3), t)


def test_an_interrupt_stops_numpys_own_loop():
    points = sample("large/complex-200", 200_000)
    out, every_other = np.zeros(points.shape[1], complex), np.arange(points.shape[1]) % 2 == 0

    def interrupt_once_begun():
        while not out[0]:
            time.sleep(0.001)
        _thread.interrupt_main()

    threading.Thread(target=interrupt_once_begun, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        hyp2f1(*points, out=out, where=every_other)
    assert not out[out.size // 2 :].any()
    assert hyp2f1(-1, 1, 1, -2, dtype=float) == pytest.approx(3)
