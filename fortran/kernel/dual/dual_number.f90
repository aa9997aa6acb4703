!> Dual numbers over any base arithmetic: a value with its partials in a, b and c. See number.f90.
module pyhyp_arithmetic_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair, rough_modulus
   use pyhyp_flag_VARIANT, only: flag
   use pyhyp_base_bound_VARIANT, only: limited_range, to_base_bound => to_bound, operator(+), &
                                       operator(<=)
   use pyhyp_base_number_VARIANT, only: base => num, base_approximate => approximate, &
      base_inverse => inverse, base_magnitude => magnitude, base_one => one, &
      base_sum_error => sum_error, base_zero => zero, bits, choose, is_complex, rescale, &
      base_broadcast => broadcast, base_multiply_add => multiply_add, to_base => to_num, &
      base_real_part => real_part, operator(+), operator(-), operator(*)
   use pyhyp_bound_VARIANT, only: bound
   implicit none (type, external)
   private
   public :: to_num, approximate, add, add_scalar, negate, multiply, multiply_real, inverse
   public :: rescale_num, choose_num, magnitude, sum_error, bits, is_complex, lifted, composed
   public :: multiply_add, broadcast, real_part

   logical, parameter, public :: has_partials = .true.

   type, public :: num
      type(base) :: value, da, db, dc
   end type num

   type(num), parameter, public :: zero = num(base_zero, base_zero, base_zero, base_zero)
   type(num), parameter, public :: one = num(base_one, base_zero, base_zero, base_zero)

contains

   !> A number that does not depend on the parameters.
   pure type(num) function lifted(x)
      type(base), intent(in) :: x
      lifted = num(x, base_zero, base_zero, base_zero)
   end function lifted

   !> f(x) by the chain rule, from the value and slope of f.
   pure type(num) function composed(value, slope, x) result(z)
      type(base), intent(in) :: value, slope
      type(num), intent(in) :: x
      z%value = value
      z%da = slope*x%da
      z%db = slope*x%db
      z%dc = slope*x%dc
   end function composed

   pure type(num) function to_num(x)
      type(pair), intent(in) :: x
      to_num = lifted(to_base(x))
   end function to_num

   pure type(pair) function approximate(x)
      type(num), intent(in) :: x
      approximate = base_approximate(x%value)
   end function approximate

   pure type(num) function add(x, y) result(z)
      type(num), intent(in) :: x, y
      z%value = x%value + y%value
      z%da = x%da + y%da
      z%db = x%db + y%db
      z%dc = x%dc + y%dc
   end function add

   pure type(num) function add_scalar(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y
      z%value = x%value + y
      z%da = x%da
      z%db = x%db
      z%dc = x%dc
   end function add_scalar

   pure type(num) function negate(x) result(z)
      type(num), intent(in) :: x
      z%value = -x%value
      z%da = -x%da
      z%db = -x%db
      z%dc = -x%dc
   end function negate

   !> The partials are those in the real parts of the parameters.
   pure type(num) function real_part(x)
      type(num), intent(in) :: x
      real_part = num(base_real_part(x%value), base_real_part(x%da), base_real_part(x%db), &
                      base_real_part(x%dc))
   end function real_part

   pure type(num) function multiply(x, y) result(z)
      type(num), intent(in) :: x, y
      z%value = x%value*y%value
      z%da = base_multiply_add(x%value, y%da, x%da*y%value)
      z%db = base_multiply_add(x%value, y%db, x%db*y%value)
      z%dc = base_multiply_add(x%value, y%dc, x%dc*y%value)
   end function multiply

   pure type(num) function multiply_add(x, y, w) result(z)
      type(num), intent(in) :: x, y, w
      z%value = base_multiply_add(x%value, y%value, w%value)
      z%da = base_multiply_add(x%value, y%da, base_multiply_add(x%da, y%value, w%da))
      z%db = base_multiply_add(x%value, y%db, base_multiply_add(x%db, y%value, w%db))
      z%dc = base_multiply_add(x%value, y%dc, base_multiply_add(x%dc, y%value, w%dc))
   end function multiply_add

   pure type(num) function broadcast(x, lane) result(z)
      type(num), intent(in) :: x
      integer, intent(in) :: lane
      z = num(base_broadcast(x%value, lane), base_broadcast(x%da, lane), &
              base_broadcast(x%db, lane), base_broadcast(x%dc, lane))
   end function broadcast

   pure type(num) function multiply_real(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y(lanes)
      z%value = x%value*y
      z%da = x%da*y
      z%db = x%db*y
      z%dc = x%dc*y
   end function multiply_real

   pure type(num) function inverse(x)
      type(num), intent(in) :: x
      type(base) :: y
      y = base_inverse(x%value)
      inverse = composed(y, -(y*y), x)
   end function inverse

   pure type(num) function rescale_num(x, power) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: power(:)
      z%value = rescale(x%value, power)
      z%da = rescale(x%da, power)
      z%db = rescale(x%db, power)
      z%dc = rescale(x%dc, power)
   end function rescale_num

   pure type(num) function choose_num(first, x, y) result(z)
      type(flag), intent(in) :: first(:)
      type(num), intent(in) :: x, y
      z%value = choose(first, x%value, y%value)
      z%da = choose(first, x%da, y%da)
      z%db = choose(first, x%db, y%db)
      z%dc = choose(first, x%dc, y%dc)
   end function choose_num

   !> The bound on the partials may be half as large again, as it is never raised to a power.
   pure type(bound) function magnitude(x)
      type(num), intent(in) :: x
      type(pair) :: da, db, dc
      real(dp) :: largest(lanes)

      magnitude%value = base_magnitude(x%value)
      if (limited_range) then
         da = base_approximate(x%da)
         db = base_approximate(x%db)
         dc = base_approximate(x%dc)
         largest = max(abs(da%re), abs(db%re), abs(dc%re))
         if (is_complex) largest = rough_modulus(largest, max(abs(da%im), abs(db%im), abs(dc%im)))
         magnitude%partials = to_base_bound(largest)
      else
         associate (most => magnitude%partials)
            most = base_magnitude(x%da)
            most = choose(base_magnitude(x%db) <= most, most, base_magnitude(x%db))
            most = choose(base_magnitude(x%dc) <= most, most, base_magnitude(x%dc))
         end associate
      end if
   end function magnitude

   pure type(bound) function sum_error(x, y)
      type(num), intent(in) :: x, y
      sum_error%value = base_sum_error(x%value, y%value)
      sum_error%partials = base_sum_error(x%da, y%da) + base_sum_error(x%db, y%db) &
                           + base_sum_error(x%dc, y%dc)
   end function sum_error
end module pyhyp_arithmetic_VARIANT
