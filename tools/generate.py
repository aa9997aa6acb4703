#!/usr/bin/env python3
"""Writes the Fortran files that are compiled as one: each instance of the kernel, and the driver.

Joining lets the compiler inline across modules. When meson sets up, it reads the plan that this
prints. When it builds, it asks for the files, and each is written only if it changes.

The files of fortran/kernel are templates. An instance takes those that its entries use, with its
own name for `VARIANT`. On dual numbers a module of kernel/dual replaces the one of the same name,
and reaches that as `pyhyp_base_<name>_VARIANT`.
"""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from instances import ARITHMETICS, LANES, LIMBS, OWN_METHODS, WITHOUT_DUALS, Instance, instances
from sources import Source, SourceError, in_order, join, read, read_folder

FORTRAN = Path(__file__).absolute().parents[1] / "fortran"
KERNEL = FORTRAN / "kernel"
BASE = "pyhyp_base_"


class Templates:
    """The files of fortran/kernel, as one arithmetic sees them."""

    def __init__(self, sources: list[Source], arithmetic: str, product: str, dual: bool) -> None:
        own = [*ARITHMETICS[arithmetic], f"exact_product_{product}"]
        own += [] if dual else WITHOUT_DUALS.get(arithmetic, [])
        self.plain: dict[str, Source] = {}
        self.dual: dict[str, Source] = {}
        for source in sources:
            if source.path.parent.name == "dual":
                if dual:
                    self.dual[source.module] = source
            elif source.module not in self.plain or source.path.stem in own:
                self.plain[source.module] = source

    def find(self, module: str) -> Source | None:
        if not module.endswith("_VARIANT"):
            return None
        if module.startswith(BASE) and self.dual:
            return self.find_plain(module.replace(BASE, "pyhyp_")).renamed(self.below_duals)
        return self.dual.get(module) or self.find_plain(module)

    def find_plain(self, module: str) -> Source:
        if module not in self.plain:
            raise SourceError(f"no file of fortran/kernel declares {module} for this arithmetic")
        return self.plain[module]

    def below_duals(self, module: str) -> str:
        return module.replace("pyhyp_", BASE) if self.differs_on_duals(module) else module

    def differs_on_duals(self, module: str) -> bool:
        uses = self.plain[module].uses if module in self.plain else []
        return module in self.dual or any(map(self.differs_on_duals, uses))


def kernel_sources(instance: Instance, templates: list[Source], product: str) -> list[Source]:
    entries = instance.entries.items()
    imports = [f"use pyhyp_{module}_VARIANT, only: {name}" for name, module in entries]
    pointers = [f"entries%{name} => {name}" for name, _ in entries]
    entry = read(KERNEL / "entries.f90.in")
    entry = entry.filled(IMPORTS="\n".join(imports), POINTERS="\n".join(pointers))
    find = Templates(templates, instance.arithmetic, product, instance.dual).find
    limbs = LIMBS.get(instance.rung, 0)
    return [
        source.filled(_VARIANT="_" + instance.name, LANE_COUNT=instance.lanes, LIMB_COUNT=limbs)
        for source in in_order([entry], find)
    ]


def dispatch(built: list[Instance], least_isa: str) -> Source:
    """Module pyhyp_instances, through which the driver reaches them."""

    def condition(each: Instance) -> str:
        terms = [f"method == own_{each.method}"] if each.method else []
        terms += ["partials" if each.dual else ".not. partials", each.serves(least_isa)]
        return " .and. ".join(terms)

    def branches(among: list[Instance]) -> str:
        chain = [
            f"if ({condition(each)}) then\ncall pyhyp_entries_{each.name}(found)\n"
            for each in reversed(among)
        ]
        return "else ".join(chain) + "end if" if chain else ""

    kernels = [each for each in built if not each.method]
    declarations = [f"procedure(entries_of) :: pyhyp_entries_{each.name}" for each in built]
    for number, method in enumerate(OWN_METHODS, 1):
        declarations += [f"integer, parameter, public :: own_{method.name} = {number}"]
    return read(KERNEL / "instances.f90.in").filled(
        DECLARATIONS="\n".join(declarations),
        TOP_DUAL_RUNG=max(each.rung for each in kernels if each.dual),
        KERNEL_BRANCHES=branches(kernels),
        OWN_BRANCHES=branches([each for each in built if each.method]),
    )


def driver_sources(roots: list[Source], templates: list[Source]) -> list[Source]:
    """These, and in one lane the templates that they use as `pyhyp_<name>_driver`."""
    one_lane = Templates(templates, "real", "split", dual=False).plain.values()
    shared = [source.filled(_VARIANT="_driver", LANE_COUNT=1) for source in one_lane]
    return in_order(roots, {source.module: source for source in shared + roots}.get)


def inner(module: str) -> str:
    return module.replace("pyhyp_", "pyhyp__", 1)


def files_of(name: str, sources: list[Source], wanted: set[str]) -> dict[str, str]:
    """The joined file, and then a short file for each of its modules that is `wanted` outside.

    Meson knows a file by its last module alone, and would not rebuild the users of the others. So
    the joined modules take inner names, and each short file passes one on under its real name.
    """
    modules = [source.module for source in sources if source.module]
    inside = set(modules)
    renamed = [each.renamed(lambda m: inner(m) if m in inside else m) for each in sources]
    files = {f"{name}.f90": join(renamed)}
    for module in sorted(inside & wanted):
        uses = f"   use {inner(modules[-1])}, only:\n   use {inner(module)}\n"
        files[f"{module}.f90"] = f"module {module}\n{uses}end module {module}\n"
    return files


def generate(options: argparse.Namespace) -> Iterator[tuple[list[object], dict[str, str]]]:
    """For each joined file: its kind and traits, and the texts to write by their names."""
    everything = read_folder(FORTRAN)
    templates = [source for source in everything if KERNEL in source.path.parents]
    wanted = {module for source in everything for module in source.uses}
    isas = [isa for isa in LANES if isa in options.isas]
    built = instances(isas, options.top_rung)
    for each in built:
        product = options.product if each.rung == 2 and each.isa in options.with_fma else "split"
        if product == "fused" and any(name.endswith("_" + each.name) for name in wanted):
            product = "split"  # meson cannot reach the modules of an object that is linked apart
        traits = [each.name, each.arithmetic, each.isa, each.lanes, int(each.dual), product]
        sources = kernel_sources(each, templates, product)
        yield ["instance", *traits], files_of(each.name, sources, wanted)

    roots = [dispatch(built, isas[0])]
    roots += read_folder(FORTRAN / "functions") + read_folder(FORTRAN / "driver")
    wanted |= {root.module for root in roots}
    yield ["driver"], files_of("driver", driver_sources(roots, templates), wanted)


def plan(options: argparse.Namespace) -> Iterator[str]:
    """A line for each target: a kind and its traits, a colon, and files."""

    def line(traits: Iterable[object], files: Iterable[str]) -> str:
        return f"{' '.join(map(str, traits))}: {' '.join(files)}"

    def found(*patterns: str) -> list[str]:
        paths = [path for pattern in patterns for path in sorted(FORTRAN.glob(pattern))]
        return [path.relative_to(FORTRAN).as_posix() for path in paths]

    for traits, files in generate(options):
        yield line(traits, files)
    for folder in ["core", "support"]:
        yield line([folder], found(f"{folder}/*.f90", f"{folder}/*.c"))
    yield line(["inputs"], found("**/*.f90", "**/*.f90.in", "../tools/*.py"))


def write(options: argparse.Namespace) -> None:
    for _, files in generate(options):
        for name, text in files.items():
            path = options.output / name
            if not path.exists() or path.read_text("utf-8") != text:
                path.write_text(text, "utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, help="write the files there, and print no plan")
    parser.add_argument("--isas", nargs="+", choices=list(LANES), default=list(LANES))
    parser.add_argument("--with-fma", nargs="*", default=[], help="those with a fused product")
    parser.add_argument("--product", default="ieee", help="which exact_product_*.f90 they get")
    parser.add_argument("--top-rung", type=int, choices=list(LIMBS), default=max(LIMBS))
    options = parser.parse_args()
    try:
        if options.output:
            write(options)
        else:
            print("\n".join(plan(options)))
    except SourceError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
