# Each method is written once, on `type(num)`. An instance joins those sources to one arithmetic in a
# single file, so that the compiler can inline across modules, and gives its modules their own names.

fs = import('fs')

arithmetics = {
  'real': ['bound_plain', 'number_real', 'number', 'constants_stored'],
  'complex': ['bound_plain', 'number_complex', 'number', 'constants_stored'],
  'wide_real': ['bound_plain', 'twofold', 'number_wide_real', 'number', 'constants_stored'],
  'wide_complex': ['bound_plain', 'twofold', 'number_wide_complex', 'number', 'constants_stored'],
  'multi': ['bound_unlimited', 'limbs', 'number_multi', 'number', 'constants_computed'],
}
numbers = ['elementary', 'ball', 'scaled']
methods = ['gamma', 'summation', 'series', 'quotient', 'connection', 'expansion', 'taylor']
methods += ['family', 'kernel']

# Inlining is what turns the operators into vector code. A floating-point trap is never enabled here.
tuned = []
if fc.get_id() == 'gcc' and get_option('optimization') not in ['0', 'g']
  tuned = [
    '-finline-limit=600',
    '--param=max-completely-peel-times=4',
    '--param=inline-unit-growth=100',
    '--param=large-stack-frame=100000',
    '-fno-trapping-math',
    '-fstack-arrays',
  ]
endif
exact = ['-ffp-contract=off']  # a fused product would undo double-double arithmetic

is_x86 = host_machine.cpu_family() == 'x86_64'
instruction_sets = {'baseline': {'lanes': 4, 'flags': []}}
foreach isa, unit : {'avx2': [8, 'v3', 256], 'avx512': [16, 'v4', 512]}
  # Copies must be as wide as the loads that follow them, or each of those loads stalls.
  moves = []
  foreach option : ['prefer-vector-width', 'move-max', 'store-max']
    moves += fc.get_supported_arguments('-m@0@=@1@'.format(option, unit[2]))
  endforeach
  moves += fc.get_supported_arguments('-mstringop-strategy=libcall')  # not the slow `rep movs`
  if fc.get_id() == 'gcc'
    # Fewer copies of whole balls.
    moves += '--param=sra-max-scalarization-size-Ospeed=@0@'.format(128 * unit[0])
  endif
  instruction_sets += {isa: {'lanes': unit[0], 'flags': ['-march=x86-64-' + unit[1]] + moves}}
endforeach

# One lane, for a point on its own and for making tables.
instances = {
  'single_real': {'arithmetic': 'real', 'flags': tuned},
  'single': {'arithmetic': 'complex', 'flags': tuned},
  'single_fused': {'arithmetic': 'complex', 'flags': tuned + instruction_sets['avx2']['flags']},
  'wide_real': {'arithmetic': 'wide_real', 'flags': tuned + exact, 'extra': ['tabulate']},
  'wide': {'arithmetic': 'wide_complex', 'flags': tuned + exact, 'extra': ['tabulate']},
}
if not is_x86
  instances += {'single_fused': {'alias': 'single', 'extra': []}}
endif
foreach isa, unit : instruction_sets
  foreach arithmetic : ['real', 'complex', 'wide_real', 'wide_complex']
    doubled = arithmetic.startswith('wide')
    extra = (arithmetic == 'real' ? ['zones', 'survey'] : []) + ['horner']
    instance = {
      'arithmetic': arithmetic,
      'lanes': arithmetic == 'real' ? 2 * unit['lanes'] : unit['lanes'],
      'flags': unit['flags'] + tuned + (doubled ? exact : []),
      'extra': extra,
    }
    if isa != 'baseline' and not is_x86
      instance = {'alias': 'baseline_' + arithmetic, 'extra': extra}
    endif
    instances += {isa + '_' + arithmetic: instance}
  endforeach
endforeach
foreach limbs : [4, 7, 13, 25, 49, 97, 193]
  instances += {f'limbs@limbs@': {'arithmetic': 'multi', 'limbs': limbs, 'optimization': '2'}}
endforeach

kernel_libs = []
kernel_modules = []
# Meson sees only the last module of a joined file. These flags change with the sources, so that an
# incremental build recompiles the users of the other modules too.
kernel_digests = []
foreach name, instance : instances
  body = ''
  if 'alias' in instance
    # Other processor families have only the baseline: here it goes by the other names too.
    foreach part : ['kernel'] + instance['extra']
      body += 'module pyhyp_@0@_VARIANT\nuse pyhyp_@0@_@1@\nend module\n'.format(part, instance['alias'])
    endforeach
  else
    parts = []
    foreach part : ['lanes', 'flag', 'seeds'] + arithmetics[instance['arithmetic']] + numbers
      parts += 'arithmetic' / part
    endforeach
    foreach part : parts + methods + instance.get('extra', [])
      body += fs.read(part + '.f90')
      digest = '-DKERNEL_' + fs.hash(part + '.f90', 'sha1').substring(0, 8)
      kernel_digests += digest in kernel_digests ? [] : [digest]
    endforeach
  endif
  body = body.replace('_VARIANT', '_' + name)
  body = body.replace('LANE_COUNT', instance.get('lanes', 1).to_string())
  body = body.replace('LIMB_COUNT', instance.get('limbs', 0).to_string())

  optimization = get_option('optimization')
  if optimization == '3'
    optimization = instance.get('optimization', '3')
  endif
  library = static_library(
    'pyhyp_' + name,
    configure_file(input: 'instance.in', output: name + '.f90', configuration: {'BODY': body}),
    fortran_args: instance.get('flags', []),
    override_options: {'optimization': optimization},
    link_with: ['alias' in instance ? kernel_libs : [], core],
    include_directories: [core.private_dir_include(), 'alias' in instance ? kernel_modules : []],
    pic: true,
  )
  kernel_libs += library
  kernel_modules += library.private_dir_include()
endforeach
