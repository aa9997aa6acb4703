# What the compiler can be trusted with. Sets `exact_arithmetic`, `isas` and `build_checks`.

# The compiler is called directly: meson's own checks add C options that flang refuses.
source = files('exact_sum.f90')
output = meson.current_build_dir() / 'at_set_up'

# The instruction sets that get kernels. On Windows, GCC misaligns vectors on the stack.
x86_levels = {'avx2': '-march=x86-64-v3', 'avx512': '-march=x86-64-v4'}
asked = get_option('instruction_sets')
if 'avx512' in asked and 'avx2' not in asked
  error('The instruction set avx512 needs avx2 beside it, which serves its short calls.')
endif
isas = []
best_built = 1
on_windows = host_machine.system() in ['windows', 'cygwin']
if host_machine.cpu_family() == 'x86_64' and not (on_windows and fc.get_id() == 'gcc')
  foreach isa, level : x86_levels
    if isa not in asked
      break
    endif
    probe = [level, '-c', source, '-o', output + '.o']
    if run_command(fc.cmd_array(), get_option('fortran_args'), probe, check: false).returncode() != 0
      warning('The compiler lacks @0@, so arrays will be slower.'.format(level))
      break
    endif
    isas += isa
    best_built += 1
  endforeach
endif
if 'baseline' in asked or isas == []
  isas = ['baseline'] + isas
endif
add_project_arguments(f'-DPYHYP_BEST_BUILT=@best_built@', language: 'c')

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
