!> Points and their answers in columns, as the kernels take them.
module pyhyp_batch
   use pyhyp_kinds, only: dp
   use pyhyp_formula, only: formula, most_parameters, most_terms
   use pyhyp_outcome, only: partials
   implicit none (type, external)
   private

   !> A batch fits in the first-level cache.
   integer, parameter, public :: capacity = 256
   !> So few points fill no more than the lanes of AVX2.
   integer, parameter, public :: short = 8
   !> So few points are not sorted by length.
   integer, parameter, public :: few = 16
   !> The column of the last argument. Those of the parameters follow it.
   integer, parameter, public :: column_x = 0

   type, public :: batch
      type(formula) :: formula  !! of all the rows
      integer :: count
      logical :: fixed     !! the first row's parameters serve all
      logical :: is_real   !! all imaginary parts are zero, and `im` is not set
      logical :: detailed  !! the errors are wanted
      real(dp), dimension(capacity, column_x:most_parameters) :: re, im
      ! The route to each term of each point.
      integer :: code(capacity, most_terms), length(capacity)
      real(dp) :: rate(capacity, most_terms)
      ! What is found.
      real(dp), dimension(capacity) :: f_re, f_im, error, power
      integer, dimension(capacity) :: status, rung
      type(partials), allocatable :: slope(:)  !! if the job asks for them
   end type batch
end module pyhyp_batch
