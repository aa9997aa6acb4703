interface_sources = files(
  'arrays.f90',
  'c_ptg.f90',
  'calls.f90',
  'elementals.f90',
  'options.f90',
  'points.f90',
  'pyhyp.f90',
  'signatures.f90',
)
