"""The compiled extension. Its signatures are in fortran/python."""

from typing import Any

def __getattr__(name: str) -> Any: ...
