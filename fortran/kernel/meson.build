# Each method is written once, on `type(num)`. An instance joins those sources to one arithmetic in a
# single file, so that the compiler can inline across modules, and gives its modules their own names.
# The driver reaches an instance through one external procedure, and `instances_module` lists them.

in_doubles = ['number', 'constants_stored']
double_double = ['bound_plain', 'exact_product_KIND', 'twofold']
arithmetics = {
  'real': ['bound_plain', 'number_real'] + in_doubles,
  'complex': ['bound_plain', 'number_complex'] + in_doubles,
  'dd_real': double_double + ['number_wide_real'] + in_doubles,
  'dd_complex': double_double + ['number_wide_complex'] + in_doubles,
  'limbs': ['bound_unlimited', 'limbs', 'number_multi', 'number', 'constants_computed'],
}
methods = [
  'zones',
  'gamma',
  'summation',
  'partial_sum',
  'gauss_series',
  'conformal_series',
  'continued_fraction',
  'quotient',
  'connection',
  'expansion',
  'taylor',
  'degree_recurrence',
  'family',
  'rows',
]
# The entries of type(instance), and the sources of each. The last one holds the entry.
entries = {
  'run_route': ['kernel'],
  'run_table': ['horner'],
  'tabulate': ['tabulate'],
  'choose_routes': ['large_parameters', 'first_route'],
}

# The list of instances. `serves` is the condition under which instances.f90.in picks one: the last
# that holds wins.
instances = {}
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
    chooser = arithmetic == 'real' ? ['choose_routes'] : []
    instances += {
      isa['name'] + '_' + arithmetic: instance + {
        'lanes': isa['lanes'],
        'entries': ['run_table'] + chooser,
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

kernel_libs = {}
# Meson sees only the last module of a joined file. These flags change with the sources, so that an
# incremental build recompiles the users of the other modules too.
kernel_digests = []
declarations = ''
branches = []
foreach name, instance : instances
  fused = instance.get('fused', false)
  parts = []
  foreach part : ['lanes', 'flag', 'seeds'] + arithmetics[instance['arithmetic']]
    parts += 'arithmetic' / part.replace('KIND', fused ? 'fused' : 'split')
  endforeach
  parts += ['arithmetic/elementary', 'arithmetic/ball', 'arithmetic/scaled'] + methods
  imports = ''
  pointers = ''
  foreach entry : instance.get('entries', []) + ['run_route']
    parts += entries[entry]
    imports += 'use pyhyp_@0@_VARIANT, only: @1@\n'.format(fs.name(entries[entry][-1]), entry)
    pointers += f'entries%@entry@ => @entry@\n'
  endforeach
  body = ''
  foreach part : parts
    body += fs.read(part + '.f90')
    digest = '-DKERNEL_' + fs.hash(part + '.f90', 'sha1').substring(0, 8)
    kernel_digests += digest in kernel_digests ? [] : [digest]
  endforeach
  body += fs.read('entries.f90.in').replace('@IMPORTS@', imports).replace('@POINTERS@', pointers)
  body = body.replace('_VARIANT', '_' + name)
  body = body.replace('LANE_COUNT', instance.get('lanes', 1).to_string())
  body = body.replace('LIMB_COUNT', instance.get('limbs', 0).to_string())
  declarations += f'procedure(entries_of) :: pyhyp_entries_@name@\n'
  branch = 'if (@0@) then\ncall pyhyp_entries_@1@(found)\n'.format(instance['serves'], name)
  branches = [branch] + branches

  optimization = get_option('optimization')
  if optimization == '3'
    optimization = instance.get('optimization', '3')
  endif
  flags = instance.get('flags', []) + (fused ? ['-flto'] : [])
  library = static_library(
    'pyhyp_' + name + (fused ? '_unlinked' : ''),
    configure_file(input: 'instance.in', output: name + '.f90', configuration: {'BODY': body}),
    fused ? 'arithmetic/fused.c' : [],
    fortran_args: flags,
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
