"""The installed files, the symbols that they claim, the examples, and use as a subproject."""

import json
import re
import subprocess
from collections import defaultdict

import numpy as np
import pytest

from toolchain import FC, GNU, ROOT, Program, assert_close, meson, run
from truth import true_value

EXAMPLES = ROOT / "examples"
EXTERNALS = """
    hyp_2f1 test_2f1 hyp_ps_zero hyp_ps_one hyp_ps_infinity hyp_ps_complex_plane_rest gamma_inv
    log_gamma log_gamma_fun gamma_inv_diff_eps gamma_ratio_diff_small_eps ptg_parameters v_ptg
    effective_mass effective_mass_der lambda2_sr_function y_search exp_minus_2x_iterative
    k_ptg_calc ptg_pole ptg_scat ptg_test_calc
"""


def test_a_program_keeps_its_own_names_when_it_links_statically(installed):
    printed = installed.build(FC, "own_names.f", static=True)()
    assert list(printed["theirs"]) == [1, 2, 3]
    assert_close(printed["ours"], [np.log(2), np.log(6), -6])
    assert_close(printed["arcsine"], [1])


def test_unprefixed_symbols_are_the_legacy_ones_and_each_stands_alone(installed):
    defined, needed = defaultdict(set), set()
    for line in run("nm", "-gAP", installed.archive).splitlines():
        member, symbol, kind = line.split()[:3]
        if kind == "U":
            needed.add(symbol)
        elif not re.search("pyhyp|hyp_2f1_module|^_Q|^__mlir|^DW", symbol):
            defined[member].add(symbol)
    externals = {name + "_" for name in EXTERNALS.split()}
    assert sorted(map(sorted, defined.values())) == [[name] for name in sorted(externals)]
    assert not needed & externals


@pytest.mark.skipif(not GNU, reason="other compilers need the internal modules")
def test_only_the_public_interfaces_are_installed_and_exported(installed):
    def defined(*arguments):
        listed = run("nm", "-gP", "--defined-only", *arguments)
        return set(re.findall(r"^(\w+) [A-Z] ", listed, re.M))

    def words(*files):
        return set(re.findall(r"\w+", " ".join(file.read_text().lower() for file in files)))

    modules = {module.name for module in installed.prefix.rglob("*.mod")}
    assert modules == {"pyhyp.mod", "hyp_2f1_module.mod"}

    exported = defined("-D", installed.archive.with_suffix(".so"))
    interfaces = ROOT / "fortran" / "interfaces"
    in_modules = {symbol for symbol in exported if "_MOD_" in symbol}
    in_c = words(interfaces / "pyhyp.h", ROOT / "fortran/legacy/cpp/bridge.h") & defined(
        installed.archive
    )
    assert exported - in_modules == in_c | {name + "_" for name in EXTERNALS.split()}
    public = words(interfaces / "pyhyp.f90") | {"hyp_2f1_module"}
    assert {symbol[2:].partition("_MOD_")[0] for symbol in in_modules} <= public
    assert "__pyhyp_calls_MOD_value_complex" in defined(installed.archive) - exported


def test_library_neither_stops_nor_prints(installed):
    needed = run("nm", "-u", installed.archive)
    assert not re.findall(r"\w*(?:stop_|StopStatement|st_write|BeginExternal|printf)\w*", needed)


def test_the_loader_need_not_make_code_writable_or_the_stack_executable(installed):
    """Apple's linker, musl and hardened systems refuse these."""
    headers = run("readelf", "-dlW", installed.archive.with_suffix(".so"))
    assert "TEXTREL" not in headers and re.search(r"GNU_STACK.* RW +0x", headers)


def test_2f1_example(installed):
    program = installed.build(FC, EXAMPLES / "hyp_2f1.f90")
    printed = program("(0.3,0) (0.7,0) (1.4,0) (2,0)")
    assert_close(printed.complex("F"), [true_value(0.3, 0.7, 1.4, 2)])
    assert printed["status"] == 0
    assert printed["residual"] < 1e-13
    refusal = subprocess.run(program.path, input="1 2", capture_output=True, text=True, check=False)
    assert refusal.returncode == 2
    assert "expected" in refusal.stderr


def test_c_example(installed):
    text = installed.build("cc", EXAMPLES / "tour.c").text()
    values = [complex(float(x), float(y)) for x, y in re.findall(r"F.* = (\S+) (\S+)i", text)]
    truth = [true_value(0.3 + 0.5j, 0.7, 1.4, z, above=True) for z in (2 + 1j, -5, 0.5, 3)]
    assert_close(values, truth)
    assert len(re.findall(r" bound$", text, re.MULTILINE)) == 2  # 2n + l + 1 < nu


@pytest.mark.parametrize(
    ("language", "compiler", "suffix"), [("fortran", FC, "f90"), ("cpp", "c++", "cpp")]
)
def test_programs_in_the_manual(installed, tmp_path, language, compiler, suffix):
    manual = (ROOT / "docs" / "fortran.md").read_text(encoding="utf-8")
    [code] = re.findall(f"```{language}\n(.*?)```", manual, re.DOTALL)
    source = tmp_path / f"manual.{suffix}"
    source.write_text(code)
    parts = re.search(r"\((\S+), ?(\S+)\)", installed.build(compiler, source).text()).groups()
    truth = true_value(0.3 + 0.5j, 0.7, 1.4, 2 + 1j)
    assert_close(complex(*map(float, parts)), truth, rtol=1e-5)  # C++ prints six digits


def test_meson_subproject(installed):
    printed = Program(installed.host_build / "in_fortran")("(1,0) (1,0) (2,0) (-1,0)")
    assert_close(printed.complex("F"), [np.log(2)])
    assert "bound" in Program(installed.host_build / "in_c").text()
    printed = Program(installed.host_build / "in_cpp")("hyp (1,0) (1,0) (2,0) (-1,0) (0,0)")
    assert_close(printed.complex("value"), [np.log(2)])


def test_the_project_alone_installs_the_same_files(installed, tmp_path):
    def plan(build):
        return sorted(json.loads(meson("introspect", "--installed", build)).values())

    meson("setup", tmp_path, ROOT, "-Dpython=false", f"--prefix={installed.prefix}")
    assert str(installed.archive) in plan(tmp_path)
    assert plan(tmp_path) == plan(installed.host_build)


def test_flags_lead_only_into_the_prefix(installed):
    static = ["--static"] * GNU  # with flang, that names the directory of its runtime
    paths = re.findall(r"/\S+", " ".join(installed.pkg_config("--cflags", "--libs", *static)))
    assert paths and all(path.startswith(str(installed.prefix)) for path in paths)


@pytest.mark.skipif(not GNU, reason="the checks are gfortran's")
def test_this_build_checks_bounds(installed):
    assert b"above upper bound" in installed.archive.read_bytes()


def test_the_users_of_a_joined_file_depend_on_it(installed):
    """Meson knows a file by its last module alone, so whoever uses another must use that too."""
    build = installed.host_build
    commands = json.loads((build / "compile_commands.json").read_text())
    texts = [(build / x["file"]).read_text().lower() for x in commands if ".f90" in x["file"]]
    modules = [re.findall(r"^module (\w+)$", text, re.M) for text in texts]
    last_of = {name: names[-1] for names in modules for name in names}
    assert sum(name != last for name, last in last_of.items()) > 100
    for text, own in zip(texts, modules, strict=True):
        used = {*re.findall(r"^\s*use (\w+)", text, re.M)} - {*own}
        assert {last_of.get(name, name) for name in used} <= used
