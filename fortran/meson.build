fs = import('fs')

subdir('targets')
subdir('core')
subdir('kernel')
subdir('driver')
subdir('support')

core_libs = [core, driver, support]
foreach name, library : kernel_libs
  core_libs += library
endforeach
core_dep = declare_dependency(
  link_whole: core_libs,
  include_directories: [inner_modules, support.private_dir_include()],
)

subdir('ptg')

subdir('interfaces')
subdir('legacy')

# A wheel has no place for libraries: there the static one is only linked into the extension.
pyhyp_static = static_library(
  'pyhyp',
  ptg_sources,
  interface_sources,
  build_checks,
  dependencies: core_dep,
  fortran_args: fc.get_supported_arguments('-Wno-intrinsic-shadow'),  # the legacy log_Gamma
  pic: true,
  install: not with_python,
)

module_directories = [pyhyp_static.private_dir_include()]
foreach library : core_libs
  module_directories += library.private_dir_include()
endforeach

# Meson links with the C compiler, and adds the Fortran runtime by itself only for gfortran.
flang_runtime = []
if fc.get_id() == 'llvm-flang'
  resources = run_command(fc, '-print-resource-dir', check: true).stdout().strip()
  flang_runtime = ['-L' + fs.parent(fs.parent(resources)), '-lFortranRuntime', '-lFortranDecimal', '-lm']
endif

pyhyp_dep = declare_dependency(
  link_with: pyhyp_static,
  link_args: flang_runtime,
  include_directories: [module_directories, include_directories('interfaces')],
)
meson.override_dependency('pyhyp', pyhyp_dep)

if not with_python
  subdir('install')
  if add_languages('cpp', native: false, required: false)
    subdir('legacy/cpp')
  else
    message('There is no C++ compiler, so pyhyp-2008 is left out.')
  endif
endif
