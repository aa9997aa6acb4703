core = static_library(
  'pyhyp_core',
  files('kinds.f90', 'processor.c', 'processor.f90', 'request.f90', 'status.f90'),
  pic: true,
)

core_libs = [core]
core_dep = declare_dependency(link_whole: core_libs, include_directories: core.private_dir_include())
