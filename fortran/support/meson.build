# What stands on the driver's inner modules: for PTG, the legacy layer and the gradient.
support = static_library(
  'pyhyp_support',
  files('double_double.f90', 'gamma_functions.f90', 'residual.f90', 'two_derivatives.f90'),
  files('../driver/entry/gradient.f90'),
  after_driver,
  fortran_args: driver_flags,
  link_with: [core, driver],
  include_directories: inner_modules,
  pic: true,
)
