fs = import('fs')

subdir('targets')

# The script joins the templates and the driver, and says what there is to compile.
generate = [
  find_program('../tools/generate.py'),
  ['--top-rung', get_option('top_rung').to_string()],
  ['--isas', isas],
  ['--with-fma', with_fma],
  ['--product', product],
]
printed = run_command(generate, check: false)
if printed.returncode() != 0
  error(printed.stderr())
endif
plan = {'instance': []}
joined_names = []
foreach line : printed.stdout().splitlines()
  traits = line.split(':')[0].split()
  names = line.split(':')[1].split()
  if traits[0] in ['instance', 'driver']
    # The joined file and those that pass its modules on, by their places among the outputs.
    target = {'traits': traits, 'first': joined_names.length(), 'count': names.length()}
    plan += {traits[0]: traits[0] == 'driver' ? target : plan['instance'] + [target]}
    joined_names += names
  else
    plan += {traits[0]: files(names)}
  endif
endforeach
foreach path : plan['inputs']
  fs.read(path)  # an edit may change the plan
endforeach
joined = custom_target(
  output: joined_names,
  command: [generate, '--output', '@OUTDIR@'],
  depend_files: plan['inputs'],
)

core = static_library('pyhyp_core', plan['core'], pic: true)
subdir('kernel')
subdir('driver')
subdir('support')

core_libs = [core, kernels, inner_libs, support]
module_directories = [inner_modules, support.private_dir_include()]
core_dep = declare_dependency(link_whole: core_libs, include_directories: module_directories)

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

module_directories += pyhyp_static.private_dir_include()

# Meson links with the C compiler, and adds the Fortran runtime by itself only for gfortran.
flang_runtime = []
if fc.get_id() == 'llvm-flang'
  # The names and the place of its libraries change with its version, so ask how it would link.
  link = run_command(fc, '-###', files('checks/exact_sum.f90'), check: true).stderr()
  words = link.strip().splitlines()[-1].replace('"', '').split()
  foreach word : words
    if word.startswith('-lFortran') or word.startswith('-lflang_rt')
      archive = 'lib' + word.substring(2) + '.a'
      foreach place : words
        holds_it = place.startswith('-L') and fs.exists(place.substring(2) / archive)
        flang_runtime += holds_it and place not in flang_runtime ? [place] : []
      endforeach
      flang_runtime += word
    endif
  endforeach
  flang_runtime += '-lm'
endif

pyhyp_dep = declare_dependency(
  link_with: pyhyp_static,
  # Python on Windows does not search PATH for DLLs, so there the extension holds GCC's runtime.
  link_args: flang_runtime + (with_python and on_windows and fc.get_id() == 'gcc' ? ['-static'] : []),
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
