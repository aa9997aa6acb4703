!> The ratio of two terms of a series: factors linear in n and a power of x, over (c+n)(n+1).
!> Dual numbers have gradient/dual_term_ratio.f90 in the place of this file.
module pyhyp_term_ratio_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_bound_VARIANT, only: bound
   use pyhyp_number_VARIANT, only: choose, inverse, magnitude, num, zero, operator(+), operator(*)
   implicit none (type, external)
   private
   public :: divisor_at, term_ratio

   !> 1/((c+n)(n+1))
   type, public :: divisor
      type(num) :: value
      type(bound) :: size
   end type divisor

   interface term_ratio
      module procedure of_one_factor, of_two_factors
   end interface term_ratio

contains

   !> Zero from term `last` on, which ends a lane's series.
   pure type(divisor) function divisor_at(c, n, last) result(below)
      type(num), intent(in) :: c
      real(dp), intent(in) :: n, last(lanes)
      below%value = choose(when(n < last), inverse((c + n)*(n + 1)), zero)
      below%size = magnitude(below%value)
   end function divisor_at

   !> p is linear in the parameters, and y is any number.
   pure type(num) function of_one_factor(p, y, below) result(ratio)
      type(num), intent(in) :: p, y
      type(divisor), intent(in) :: below
      ratio = p*y*below%value
   end function of_one_factor

   !> p and q are linear in the parameters, and x does not depend on them.
   pure type(num) function of_two_factors(p, q, x, below) result(ratio)
      type(num), intent(in) :: p, q, x
      type(divisor), intent(in) :: below
      ratio = p*q*x*below%value
   end function of_two_factors
end module pyhyp_term_ratio_VARIANT
