!> Magnitudes and error bounds within the range of a double.
module pyhyp_bound_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, power_of_two
   use pyhyp_flag_VARIANT, only: flag, pick, when
   implicit none (type, external)
   private
   public :: operator(+), operator(*), operator(/), operator(<=)
   public :: to_bound, as_double, exponent_of, rescale, choose

   logical, parameter, public :: limited_range = .true.

   type, public :: bound
      real(dp) :: v(lanes)
   end type bound

   type(bound), parameter, public :: nothing = bound(0.0_dp), varying_one = bound(1.0_dp)
   !> Added to a term's bound, so that what underflow takes from the term is on record.
   type(bound), parameter, public :: underflow_floor = bound(2.0_dp**(-860))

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

   pure type(bound) function to_bound(x)
      real(dp), intent(in) :: x(:)
      to_bound%v = x
   end function to_bound

   pure function as_double(x)
      type(bound), intent(in) :: x
      real(dp) :: as_double(lanes)
      as_double = x%v
   end function as_double

   pure function exponent_of(x)
      type(bound), intent(in) :: x
      real(dp) :: exponent_of(lanes)
      exponent_of = binary_exponent(x%v)
   end function exponent_of

   pure type(bound) function add(x, y)
      type(bound), intent(in) :: x, y
      add%v = x%v + y%v
   end function add

   pure type(bound) function multiply(x, y)
      type(bound), intent(in) :: x, y
      multiply%v = x%v*y%v
   end function multiply

   pure type(bound) function multiply_scalar(x, y)
      type(bound), intent(in) :: x
      real(dp), intent(in) :: y
      multiply_scalar%v = x%v*y
   end function multiply_scalar

   !> Zero over anything is zero: an exact zero has no relative error.
   pure type(bound) function divide(x, y)
      type(bound), intent(in) :: x, y
      divide%v = x%v/merge(1.0_dp, y%v, x%v <= 0)
   end function divide

   pure function at_most(x, y)
      type(bound), intent(in) :: x, y
      type(flag) :: at_most(lanes)
      at_most = when(x%v <= y%v)
   end function at_most

   pure type(bound) function rescale_bound(x, power)
      type(bound), intent(in) :: x
      real(dp), intent(in) :: power(:)
      rescale_bound%v = x%v*power_of_two(power)
   end function rescale_bound

   pure type(bound) function choose_bound(first, x, y)
      type(flag), intent(in) :: first(:)
      type(bound), intent(in) :: x, y
      choose_bound%v = pick(first, x%v, y%v)
   end function choose_bound
end module pyhyp_bound_VARIANT
