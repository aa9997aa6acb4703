# What the compiler can be trusted with. Sets `exact_arithmetic`, `x86_levels` and `build_checks`.

# The compiler is called directly: meson's own checks add C options that flang refuses.
source = files('exact_sum.f90')
output = meson.current_build_dir() / 'at_set_up'

# The levels of -march=x86-64-* that get kernels. On Windows, GCC misaligns vectors on the stack.
x86_levels = []
on_windows = host_machine.system() in ['windows', 'cygwin']
if host_machine.cpu_family() == 'x86_64' and not (on_windows and fc.get_id() == 'gcc')
  foreach level : ['v3', 'v4']
    probe = ['-march=x86-64-' + level, '-c', source, '-o', output + '.o']
    if run_command(fc.cmd_array(), get_option('fortran_args'), probe, check: false).returncode() != 0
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

# The kernels are compiled without traps, and gfortran reorders sums only then.
as_kernels = exact_arithmetic + (fc.get_id() == 'gcc' ? ['-fno-trapping-math'] : [])

if not meson.is_cross_build()
  level = get_option('optimization')
  flags = (level == 'plain' ? [] : ['-O' + level]) + get_option('fortran_args') + as_kernels
  program = output + '.exe'
  links = get_option('fortran_link_args')
  run_command(fc.cmd_array(), flags, source, '-o', program, links, check: true)
  checked = run_command(program, check: false)
  if checked.returncode() != 0
    error(
      checked.stderr().split('\n')[0],
      'That would spoil the error estimates and the extended precision.',
      'Ask for strict IEEE arithmetic in FFLAGS; Intel\'s option is -fp-model=precise.',
    )
  endif
endif

# A parent project's global flags, and a cross build's emulator, reach only what is built.
build_checks = []
if (meson.is_subproject() or meson.is_cross_build()) and meson.can_run_host_binaries()
  build_checks += custom_target(
    output: 'exact_sum.passed',
    command: executable('exact_sum', source, fortran_args: as_kernels),
    capture: true,
  )
endif
