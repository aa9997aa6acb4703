driver = static_library(
  'pyhyp_driver',
  files(
    'answer.f90',
    'batch.f90',
    'classify.f90',
    'dispatch.f90',
    'evaluate.f90',
    'exact.f90',
    'gamma_functions.f90',
    'inquiry.f90',
    'jet.f90',
    'ladder.f90',
    'residual.f90',
    'routes.f90',
    'rungs.f90',
    'search.f90',
    'shared.f90',
    'wide.f90',
  ),
  fortran_args: exact + fc.get_supported_arguments('-fno-trapping-math', '-fstack-arrays'),
  link_with: [core, kernel_libs],
  include_directories: [core.private_dir_include(), kernel_modules],
  pic: true,
)

core_libs = [core, driver] + kernel_libs
core_dep = declare_dependency(
  link_whole: core_libs,
  include_directories: [core.private_dir_include(), driver.private_dir_include(), kernel_modules],
)
