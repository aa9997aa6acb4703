core = static_library(
  'pyhyp_core',
  files(
    'batch.f90',
    'dual_outcome.f90',
    'instance.f90',
    'kinds.f90',
    'outcome.f90',
    'patch.f90',
    'processor.c',
    'processor.f90',
    'request.f90',
    'route.f90',
    'status.f90',
    'table.f90',
  ),
  pic: true,
)
