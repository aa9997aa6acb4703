"""What pyhyp.jax, pyhyp.torch and pyhyp.pytensor share.

    core          all that is asked of the extension and of the NumPy layer
    functions     a description of each function, which is all that the rest knows of it
    hessian       second derivatives, from gradients
    derivative    the primitive of every framework, and its rules of differentiation

A new function is a description, and a public function of two lines in each framework's module.
"""

import importlib.util

from pyhyp._frameworks.derivative import Derivative

__all__ = ["Derivative", "require"]  # stored pickles of PyTensor's graphs name the first here


def require(module: str, title: str) -> None:
    if importlib.util.find_spec(module) is None:
        raise ModuleNotFoundError(
            f"pyhyp.{module} needs {title}, the `{module}` extra: run `pip install {module}`"
        )
