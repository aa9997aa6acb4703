"""No array that Python can reach outlives its memory."""

import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pyhyp import hyp_2f1

# The frames of a traceback keep their arrays. NumPy's buffers are large enough to be given back to
# the system when the call fails, so to read a view of one would end the process.
SCRIPT = """
import traceback, numpy as np, pyhyp
from pyhyp import _evaluate
from pyhyp.special import hyp2f1

def interrupt(*arguments):
    raise KeyboardInterrupt

_evaluate._Evaluation.solve = interrupt
z = np.memmap("z", np.float32, "w+", shape=300_000)
z[:] = np.linspace(-1, 0.5, z.size)
try:
    {call}
except KeyboardInterrupt as error:
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)][1:]

found = [x for frame in frames for x in frame.f_locals.values()]
found += [x for items in found if isinstance(items, (list, tuple)) for x in items]
arrays = [x for x in found if isinstance(x, np.ndarray)]
assert any(x.size > 1000 and x.dtype != np.float32 for x in arrays)
for x in arrays:
    while isinstance(x.base, np.ndarray):
        x = x.base
    assert x.flags.owndata or x.base is not None, "it has no owner"
    x.tobytes()
"""


@pytest.mark.parametrize(
    "call",
    [
        "pyhyp.hyp_2f1(1, 2, 3, z, workers=1)",
        "pyhyp.jacobi_p(1, 2, 3, z, full=True, workers=1)",
        "pyhyp.hyp_2f1_gradient(1, 2, 3, z, workers=1)",
        "hyp2f1(1, 2, 3, np.array(z), out=np.zeros(z.size), where=z < 0, dtype=float)",
    ],
)
def test_the_arrays_of_a_traceback_can_be_read(call, tmp_path):
    command = [sys.executable, "-c", SCRIPT.format(call=call)]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert run.returncode == 0, run.stderr


def test_a_run_of_several_copies_in_place():
    z = np.linspace(-3, 0.5, 600_001, dtype=complex)
    given = z.copy().view(np.recarray)
    hyp_2f1(1, 2, 2, given, out=given)
    assert_allclose(given, 1 / (1 - z), rtol=1e-13)
