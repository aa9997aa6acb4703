# One file, as for a kernel: the loops over points call small procedures of many modules.
body = ''
foreach part : ['arithmetic/lanes', 'arithmetic/flag', 'zones']
  body += fs.read('../kernel' / part + '.f90')
endforeach
body = body.replace('_VARIANT', '_driver').replace('LANE_COUNT', '1') + instances_module
digests = kernel_digests
foreach part : [
  'exact',
  'answer',
  'routes',
  'limits',
  'classify',
  'jump',
  'rungs',
  'dispatch',
  'sort',
  'tables',
  'first_pass',
  'patches',
  'attempt',
  'forecast',
  'inquiry',
  'search',
  'ladder',
  'triple',
  '../gradient/dual_pass',
  '../gradient/dual_search',
  'batches',
  'evaluate',
]
  body += fs.read(part + '.f90')
  digests += '-DDRIVER_' + fs.hash(part + '.f90', 'sha1').substring(0, 8)
endforeach

# The instances whose modules are used outside them.
lent = [kernel_libs['single_dd_complex'], kernel_libs['limbs4']]
kernel_modules = [lent[0].private_dir_include(), lent[1].private_dir_include()]
# Meson orders a build by the last module of a joined file alone. An empty header orders the rest.
after_kernels = custom_target(
  output: 'after_kernels.h',
  command: [find_program('python3'), '-c', ''],
  depends: lent,
  capture: true,
)

driver = static_library(
  'pyhyp_driver',
  configure_file(input: '../kernel/instance.in', output: 'driver.f90', configuration: {'BODY': body}),
  after_kernels,
  files('gamma_functions.f90', 'jet.f90', 'residual.f90', 'wide.f90'),
  files('../gradient/gradient.f90'),
  fortran_args: exact_arithmetic + tuned + digests + fc.get_supported_arguments('-mstringop-strategy=libcall'),
  link_with: [core, lent],
  include_directories: [core.private_dir_include(), kernel_modules],
  pic: true,
)

core_libs = [core, driver]
foreach name, library : kernel_libs
  core_libs += library
endforeach
core_dep = declare_dependency(
  link_whole: core_libs,
  include_directories: [core.private_dir_include(), driver.private_dir_include(), kernel_modules],
)
