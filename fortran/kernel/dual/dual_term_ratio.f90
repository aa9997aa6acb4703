!> The products of term_ratio.f90 for dual numbers, in less than half the steps of the general rule.
!>
!> A transformation leaves the parameters linear in a, b and c with whole coefficients. So their
!> partials are real doubles, and those of the variable are zero.
module pyhyp_term_ratio_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_base_bound_VARIANT, only: to_bound, operator(*)
   use pyhyp_base_number_VARIANT, only: base => num, approximate, choose, inverse, magnitude, &
                                        multiply_add, zero, operator(+), operator(*)
   use pyhyp_bound_VARIANT, only: bound
   use pyhyp_arithmetic_VARIANT, only: num
   implicit none (type, external)
   private
   public :: divisor_at, term_ratio

   !> The partials of its value are da, db and dc times the square of that value.
   type, public :: divisor
      type(base) :: value
      real(dp), dimension(lanes) :: da, db, dc
      type(bound) :: size
   end type divisor

   interface term_ratio
      module procedure of_one_factor, of_two_factors
   end interface term_ratio

contains

   pure function as_real(partial)
      type(base), intent(in) :: partial
      real(dp) :: as_real(lanes)
      type(pair) :: near
      near = approximate(partial)
      as_real = near%re
   end function as_real

   pure type(divisor) function divisor_at(c, n, last) result(below)
      type(num), intent(in) :: c
      real(dp), intent(in) :: n, last(lanes)

      below%value = choose(when(n < last), inverse((c%value + n)*(n + 1)), zero)
      below%da = -(n + 1)*as_real(c%da)
      below%db = -(n + 1)*as_real(c%db)
      below%dc = -(n + 1)*as_real(c%dc)
      below%size%value = magnitude(below%value)
      below%size%partials = below%size%value*below%size%value &
                            *to_bound(max(abs(below%da), abs(below%db), abs(below%dc)))
   end function divisor_at

   pure type(num) function of_one_factor(p, y, below) result(ratio)
      type(num), intent(in) :: p, y
      type(divisor), intent(in) :: below
      type(base) :: in_p, in_y, in_c

      in_p = y%value*below%value
      in_y = p%value*below%value
      ratio%value = p%value*in_p
      in_c = ratio%value*below%value
      ratio%da = multiply_add(in_y, y%da, in_p*as_real(p%da) + in_c*below%da)
      ratio%db = multiply_add(in_y, y%db, in_p*as_real(p%db) + in_c*below%db)
      ratio%dc = multiply_add(in_y, y%dc, in_p*as_real(p%dc) + in_c*below%dc)
   end function of_one_factor

   pure type(num) function of_two_factors(p, q, x, below) result(ratio)
      type(num), intent(in) :: p, q, x
      type(divisor), intent(in) :: below
      type(base) :: shared, in_p, in_q, in_c

      shared = x%value*below%value
      in_p = q%value*shared
      in_q = p%value*shared
      ratio%value = p%value*in_p
      in_c = ratio%value*below%value
      ratio%da = in_p*as_real(p%da) + in_q*as_real(q%da) + in_c*below%da
      ratio%db = in_p*as_real(p%db) + in_q*as_real(q%db) + in_c*below%db
      ratio%dc = in_p*as_real(p%dc) + in_q*as_real(q%dc) + in_c*below%dc
   end function of_two_factors
end module pyhyp_term_ratio_VARIANT
