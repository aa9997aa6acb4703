!> Everything about an evaluation except its arguments.
module pyhyp_request
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private

   real(dp), parameter, public :: default_rtol = 1.0e-13_dp
   real(dp), parameter, public :: tightest_rtol = 1.0e-15_dp
   !> If a parameter is past this, a point with no digit found is status_too_large.
   real(dp), parameter, public :: parameter_limit = 1.0e7_dp

   integer, parameter, public :: method_automatic = 0
   integer, parameter, public :: isa_best = 0, isa_baseline = 1, isa_avx2 = 2, isa_avx512 = 3

   ! Rung 0 is a closed form. From rung_multi up, each rung has twice the bits of the one before.
   integer, parameter, public :: rung_double = 1, rung_double_double = 2, rung_multi = 3

   !> The option by which a gradient asks a function for its derivative in the last argument.
   integer, parameter, public :: slope_option = 2**16
   !> And for a whole gradient from its own method: the partials are then those of the logarithm if
   !> that is wanted, and the derivative in the last argument follows them.
   integer, parameter, public :: gradient_option = 2**17

   type, public :: request
      integer :: function = 1  !! a row of the table of functions. The first is 2F1.
      integer :: options = 0   !! bits that only the function's own file reads
      !> From tightest_rtol to below 1; anything else gives status_invalid.
      real(dp) :: rtol = default_rtol
      logical :: above = .false.        !! on the cut of 2F1, the limit from above
      logical :: logarithm = .false.    !! of the result
      logical :: real_only = .false.    !! status_invalid where the value is not real
      logical :: unbounded = .false.    !! leave a power of two apart, so that nothing overflows
      !> Bit k-1 asks for the partial in parameter k. Then it is the partials that must meet rtol.
      integer :: partials = 0
      integer :: method = method_automatic  !! or one of pyhyp_method, to be used on every rung
      integer :: isa = isa_best         !! capped at what the processor has
      integer :: top_rung = huge(1)
      !> Return after a counted amount of work, about 50 ms and at least one point, and leave the
      !> remaining points as status_deferred. This lets a host answer an interrupt.
      logical :: interruptible = .false.
   end type request
end module pyhyp_request
