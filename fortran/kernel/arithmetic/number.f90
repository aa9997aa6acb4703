!> The operators of `num`, the number type in which every method is written.
!>
!> One of the number_*.f90 files supplies the type and these procedures, lane by lane:
!>    bits          the unit roundoff u is 2^-bits
!>    to_num        from doubles, exactly;   approximate: back to doubles
!>    inverse       1/x for |x| from 1e-150 to 1e150
!>    rescale       x 2^power;               choose: the intrinsic merge
!>    multiply_add  x y + w;                 broadcast: one lane of x in all lanes
!>    multiply_real x times a real double of each lane's own
!>    magnitude     from |x| to 2.4% above it
!>    sum_error     a bound on the rounding of x + y, which is zero when the sum is exact
module pyhyp_number_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_bound_VARIANT, only: bound, choose, rescale
   use pyhyp_arithmetic_VARIANT, only: add, add_scalar, approximate, bits, broadcast, choose_num, &
                                       has_partials, inverse, is_complex, magnitude, multiply, &
                                       multiply_add, multiply_real, negate, num, one, &
                                       real_part, rescale_num, sum_error, to_num, zero
   implicit none (type, external)
   private
   public :: num, bits, is_complex, zero, one, operator(+), operator(-), operator(*)
   public :: to_num, real_num, constant, from_parts, approximate, inverse, rescale, choose
   public :: multiply_add, broadcast, magnitude, sum_error, rounding, has_partials, real_part

   interface operator(+)
      module procedure add, add_scalar
   end interface operator(+)
   interface operator(-)
      module procedure negate, subtract
   end interface operator(-)
   interface operator(*)
      module procedure multiply, multiply_real, multiply_scalar
   end interface operator(*)
   interface rescale
      module procedure rescale_num
   end interface rescale
   interface choose
      module procedure choose_num
   end interface choose

contains

   pure type(num) function subtract(x, y)
      type(num), intent(in) :: x, y
      subtract = add(x, negate(y))
   end function subtract

   pure type(num) function multiply_scalar(x, y)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      real(dp) :: each(lanes)
      each = y
      multiply_scalar = multiply_real(x, each)
   end function multiply_scalar

   pure type(num) function real_num(x)
      real(dp), intent(in) :: x(:)
      real_num = to_num(pair(x, 0.0_dp))
   end function real_num

   !> The same double in every lane.
   pure type(num) function constant(x)
      complex(dp), intent(in) :: x
      constant = to_num(pair(x%re, x%im))
   end function constant

   !> The same double-double in every lane, or its high part if that is all that fits.
   pure type(num) function from_parts(high, low)
      complex(dp), intent(in) :: high, low
      from_parts = constant(high)
      if (bits > 53) from_parts = from_parts + constant(low)
   end function from_parts

   !> u times a magnitude.
   pure type(bound) function rounding(x)
      type(bound), intent(in) :: x
      real(dp), parameter :: power(lanes) = -bits
      rounding = rescale(x, power)
   end function rounding
end module pyhyp_number_VARIANT
