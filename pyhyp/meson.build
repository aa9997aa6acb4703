python = import('python').find_installation(pure: false)

glue_sources = files(
  '../fortran/python/blocks.c',
  '../fortran/python/frameworks/derivatives.f90',
  '../fortran/python/frameworks/xla.c',
  '../fortran/python/gamma.f90',
  '../fortran/python/ptg.f90',
  '../fortran/python/scipy.f90',
  '../fortran/python/short_call.c',
  '../fortran/python/solve.f90',
  '../fortran/python/ufunc.c',
)
included_signatures = files(
  '../fortran/python/gamma.pyf',
  '../fortran/python/ptg.pyf',
  '../fortran/python/solve.pyf',
)

numpy_paths = run_command(
  python,
  '-c', 'import numpy, numpy.f2py; print(numpy.get_include(), numpy.f2py.get_include(), sep="\\n")',
  check: true,
).stdout().splitlines()

# As flags, because include_directories refuses a virtual environment inside the source tree.
numpy_flags = ['-I' + meson.get_external_property('numpy-include-dir', numpy_paths[0]), '-I' + numpy_paths[1]]
f2py_runtime = import('fs').copyfile(numpy_paths[1] / 'fortranobject.c')

# Declares that the extension needs no GIL. NumPy 2.0 has neither the option nor such a build.
numpy_version = run_command(python, '-c', 'import numpy; print(numpy.__version__)', check: true)
without_gil = numpy_version.stdout().startswith('2.0.') ? [] : ['--freethreading-compatible']

wrappers = custom_target(
  input: '../fortran/python/fortran.pyf',
  output: ['_fortranmodule.c', '_fortran-f2pywrappers2.f90'],
  depend_files: included_signatures,
  command: [python, '-m', 'numpy.f2py', '@INPUT@', '--quiet', without_gil, '--build-dir', '@OUTDIR@'],
)

python.extension_module(
  '_fortran',
  glue_sources,
  wrappers,
  f2py_runtime,
  c_args: numpy_flags + ['-DNPY_NO_DEPRECATED_API=NPY_2_0_API_VERSION'],
  dependencies: pyhyp_dep,
  # Hides the library's symbols, which also makes the calls among them direct.
  link_args: fc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  link_language: 'fortran',
  install: true,
  subdir: 'pyhyp',
)

install_subdir(
  meson.current_source_dir(),
  install_dir: python.get_install_dir(),
  install_tag: 'python-runtime',
  exclude_files: ['meson.build'],
  exclude_directories: [
    '__pycache__',
    '_command/__pycache__',
    '_frameworks/__pycache__',
    '_levels/__pycache__',
    '_ptg/__pycache__',
    'plot/__pycache__',
  ],
)
