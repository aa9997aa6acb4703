ptg_sources = files(
  'arithmetic.f90',
  'basis.f90',
  'coordinate.f90',
  'equation.f90',
  'frame.f90',
  'model.f90',
  'ptg.f90',
  'scattering.f90',
  'spectrum.f90',
  'state.f90',
  'wave.f90',
)
