# What the compiler can be trusted with. Sets `isas`, `isa_needs`, `has_ieee_fma` and `build_checks`.

# The compiler is called directly: meson's own checks add C options that flang refuses.
source = files('exact_sum.f90')
output = meson.current_build_dir() / 'at_set_up'
compile = [fc.cmd_array(), get_option('fortran_args')]

# It is of use only if no saving of the floating-point state comes with it.
assembly = run_command(compile, '-S', '-o', '-', files('has_fma.f90'), check: false)
has_ieee_fma = assembly.returncode() == 0 and 'ieee_procedure_entry' not in assembly.stdout()

# The instruction sets that get kernels. On Windows GCC cannot align vectors on the stack, so there
# the assembler must turn every aligned move into an unaligned one.
on_windows = host_machine.system() in ['windows', 'cygwin']
unaligned = on_windows and fc.get_id() == 'gcc' ? ['-Wa,-muse-unaligned-vector-move'] : []
isa_needs = {'avx2': ['-march=x86-64-v3'] + unaligned, 'avx512': ['-march=x86-64-v4'] + unaligned}
asked = get_option('instruction_sets')
if 'avx512' in asked and 'avx2' not in asked
  error('The instruction set avx512 needs avx2 beside it, which serves its short calls.')
endif
isas = []
best_built = 1
if host_machine.cpu_family() == 'x86_64'
  foreach isa, needs : isa_needs
    if isa not in asked
      break
    endif
    if run_command(compile, needs, '-c', source, '-o', output + '.o', check: false).returncode() != 0
      warning('The compiler lacks @0@, so arrays will be slower.'.format(' '.join(needs)))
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

# A fused product would undo exact sums and products. Only the kernels in plain doubles allow it.
exact_arithmetic = ['-ffp-contract=off']
add_project_arguments(exact_arithmetic, language: 'fortran')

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
