# What the compiler can be trusted with. Sets `exact_arithmetic`, `x86_levels` and `build_checks`.

# The levels of -march=x86-64-* that get kernels. On Windows, GCC misaligns vectors on the stack.
x86_levels = []
on_windows = host_machine.system() in ['windows', 'cygwin']
if host_machine.cpu_family() == 'x86_64' and not (on_windows and fc.get_id() == 'gcc')
  foreach level : ['v3', 'v4']
    if not fc.has_argument('-march=x86-64-' + level)
      warning('The compiler lacks -march=x86-64-@0@, so arrays will be slower.'.format(level))
      break
    endif
    x86_levels += level
  endforeach
endif
add_project_arguments('-DPYHYP_BEST_BUILT=@0@'.format(1 + x86_levels.length()), language: 'c')

exact_arithmetic = ['-ffp-contract=off']  # a fused product would undo double-double arithmetic

# By name too, because a cross build may have no way to run a program.
foreach flag : ['-Ofast', '-ffast-math', '-funsafe-math-optimizations', '-ffinite-math-only']
  if flag in get_option('fortran_args')
    error(flag + ' would spoil the error estimates and the extended precision. Build without it.')
  endif
endforeach

build_checks = []
if meson.can_run_host_binaries()
  # The kernels are compiled without traps, and gfortran reorders sums only then.
  as_kernels = exact_arithmetic + (fc.get_id() == 'gcc' ? ['-fno-trapping-math'] : [])
  level = get_option('optimization')
  checked = fc.run(
    files('exact_sum.f90')[0],
    args: (level == 'plain' ? [] : ['-O' + level]) + get_option('fortran_args') + as_kernels,
    name: 'exact sum',
  )
  if not checked.compiled()
    error('The Fortran compiler cannot build a Fortran 2018 program with these flags.')
  elif checked.returncode() != 0
    error(
      checked.stderr().split('\n')[0],
      'That would spoil the error estimates and the extended precision.',
      'Ask for strict IEEE arithmetic in FFLAGS; Intel\'s option is -fp-model=precise.',
    )
  endif

  # A parent project's global flags reach only what is built, and no check at set-up.
  if meson.is_subproject()
    build_checks += custom_target(
      output: 'exact_sum.passed',
      command: executable('exact_sum', 'exact_sum.f90', fortran_args: as_kernels),
      capture: true,
    )
  endif
endif
