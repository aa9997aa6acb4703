# One file, as for a kernel: the loops over points call small procedures of many modules.
# Meson orders a build by the last module of a file alone. So whatever uses any module of a joined
# file must use its last one too, if only with an empty list.
body = fs.read('../kernel/arithmetic/lanes.f90') + fs.read('../kernel/zones.f90')
body = body.replace('_VARIANT', '_driver').replace('LANE_COUNT', '1')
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
  'batch',
  'forecast',
  'inquiry',
  'search',
  'ladder',
  'shared',
  'triple',
  'evaluate',
]
  body += fs.read(part + '.f90')
  digests += '-DDRIVER_' + fs.hash(part + '.f90', 'sha1').substring(0, 8)
endforeach

driver = static_library(
  'pyhyp_driver',
  configure_file(input: '../kernel/instance.in', output: 'driver.f90', configuration: {'BODY': body}),
  files('gamma_functions.f90', 'jet.f90', 'residual.f90', 'wide.f90'),
  fortran_args: exact + tuned + digests,
  link_with: [core, kernel_libs],
  include_directories: [core.private_dir_include(), kernel_modules],
  pic: true,
)

core_libs = [core, driver] + kernel_libs
core_dep = declare_dependency(
  link_whole: core_libs,
  include_directories: [core.private_dir_include(), driver.private_dir_include(), kernel_modules],
)
