!> Magnitudes and error bounds of any size, in one lane: the interface of bound_plain.f90.
module pyhyp_bound_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, power_of_two
   use pyhyp_flag_VARIANT, only: flag, holds, when
   implicit none (type, external)
   private
   public :: operator(+), operator(*), operator(/), operator(<=)
   public :: to_bound, as_double, exponent_of, rescale, choose, normal_bound

   logical, parameter, public :: limited_range = .false.

   !> mantissa * 2^power. The mantissa is from 1 to 2, or else zero, infinite or NaN.
   type, public :: bound
      real(dp) :: mantissa, power
   end type bound

   type(bound), parameter, public :: nothing = bound(0.0_dp, -1.0e15_dp)
   type(bound), parameter, public :: underflow_floor = nothing
   type(bound), parameter, public :: varying_one = bound(1.0_dp, 0.0_dp)

   interface operator(+)
      module procedure add
   end interface operator(+)
   interface operator(*)
      module procedure multiply, multiply_scalar
   end interface operator(*)
   interface operator(/)
      module procedure divide
   end interface operator(/)
   interface operator(<=)
      module procedure at_most
   end interface operator(<=)
   interface rescale
      module procedure rescale_bound
   end interface rescale
   interface choose
      module procedure choose_bound
   end interface choose

contains

   pure type(bound) function normal_bound(mantissa, power) result(x)
      real(dp), intent(in) :: mantissa, power
      integer(i8), parameter :: unit = transfer(1.0_dp, 0_i8)
      integer(i8) :: pattern, field
      real(dp) :: shift

      pattern = transfer(mantissa, pattern)
      field = shiftr(pattern, 52)
      if (field > 0 .and. field < 2046) then
         x = bound(transfer(ior(ibits(pattern, 0, 52), unit), mantissa), power + (field - 1023))
      else if (mantissa <= 0) then
         x = nothing
      else
         shift = binary_exponent(mantissa)
         x = bound(mantissa*power_of_two(-shift), power + shift)
      end if
   end function normal_bound

   pure type(bound) function to_bound(x)
      real(dp), intent(in) :: x(lanes)
      to_bound = normal_bound(x(1), 0.0_dp)
   end function to_bound

   !> Never zero unless x is, for a large factor may follow.
   pure function as_double(x)
      type(bound), intent(in) :: x
      real(dp) :: as_double(lanes)
      as_double = x%mantissa*power_of_two(max(x%power, -1022.0_dp))
   end function as_double

   pure function exponent_of(x)
      type(bound), intent(in) :: x
      real(dp) :: exponent_of(lanes)
      exponent_of = merge(x%power, 0.0_dp, x%mantissa > 0)
   end function exponent_of

   pure type(bound) function add(x, y)
      type(bound), intent(in) :: x, y
      real(dp) :: gap
      gap = x%power - y%power
      if (gap >= 0) then
         add = normal_bound(x%mantissa + y%mantissa*power_of_two(max(-gap, -99.0_dp)), x%power)
      else
         add = normal_bound(y%mantissa + x%mantissa*power_of_two(max(gap, -99.0_dp)), y%power)
      end if
   end function add

   pure type(bound) function multiply(x, y)
      type(bound), intent(in) :: x, y
      multiply = normal_bound(x%mantissa*y%mantissa, x%power + y%power)
   end function multiply

   pure type(bound) function multiply_scalar(x, y)
      type(bound), intent(in) :: x
      real(dp), intent(in) :: y
      multiply_scalar = normal_bound(x%mantissa*y, x%power)
   end function multiply_scalar

   pure type(bound) function divide(x, y)
      type(bound), intent(in) :: x, y
      divide = nothing
      if (x%mantissa <= 0) return
      divide = normal_bound(x%mantissa/y%mantissa, x%power - y%power)
   end function divide

   pure function at_most(x, y)
      type(bound), intent(in) :: x, y
      type(flag) :: at_most(lanes)
      at_most = when(x%mantissa*power_of_two(min(max(x%power - y%power, -9.0_dp), 9.0_dp)) &
                     <= y%mantissa)
   end function at_most

   pure type(bound) function rescale_bound(x, power)
      type(bound), intent(in) :: x
      real(dp), intent(in) :: power(lanes)
      rescale_bound = normal_bound(x%mantissa, x%power + power(1))
   end function rescale_bound

   pure type(bound) function choose_bound(first, x, y)
      type(flag), intent(in) :: first(lanes)
      type(bound), intent(in) :: x, y
      choose_bound = merge(x, y, holds(first(1)))
   end function choose_bound
end module pyhyp_bound_VARIANT
