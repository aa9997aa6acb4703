# Each method is written once, on `type(num)`. An instance joins those sources to one arithmetic in a
# single file, so that the compiler can inline across modules, and gives its modules their own names.
# The driver reaches an instance through one external procedure, and `instances_module` lists them.

in_doubles = ['number', 'constants_stored']
double_double = ['bound_plain', 'exact_product_KIND', 'dd_steps']
arithmetics = {
  'real': ['bound_plain', 'number_real'] + in_doubles,
  'complex': ['bound_plain', 'number_complex'] + in_doubles,
  'dd_real': double_double + ['number_dd_real'] + in_doubles,
  'dd_complex': double_double + ['number_dd_complex'] + in_doubles,
  'limbs': ['bound_unlimited', 'limbs', 'number_multi', 'number', 'constants_computed'],
}
# Sources are named from this folder, each after those that it uses. Dual numbers get these too.
methods = [
  'routes/route_code',
  'methods/gamma',
  'methods/common/summation',
  'methods/common/partial_sum',
  'methods/gauss_series',
  'methods/conformal_series',
  'methods/continued_fraction',
  'methods/difference_series',
  'methods/connection_formula',
  'terms/expansion',
]
value_methods = [
  'routes/zones',
  'methods/taylor_step',
  'methods/common/three_term',
  'methods/degree_recurrence',
  'methods/contiguous_recurrence',
  'terms/family',
  'terms/rows',
]
# The entries of type(instance), and the sources of each. The last one holds the entry.
entries = {
  'run_route': ['terms/kernel'],
  'run_table': ['tables/horner'],
  'tabulate': ['tables/tabulate'],
  'find_patches': ['methods/taylor_patches'],
  'expand_patches': ['methods/taylor_patches'],
  'sum_patches': ['methods/taylor_patches'],
  'choose_routes': ['routes/large_parameters', 'routes/first_route'],
}

# The list of instances. `serves` is the condition under which instances.f90.in picks one: the last
# that holds wins.
instances = {}
patches = ['find_patches', 'expand_patches', 'sum_patches']
foreach isa : instruction_sets
  foreach arithmetic : ['real', 'complex', 'dd_real', 'dd_complex']
    doubled = arithmetic.startswith('dd')
    serves = 'isa >= isa_@0@ .and. rung == @1@ .and. @2@is_real'.format(
      isa['name'],
      doubled ? 2 : 1,
      arithmetic.endswith('real') ? '' : '.not. ',
    )
    instance = {
      'arithmetic': arithmetic,
      'flags': isa['flags'] + tuned + (doubled ? exact_arithmetic : []),
      'fused': doubled and can_fuse and isa['name'] != 'baseline',
    }
    # Worth up to a fifth. The other instances gain nothing, or have no stack to spare.
    if isa['name'] == 'avx2' and arithmetic != 'dd_complex'
      instance += {'flags': instance['flags'] + more_inlining}
    endif
    chooser = arithmetic == 'real' ? ['choose_routes'] : []
    instances += {
      isa['name'] + '_' + arithmetic: instance + {
        # Sixteen complex double-doubles would not leave a call within a stack of 128 KB.
        'lanes': arithmetic == 'dd_complex' and isa['lanes'] > 8 ? 8 : isa['lanes'],
        'entries': ['run_table'] + chooser + (arithmetic == 'real' ? patches : []),
        'serves': serves + ' .and. .not. alone',
      },
    }
    # One lane, for a point on its own and for making tables. It has no use for wider vectors.
    if isa['name'] != 'avx512'
      instances += {
        (isa['name'] == 'baseline' ? 'single_' : 'single_avx2_') + arithmetic: instance + {
          'entries': doubled ? ['tabulate'] : chooser,
          'serves': serves + ' .and. alone',
        },
      }
    endif
  endforeach
endforeach
rung = 3
foreach limbs : [4, 7, 13, 25, 49, 97, 193]
  instances += {
    f'limbs@limbs@': {
      'arithmetic': 'limbs',
      'limbs': limbs,
      'optimization': '2',
      'serves': f'rung == @rung@',
    },
  }
  rung += 1
endforeach

# The same methods on dual numbers, for gradients. The four parts of a number keep the processor
# busy, so one vector of lanes is enough.
foreach isa : instruction_sets
  foreach arithmetic : ['real', 'complex', 'dd_real', 'dd_complex']
    name = isa['name'] + '_' + arithmetic
    if name == 'avx512_dd_complex'  # for the stack's sake, as above
      continue
    endif
    flags = instances[name]['flags'] + for_duals
    if isa['name'] != 'baseline'
      flags += dual_inlining.get(arithmetic, [])
    endif
    instances += {
      'dual_' + name: instances[name] + {
        'dual': true,
        'lanes': isa['lanes'] / 2,
        'flags': flags,
        'optimization': '2',
        'serves': instances[name]['serves'].replace(' .and. .not. alone', ''),
      },
    }
  endforeach
endforeach
dual_rungs = 2
foreach name, instance : instances
  if instance.get('limbs', 1000) < 100
    instances += {'dual_' + name: instance + {'dual': true, 'optimization': '1'}}
    dual_rungs += 1
  endif
endforeach
# These modules of an arithmetic are renamed, and those of the dual numbers take their names.
layered = ['bound', 'arithmetic', 'number', 'constants', 'elementary']
dual_arithmetic = [
  'dual/dual_bound',
  'dual/dual_number',
  'arithmetic/number',
  'dual/dual_constants',
  'dual/dual_elementary',
  'dual/dual_term_ratio',
]

# Lines grow with the names. With one lane some loops are empty, and a real number has no `im` to set.
joined_flags = fc.get_supported_arguments(
  '-ffree-line-length-none',
  '-Wno-zerotrip',
  '-Wno-integer-division',
  '-Wno-uninitialized',
  '-Wno-maybe-uninitialized',
)

kernel_libs = {}
# Meson sees only the last module of a joined file. These flags change with the sources, so that an
# incremental build recompiles the users of the other modules too.
kernel_digests = []
declarations = ''
branches = []
dual_branches = []
foreach name, instance : instances
  fused = instance.get('fused', false)
  dual = instance.get('dual', false)
  base = []
  foreach part : ['lanes', 'flag', 'seeds'] + arithmetics[instance['arithmetic']] + ['elementary']
    base += 'arithmetic' / part.replace('KIND', fused ? 'fused' : 'split')
  endforeach
  parts = dual ? dual_arithmetic : ['methods/common/term_ratio']
  parts += ['arithmetic/ball', 'arithmetic/scaled'] + methods
  parts += dual ? ['terms/dual_table', 'terms/dual_kernel'] : value_methods
  imports = ''
  pointers = ''
  foreach entry : dual ? [] : instance.get('entries', []) + ['run_route']
    foreach part : entries[entry]
      parts += part in parts ? [] : [part]
    endforeach
    imports += 'use pyhyp_@0@_VARIANT, only: @1@\n'.format(fs.name(entries[entry][-1]), entry)
    pointers += f'entries%@entry@ => @entry@\n'
  endforeach
  body = ''
  foreach part : base
    body += fs.read(part + '.f90')
  endforeach
  foreach module : dual ? layered : []
    body = body.replace(f'pyhyp_@module@_VARIANT', f'pyhyp_base_@module@_VARIANT')
  endforeach
  foreach part : parts
    body += fs.read(part + '.f90')
  endforeach
  serves = instance['serves']
  if dual
    body += '\n' + fs.read('terms/dual_entry.f90.in')
    declarations += f'procedure(run_partials) :: pyhyp_partials_@name@\n'
    call = f'call pyhyp_partials_@name@(limits, frozen, together, x, codes, chosen, found)'
    dual_branches = [f'if (@serves@) then\n@call@\n'] + dual_branches
  else
    foreach part : base + parts
      digest = '-DKERNEL_' + fs.hash(part + '.f90', 'sha1').substring(0, 8)
      kernel_digests += digest in kernel_digests ? [] : [digest]
    endforeach
    body += fs.read('entries.f90.in').replace('@IMPORTS@', imports).replace('@POINTERS@', pointers)
    declarations += f'procedure(entries_of) :: pyhyp_entries_@name@\n'
    branches = [f'if (@serves@) then\ncall pyhyp_entries_@name@(found)\n'] + branches
  endif
  body = body.replace('_VARIANT', '_' + name)
  lanes = instance.get('lanes', 1)
  body = body.replace('LANE_COUNT', lanes.to_string())
  body = body.replace('LIMB_COUNT', instance.get('limbs', 0).to_string())

  optimization = get_option('optimization')
  if optimization == '3'
    optimization = instance.get('optimization', '3')
  endif
  flags = instance.get('flags', []) + (fused ? ['-flto'] : [])
  # A loop over lanes that is unrolled before the vectoriser sees it stays half scalar.
  if is_tuned and lanes in [2, 4]
    flags += '--param=max-completely-peel-times=@0@'.format(lanes / 2)
  endif
  library = static_library(
    'pyhyp_' + name + (fused ? '_unlinked' : ''),
    configure_file(input: 'instance.in', output: name + '.f90', configuration: {'BODY': body}),
    fused ? 'arithmetic/fused.c' : [],
    fortran_args: flags + joined_flags,
    c_args: flags + ['-fno-math-errno', '-DFUSED=pyhyp_fused_' + name, '-fno-semantic-interposition'],
    override_options: {'optimization': optimization},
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
        flags,
        optimization == 'plain' ? [] : '-O' + optimization,
        ['-fPIC', '-r', '-nostdlib', '-flinker-output=nolto-rel'],
        ['-flto-partition=one', '@INPUT@', '-o', '@OUTPUT@'],
      ],
    )
    library = static_library('pyhyp_' + name, objects: linked, pic: true)
  endif
  kernel_libs += {name: library}
endforeach

instances_module = fs.read('instances.f90.in').replace('@DECLARATIONS@', declarations)
instances_module = instances_module.replace('@BRANCHES@', 'else '.join(branches))
instances_module = instances_module.replace('@DUAL_BRANCHES@', 'else '.join(dual_branches))
instances_module = instances_module.replace('@DUAL_RUNGS@', dual_rungs.to_string())
