project(
  'pyhyp',
  'c',
  'fortran',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'c_std=c11', 'libdir=lib'],
)

fc = meson.get_compiler('fortran')
cc = meson.get_compiler('c')

if fc.get_id() == 'gcc'
  add_project_arguments(
    '-std=f2018',
    '-frecursive',  # large local arrays would otherwise be static, and shared between threads
    '-fno-semantic-interposition',  # lets position-independent code inline its own procedures
    language: 'fortran',
  )
endif

# A parent project wants the library, not a Python package.
with_python = get_option('python') and not meson.is_subproject()

subdir('fortran/checks')
subdir('fortran')
if with_python
  subdir('pyhyp')
  configure_file(
    input: 'fortran/python/version.py.in',
    output: '_version.py',
    configuration: {'VERSION': meson.project_version()},
    install_dir: python.get_install_dir() / 'pyhyp',
    install_tag: 'python-runtime',
  )
endif
