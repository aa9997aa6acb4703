!> Everything about an evaluation except a, b, c and z.
module pyhyp_request
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private

   real(dp), parameter, public :: default_rtol = 1.0e-13_dp
   real(dp), parameter, public :: tightest_rtol = 1.0e-15_dp
   !> If |a|, |b|, |c| or the order is past this, a point with no digit found is status_too_large.
   real(dp), parameter, public :: parameter_limit = 1.0e7_dp

   ! A method other than the automatic one is used alone, on every rung.
   integer, parameter, public :: method_automatic = 0
   integer, parameter, public :: method_series = 1     !! in z: |z| < 1, or a polynomial
   integer, parameter, public :: method_pfaff = 2      !! in z/(z-1): Re z < 1/2, or a polynomial
   integer, parameter, public :: method_conformal = 3  !! in w, z = 4w/(1+w)^2: z off the cut
   integer, parameter, public :: method_one = 4        !! in 1-z: |1-z| < 1
   integer, parameter, public :: method_infinity = 5   !! in 1/z: |z| > 1
   integer, parameter, public :: method_taylor = 6     !! about a point of modulus 0.9 or 1.1
   integer, parameter, public :: method_conformal_halves = 7  !! at infinity: z off [0, 1]
   integer, parameter, public :: method_fraction = 8   !! a, b, c-a or c-b is 1; z off the cut
   integer, parameter, public :: method_recurrence = 9  !! in the degree: Re a <= -1, Re b >= 1
   integer, parameter, public :: method_descent = 10   !! down in b and c: |z| < 1 or Re z < 1/2

   integer, parameter, public :: isa_best = 0, isa_baseline = 1, isa_avx2 = 2, isa_avx512 = 3

   ! Rung 0 is a closed form. From rung_multi up, each rung has twice the bits of the one before.
   integer, parameter, public :: rung_double = 1, rung_double_double = 2, rung_multi = 3

   type, public :: request
      !> From tightest_rtol to below 1; anything else gives status_invalid.
      real(dp) :: rtol = default_rtol
      logical :: above = .false.        !! on the cut, the limit from above
      logical :: complement = .false.   !! the last argument is 1-z
      logical :: regularized = .false.  !! divide by Gamma(c)
      logical :: logarithm = .false.    !! the principal logarithm of the result
      logical :: real_only = .false.    !! status_invalid where the value is not real
      integer :: order = 0              !! of the derivative in z
      !> Exact corrections to a, b and c, for parameters known beyond double precision. Off the cut.
      complex(dp) :: low(3) = (0.0_dp, 0.0_dp)
      logical :: unbounded = .false.    !! leave a power of two apart, so that nothing overflows
      integer :: method = method_automatic
      integer :: isa = isa_best         !! capped at what the processor has
      integer :: top_rung = huge(1)
      !> Return after a counted amount of work, about 50 ms and at least one point, and leave the
      !> remaining points as status_deferred. This lets a host answer an interrupt.
      logical :: interruptible = .false.
   end type request
end module pyhyp_request
