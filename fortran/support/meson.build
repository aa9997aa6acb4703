# What stands on the driver's inner modules: for PTG, the legacy layer and the residual.
support = static_library(
  'pyhyp_support',
  plan['support'],
  fortran_args: driver_flags,
  link_with: [core, inner_libs],
  include_directories: inner_modules,
  pic: true,
)
