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

foreach flag : ['-Ofast', '-ffast-math', '-funsafe-math-optimizations', '-ffinite-math-only']
  if flag in get_option('fortran_args')
    error(flag + ' would spoil the error estimates and the extended precision. Build without it.')
  endif
endforeach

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

subdir('fortran')
if with_python
  subdir('pyhyp')
endif
