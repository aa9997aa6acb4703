# One file, as for a kernel: the loops over points call small procedures of many modules.
body = ''
foreach part : ['arithmetic/lanes', 'arithmetic/flag', 'routes/route_code', 'routes/zones']
  body += fs.read('..' / part + '.f90')
endforeach
body = body.replace('_VARIANT', '_driver').replace('LANE_COUNT', '1') + instances_module
digests = kernel_digests
foreach part : [
  'routes/exact',
  'ladder/answer',
  'routes/all_routes',
  'routes/limits',
  'routes/classify',
  'routes/forecast',
  'ladder/jump',
  'ladder/rungs',
  'driver/dispatch',
  'driver/sort',
  'tables/table_store',
  'driver/first_pass',
  'tables/patches',
  'ladder/attempt',
  'ladder/history',
  'ladder/search',
  'ladder/ladder',
  'tables/derivative_tables',
  'gradient/dual_pass',
  'gradient/dual_search',
  'driver/batches',
  'driver/evaluate',
]
  body += fs.read('..' / part + '.f90')
  digests += '-DDRIVER_' + fs.hash('..' / part + '.f90', 'sha1').substring(0, 8)
endforeach

# The instances whose modules are used outside them.
used_outside = [kernel_libs['single_dd_complex'], kernel_libs['limbs4']]
inner_modules = [core.private_dir_include()]
foreach library : used_outside
  inner_modules += library.private_dir_include()
endforeach
# Meson knows a joined file by its last module alone. A target that uses its other modules lists an
# empty header, which is made after that file has been compiled.
write_nothing = [find_program('python3'), '-c', '']
after_kernels = custom_target(
  output: 'after_kernels.h',
  command: write_nothing,
  depends: used_outside,
  capture: true,
)

driver_flags = exact_arithmetic + tuned + digests
driver_flags += fc.get_supported_arguments('-mstringop-strategy=libcall')
driver = static_library(
  'pyhyp_driver',
  configure_file(input: '../kernel/instance.in', output: 'driver.f90', configuration: {'BODY': body}),
  after_kernels,
  fortran_args: driver_flags + joined_flags,
  link_with: [core, used_outside],
  include_directories: inner_modules,
  pic: true,
)
inner_modules += driver.private_dir_include()
after_driver = custom_target(
  output: 'after_driver.h',
  command: write_nothing,
  depends: driver,
  capture: true,
)
