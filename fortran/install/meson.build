# What a Fortran, C or C++ program needs, beside the static library, to build against a prefix.

pkgconfig = import('pkgconfig')

# gfortran's module files stand alone. Other compilers read the modules that a module uses.
is_gfortran = fc.get_id() == 'gcc'
modules = is_gfortran ? ['pyhyp.mod', 'hyp_2f1_module.mod'] : ['*.mod']

exports = []
export_args = []
takes_scripts = fc.get_linker_id() in ['ld.bfd', 'ld.gold', 'ld.lld', 'ld.mold']
if is_gfortran and takes_scripts
  module_paths = []
  foreach module : modules
    module_paths += pyhyp_static.full_path() + '.p' / module
  endforeach
  exports = custom_target(
    input: ['../interfaces/pyhyp.h', '../legacy/cpp/bridge.h', interface_sources],
    output: 'exports.map',
    command: [find_program('list_exports.py'), module_paths, '@INPUT@'],
    depends: pyhyp_static,
    capture: true,
  )
  export_args = ['-Wl,--version-script=' + exports.full_path()]
endif

pyhyp_shared = shared_library(
  'pyhyp',
  link_whole: pyhyp_static,
  link_language: 'fortran',
  link_args: export_args,
  link_depends: exports,
  version: meson.project_version(),
  install: true,
)

install_headers('../interfaces/pyhyp.h')

# In a directory of their own: pkg-config drops -I/usr/include, where gfortran does not look.
meson.add_install_script(
  'install_modules.py',
  meson.current_build_dir() / '..',
  get_option('includedir') / 'pyhyp',
  modules,
  install_tag: 'devel',
)

runtime = is_gfortran ? ['-lgfortran', '-lm'] : flang_runtime
if is_gfortran and host_machine.system() == 'darwin'
  # Apple's C compiler does not know where GCC keeps it.
  library = run_command(fc, '-print-file-name=libgfortran.dylib', check: true).stdout().strip()
  runtime = ['-L' + fs.parent(library)] + runtime
endif
pkgconfig.generate(
  name: 'pyhyp',
  description: 'The Gauss hypergeometric function and the Poschl-Teller-Ginocchio potential',
  subdirs: ['.', 'pyhyp'],
  libraries: [
    '-L${libdir}',
    '-lpyhyp',
    # So that programs start without LD_LIBRARY_PATH.
    on_windows or get_option('prefix') == '/usr' ? [] : '-Wl,-rpath,${libdir}',
  ],
  libraries_private: runtime,
)

# Paths start from the package file, so that the prefix may be moved.
libdir = get_option('prefix') / get_option('libdir')
foreach name : ['pyhyp-config.cmake', 'pyhyp-config-version.cmake']
  configure_file(
    input: name + '.in',
    output: name,
    format: 'cmake@',
    configuration: {
      'VERSION': meson.project_version(),
      'POINTER_SIZE': cc.sizeof('void *'),
      'INCLUDE_FROM_LIB': fs.relative_to(get_option('prefix') / get_option('includedir'), libdir),
      'BIN_FROM_LIB': fs.relative_to(get_option('prefix') / get_option('bindir'), libdir),
      'DLL_SUFFIX': '-@0@.dll'.format(meson.project_version().split('.')[0]),
      'RUNTIME': ' '.join(runtime),
    },
    install_dir: get_option('libdir') / 'cmake' / 'pyhyp',
    install_tag: 'devel',
  )
endforeach
