# One file, as for a kernel: the loops over points call small procedures of many modules.
driver_flags = tuned + fc.get_supported_arguments('-mstringop-strategy=libcall')
driver = static_library(
  'pyhyp_driver',
  joined[plan['driver']['first']],
  fortran_args: driver_flags + joined_flags,
  link_with: [core, inner_libs],
  include_directories: inner_modules,
  pic: true,
)
inner_modules += driver.private_dir_include()

passed_on = []
foreach i : range(1, plan['driver']['count'])
  passed_on += joined[plan['driver']['first'] + i]
endforeach
driver_modules = static_library(
  'pyhyp_driver_modules',
  passed_on,
  link_with: driver,
  include_directories: inner_modules,
  pic: true,
)
inner_libs += [driver, driver_modules]
inner_modules += driver_modules.private_dir_include()
