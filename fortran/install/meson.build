# What a Fortran, C or C++ program needs, beside the static library, to build against a prefix.

pyhyp_shared = shared_library(
  'pyhyp',
  link_whole: pyhyp_static,
  link_language: 'fortran',
  version: meson.project_version(),
  install: true,
)

install_headers('../interfaces/pyhyp.h')

# In a directory of their own: pkg-config drops -I/usr/include, where gfortran does not look.
meson.add_install_script(
  'install_modules.py',
  meson.current_build_dir() / '..',
  get_option('includedir') / 'pyhyp',
  install_tag: 'devel',
)

import('pkgconfig').generate(
  name: 'pyhyp',
  description: 'The Gauss hypergeometric function and the Poschl-Teller-Ginocchio potential',
  subdirs: ['.', 'pyhyp'],
  libraries: [
    '-L${libdir}',
    '-lpyhyp',
    # So that programs start without LD_LIBRARY_PATH.
    get_option('prefix') == '/usr' ? [] : '-Wl,-rpath,${libdir}',
  ],
  libraries_private: fc.get_id() == 'gcc' ? ['-lgfortran', '-lm'] : flang_runtime,
)
