"""The instances of the kernel: which arithmetic each has, its entries, and when it is picked.

Their compiler flags are in fortran/kernel/meson.build.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

# Where several files of fortran/kernel declare one module, the arithmetic names its own.
ARITHMETICS = {
    "real": ["number_real", "bound_plain", "constants_stored"],
    "complex": ["number_complex", "bound_plain", "constants_stored"],
    "dd_real": ["number_dd_real", "bound_plain", "constants_stored"],
    "dd_complex": ["number_dd_complex", "bound_plain", "constants_stored"],
    "limbs": ["number_multi", "bound_unlimited", "constants_computed"],
}
# And these it names for plain numbers only.
WITHOUT_DUALS = {"dd_real": ["compensated_dd_real"]}
IN_LANES = ("real", "complex", "dd_real", "dd_complex")
LANES = {"baseline": 4, "avx2": 8, "avx512": 16}
LIMBS = {3: 4, 4: 7, 5: 13, 6: 25, 7: 49, 8: 97, 9: 193}  # by rung
TOP_DUAL_RUNG = 8

# The entries of type(instance), and the module that holds each.
ENTRIES = {
    "run_route": "kernel",
    "run_table": "horner",
    "tabulate": "tabulate",
    "choose_routes": "first_route",
    "find_patches": "taylor_patches",
    "expand_patches": "taylor_patches",
    "sum_patches": "taylor_patches",
}


@dataclass(frozen=True)
class OwnMethod:
    """A method that only a named function has, compiled apart from the kernels of 2F1.

    It is the entry `run_route` of fortran/kernel/functions/<name>.f90. The driver asks
    `find_own_method` for `own_<name>`.
    """

    name: str
    arithmetics: tuple[str, ...]
    dual: bool = False  # also on dual numbers


OWN_METHODS: list[OwnMethod] = [
    OwnMethod("beta_inc", ("real", "dd_real"), dual=True),
    OwnMethod("second_kind", ("real", "dd_real")),
    OwnMethod("beta_series", ("real", "dd_real")),
    OwnMethod("polynomials", ("dd_real", "dd_complex")),
]


@dataclass(frozen=True)
class Instance:
    arithmetic: str
    rung: int
    isa: str = "baseline"
    lanes: int = 1
    dual: bool = False
    method: str = ""  # an own method, or none for the kernel of 2F1

    @property
    def name(self) -> str:
        if self.arithmetic == "limbs":
            words = [f"limbs{LIMBS[self.rung]}"]
        elif self.lanes == 1:
            words = ["single", self.isa * (self.isa != "baseline"), self.arithmetic]
        else:
            words = [self.isa, self.arithmetic]
        return "_".join(filter(None, [self.method, "dual" * self.dual, *words]))

    @property
    def entries(self) -> dict[str, str]:
        """Each with its module."""
        if self.method:
            return {"run_route": self.method}
        names = ["run_route"]
        if self.lanes > 1:
            names += ["run_table"]
        if self.rung == 2 and (self.lanes == 1 or self.dual):
            names += ["tabulate"]
        if self.arithmetic == "real" and not self.dual:
            names += ["choose_routes"]
        if self.arithmetic == "real" and self.lanes > 1 and not self.dual:
            names += ["find_patches", "expand_patches", "sum_patches"]
        return {name: ENTRIES[name] for name in names}

    def serves(self, least_isa: str) -> str:
        """In Fortran, when it may be picked. Of those that may, the last in the list is."""
        if self.arithmetic == "limbs":
            return f"rung >= {self.rung}"
        terms = [f"rung == {self.rung}"]
        terms += ["is_real" if self.arithmetic.endswith("real") else ".not. is_real"]
        if not self.dual:
            terms += ["alone" if self.lanes == 1 else ".not. alone"]
        if LANES[self.isa] > LANES[least_isa]:
            terms += [f"isa >= isa_{self.isa}"]
        return " .and. ".join(terms)


def in_lanes(isa: str, arithmetic: str) -> Iterator[Instance]:
    plain = Instance(arithmetic, 2 if arithmetic.startswith("dd") else 1, isa)
    # A complex double-double is four numbers already, so one vector of lanes is enough.
    too_wide = isa == "avx512" and arithmetic == "dd_complex"
    yield replace(plain, lanes=8 if too_wide else LANES[isa])
    # One lane, for a point on its own and for making tables, has no use for the widest vectors.
    if isa != "avx512":
        yield plain
    # The four parts of a dual number keep the processor busy, so one vector of lanes is enough.
    yield replace(plain, lanes=LANES[isa] // 2, dual=True)


def instances(isas: list[str], top_rung: int) -> list[Instance]:
    """All that are built, from the least instruction set and rung up."""
    kernels = [each for isa in isas for name in IN_LANES for each in in_lanes(isa, name)]
    for rung in range(min(LIMBS), top_rung + 1):
        kernels += [Instance("limbs", rung)]
        if rung <= TOP_DUAL_RUNG:
            kernels += [Instance("limbs", rung, dual=True)]
    if "baseline" not in isas:
        kernels.insert(0, Instance("dd_complex", 2))  # fortran/support uses its modules
    own = [
        replace(kernel, method=method.name)
        for method in OWN_METHODS
        for kernel in kernels
        if kernel.arithmetic in method.arithmetics and (method.dual or not kernel.dual)
    ]
    return kernels + own
