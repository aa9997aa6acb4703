!> Points and their answers in columns, as the kernels take them.
module pyhyp_batch
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private

   !> A batch fits in the first-level cache.
   integer, parameter, public :: capacity = 256
   !> So few points fill no more than the lanes of AVX2, whose kernels leave room on a small stack
   !> for the batch. Their call needs no memory from the heap.
   integer, parameter, public :: short = 8
   !> So few points are not sorted by length.
   integer, parameter, public :: few = 16
   integer, parameter, public :: column_a = 1, column_b = 2, column_c = 3, column_z = 4

   type, public :: batch
      integer :: count
      logical :: fixed     !! the first row's a, b and c serve all
      logical :: is_real   !! all imaginary parts are zero, and `im` is not set
      logical :: detailed  !! the errors are wanted
      real(dp), dimension(capacity, column_a:column_z) :: re, im
      ! The route of each point. Only a regularized job sets and reads `skipped`.
      integer, dimension(capacity) :: code, length
      real(dp), dimension(capacity) :: rate, skipped
      ! What is found.
      real(dp), dimension(capacity) :: f_re, f_im, error, power
      integer, dimension(capacity) :: status, rung
   end type batch
end module pyhyp_batch
