# Compiles each instance that tools/instances.py lists, with flags that follow from its traits.

kernels = []
# The libraries whose modules are used outside them, and where those modules are.
inner_libs = []
inner_modules = [core.private_dir_include()]

foreach instance : plan['instance']
  traits = instance['traits']
  name = traits[1]
  arithmetic = traits[2]
  isa = traits[3]
  lanes = traits[4].to_int()
  dual = traits[5] == '1'
  fused = traits[6] == 'fused'

  if arithmetic == 'limbs'
    flags = []
    level = dual ? '1' : '2'
  else
    flags = isa_flags[isa] + tuned + (arithmetic.startswith('dd') ? [] : ['-ffp-contract=fast'])
    level = dual ? '2' : '3'
    # Worth up to a fifth.
    if isa == 'avx2' and arithmetic != 'dd_complex'
      flags += more_inlining
    elif name in ['avx512_dd_real', 'polynomials_avx512_dd_real', 'dual_avx512_dd_real']
      flags += dual_inlining.get('complex', [])  # a step in the degree is as long as a dual term
    endif
    if dual
      flags += for_duals + (isa == 'baseline' ? [] : dual_inlining.get(arithmetic, []))
    endif
    # A loop over lanes that is unrolled before the vectoriser sees it stays half scalar.
    if is_tuned and lanes in [2, 4]
      flags += '--param=max-completely-peel-times=@0@'.format(lanes / 2)
    endif
  endif
  if get_option('optimization') != '3'
    level = get_option('optimization')
  endif
  flags += fused ? ['-flto'] : []

  library = static_library(
    'pyhyp_' + name + (fused ? '_unlinked' : ''),
    joined[instance['first']],
    fused ? 'arithmetic/fused.c' : [],
    fortran_args: flags + joined_flags,
    c_args: exact_arithmetic + flags + ['-fno-math-errno', '-DFUSED=pyhyp_fused_' + name, '-fno-semantic-interposition'],
    override_options: {'optimization': level},
    link_with: core,
    include_directories: core.private_dir_include(),
    build_by_default: not fused,
    pic: true,
  )
  if fused
    linked = custom_target(
      input: library.extract_all_objects(recursive: false),
      output: name + '.o',
      command: [
        fc.cmd_array(),
        exact_arithmetic + flags,
        level == 'plain' ? [] : '-O' + level,
        ['-fPIC', '-r', '-nostdlib', '-flinker-output=nolto-rel'],
        ['-flto-partition=one', '@INPUT@', '-o', '@OUTPUT@'],
      ],
    )
    library = static_library('pyhyp_' + name, objects: linked, pic: true)
  endif
  kernels += library

  passed_on = []
  foreach i : range(1, instance['count'])
    passed_on += joined[instance['first'] + i]
  endforeach
  if passed_on != []
    inner_modules += library.private_dir_include()
    inner_libs += static_library(
      f'pyhyp_@name@_modules',
      passed_on,
      link_with: library,
      include_directories: inner_modules,
      pic: true,
    )
    inner_modules += inner_libs[-1].private_dir_include()
  endif
endforeach
