!> A bound on a dual number: one on its value, and one on the largest of its three partials.
!>
!> Sums, products and quotients follow the rules of differentiation with every sign positive. So a
!> formula that bounds the error of a value bounds that of its partials too.
module pyhyp_bound_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: flag, operator(.and.), operator(.not.), operator(.or.)
   use pyhyp_base_bound_VARIANT, only: base_bound => bound, base_choose => choose, &
      base_double => as_double, base_exponent => exponent_of, base_floor => underflow_floor, &
      base_nothing => nothing, base_one => varying_one, base_rescale => rescale, limited_range, &
      to_base_bound => to_bound, operator(+), operator(*), operator(/), operator(<=)
   implicit none (type, external)
   private
   public :: operator(+), operator(*), operator(/), operator(<=)
   public :: limited_range, to_bound, as_double, exponent_of, rescale, choose

   type, public :: bound
      type(base_bound) :: value, partials
   end type bound

   type(bound), parameter, public :: nothing = bound(base_nothing, base_nothing)
   type(bound), parameter, public :: underflow_floor = bound(base_floor, base_floor)
   !> On a factor of size 1 that depends on the parameters.
   type(bound), parameter, public :: varying_one = bound(base_one, base_one)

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
      to_bound = bound(to_base_bound(x), base_nothing)
   end function to_bound

   !> That of the value. The partials show only if the value is zero, or they are not finite.
   pure function as_double(x)
      type(bound), intent(in) :: x
      real(dp) :: as_double(lanes)
      as_double = base_double(x%value + x%partials*2.0_dp**(-100))
   end function as_double

   pure function exponent_of(x)
      type(bound), intent(in) :: x
      real(dp) :: exponent_of(lanes)
      exponent_of = base_exponent(x%value + x%partials)
   end function exponent_of

   pure type(bound) function add(x, y) result(z)
      type(bound), intent(in) :: x, y
      z%value = x%value + y%value
      z%partials = x%partials + y%partials
   end function add

   pure type(bound) function multiply(x, y) result(z)
      type(bound), intent(in) :: x, y
      z%value = x%value*y%value
      z%partials = x%value*y%partials + x%partials*y%value
   end function multiply

   pure type(bound) function multiply_scalar(x, y) result(z)
      type(bound), intent(in) :: x
      real(dp), intent(in) :: y
      z%value = x%value*y
      z%partials = x%partials*y
   end function multiply_scalar

   !> x is bounded over a neighbourhood of the parameters. A zero of x then cannot hide a zero of y,
   !> which it cancels in the value and not in the partials: a = c, beside a pole of the series.
   pure type(bound) function divide(x, y) result(z)
      type(bound), intent(in) :: x, y
      real(dp), parameter :: radius = 0.125_dp
      z%value = (x%value + x%partials*radius)/y%value
      z%partials = (x%partials + z%value*y%partials)/y%value
   end function divide

   !> A positive constant is a limit on the value alone.
   pure function at_most(x, y)
      type(bound), intent(in) :: x, y
      type(flag) :: at_most(lanes)
      at_most = (x%value <= y%value) .and. ((x%partials <= y%partials) .or. &
                ((y%partials <= base_nothing) .and. .not. (y%value <= base_nothing)))
   end function at_most

   pure type(bound) function rescale_bound(x, power) result(z)
      type(bound), intent(in) :: x
      real(dp), intent(in) :: power(:)
      z%value = base_rescale(x%value, power)
      z%partials = base_rescale(x%partials, power)
   end function rescale_bound

   pure type(bound) function choose_bound(first, x, y) result(z)
      type(flag), intent(in) :: first(:)
      type(bound), intent(in) :: x, y
      z%value = base_choose(first, x%value, y%value)
      z%partials = base_choose(first, x%partials, y%partials)
   end function choose_bound
end module pyhyp_bound_VARIANT
