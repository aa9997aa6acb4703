# The layer for C++ programs written for the 2008 code. It is a library of its own, so that the
# main one needs no C++ runtime.

cpp_includes = include_directories('include', '../../interfaces')
cpp_static = static_library(
  'pyhyp-2008',
  'functions.cpp',
  'ptg.cpp',
  include_directories: cpp_includes,
  override_options: {'cpp_std': 'c++11'},
  pic: true,
  install: true,
)

shared_library(
  'pyhyp-2008',
  link_whole: cpp_static,
  link_with: pyhyp_shared,
  link_language: 'cpp',
  # A program's own run path does not reach the libraries that its libraries need.
  install_rpath: host_machine.system() == 'darwin' ? '@loader_path' : '$ORIGIN',
  version: meson.project_version(),
  install: true,
)

install_subdir(
  'include',
  install_dir: get_option('includedir') / 'pyhyp' / '2008',
  strip_directory: true,
  install_tag: 'devel',
)

pkgconfig.generate(
  name: 'pyhyp-2008',
  description: 'pyhyp under the C++ names of the 2008 code of Michel and Stoitsov',
  subdirs: 'pyhyp/2008',
  libraries: ['-L${libdir}', '-lpyhyp-2008'],
  requires: 'pyhyp',
)

meson.override_dependency(
  'pyhyp-2008',
  declare_dependency(
    link_with: cpp_static,
    include_directories: cpp_includes,
    dependencies: pyhyp_dep,
  ),
)
