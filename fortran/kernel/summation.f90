!> What all series share: their request, and the test for their end.
!>
!> A sum ends only when the ratio of *all* later terms is bounded below 1, because terms can
!> become tiny and then grow again.
module pyhyp_summation_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_outcome, only: effort
   use pyhyp_route, only: endless
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, flag, pick, when
   use pyhyp_bound_VARIANT, only: as_double, bound, limited_range, operator(+), operator(*), &
                                  operator(/)
   use pyhyp_number_VARIANT, only: approximate, bits, is_complex, magnitude, num, rounding, &
                                   operator(-)
   use pyhyp_ball_VARIANT, only: ball, distance_to_pole, plain_bound
   implicit none (type, external)
   private
   public :: negligible, ratio_limit, product_limit, record

   !> The point at which to sum, and what the summing has cost and found.
   type, public :: summation
      type(ball) :: x
      type(effort) :: limits
      real(dp) :: terms(lanes) = 0
      !> If positive, x is 1 and the series is wanted as coefficients, good for |x| <= reach.
      real(dp) :: reach = 0
      type(num), allocatable :: coefficient(:)
      integer :: recorded = 0  !! the last coefficient
   end type summation

   ! Convergence is tested after this many terms at a time.
   integer, parameter, public :: stride = 4
   !> Only this instance is given a reach. The others leave its steps out of their loops.
   logical, parameter, public :: makes_tables = lanes == 1 .and. bits > 53 .and. limited_range

contains

   !> The size below which a tail is lost in the sum's goal or in its rounding.
   pure type(bound) function negligible(at, total, mass)
      type(summation), intent(in) :: at
      type(num), intent(in) :: total
      type(bound), intent(in) :: mass
      if (makes_tables .and. at%reach > 0) then
         negligible = plain_bound(at%limits%goal) + rounding(mass)
      else
         negligible = magnitude(total)*at%limits%goal + rounding(magnitude(total) + mass)*0.25_dp
      end if
   end function negligible

   !> A bound on |p + k|/|c + k| for all k >= 0.
   pure function ratio_limit(p, c) result(limit)
      type(num), intent(in) :: p, c
      real(dp) :: limit(lanes), crude(lanes)
      real(dp), parameter :: forever(lanes) = endless
      type(pair) :: top, bottom
      type(flag) :: sharp(lanes)

      top = approximate(p)
      bottom = approximate(c)
      ! Both squared moduli are quadratics in k: compare them coefficient by coefficient.
      if (is_complex) then
         limit = max(1.0_dp, top%re/bottom%re, &
                     (top%re**2 + top%im**2)/(bottom%re**2 + bottom%im**2))
         limit = sqrt(limit)
      else
         limit = max(1.0_dp, abs(top%re)/bottom%re)
      end if
      ! That needs Re c > 0, and is poor beside the imaginary axis.
      sharp = when(bottom%re > 0.1_dp + abs(bottom%im))
      if (every(sharp)) return
      crude = 1 + 1.03_dp*as_double(magnitude(p - c)/distance_to_pole(c, forever))
      limit = pick(sharp, limit, merge(min(limit, crude), crude, bottom%re > 0.1_dp))
   end function ratio_limit

   !> A bound on |p + k| |q + k|/(|c + k| |d + k|) for all k >= 0.
   pure function product_limit(p, q, c, d) result(limit)
      type(num), intent(in) :: p, q, c, d
      real(dp) :: limit(lanes)
      limit = min(ratio_limit(p, c)*ratio_limit(q, d), ratio_limit(p, d)*ratio_limit(q, c))
   end function product_limit

   pure subroutine record(at, n, term)
      type(summation), intent(inout) :: at
      integer, intent(in) :: n
      type(num), intent(in) :: term
      if (.not. (makes_tables .and. at%reach > 0)) return
      at%coefficient(n) = term
      at%recorded = n
   end subroutine record
end module pyhyp_summation_VARIANT
