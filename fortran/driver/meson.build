# One file, as for a kernel: the loops over points call small procedures of many modules.
body = ''
foreach part : ['kernel/arithmetic/lanes', 'kernel/arithmetic/flag', 'kernel/routes/route_code', 'kernel/routes/zones']
  body += fs.read('..' / part + '.f90')
endforeach
body = body.replace('_VARIANT', '_driver').replace('LANE_COUNT', '1') + instances_module
digests = kernel_digests
foreach part : [
  'functions/common/exact',
  'driver/routes/answer',
  'driver/routes/all_routes',
  'driver/routes/limits',
  'driver/routes/classify',
  'driver/routes/forecast',
  'driver/routes/jump',
  'driver/first_pass/rungs',
  'driver/first_pass/dispatch',
  'driver/first_pass/sort',
  'driver/first_pass/table_store',
  'driver/first_pass/first_pass',
  'driver/tables/patches',
  'driver/ladder/attempt',
  'driver/ladder/history',
  'driver/ladder/search',
  'driver/ladder/ladder',
  'driver/tables/derivative_tables',
  'driver/first_pass/dual_pass',
  'driver/ladder/dual_search',
  'driver/entry/batches',
  'driver/entry/evaluate',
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
