# The build writes the module, from the version in meson.build.
__version__: str
