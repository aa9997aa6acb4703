!> The operations of compensated.f90 for real double-doubles.
module pyhyp_compensated_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, rounding_of_sum
   use pyhyp_exact_product_VARIANT, only: multiply_add
   use pyhyp_dd_steps_VARIANT, only: remainder, rounding_of_product
   use pyhyp_bound_VARIANT, only: bound
   use pyhyp_number_VARIANT, only: num
   implicit none (type, external)
   private
   public :: times, times_plus, renormalized, extent

   real(dp), parameter, public :: looseness = 4

   interface times
      module procedure times_num, times_real
   end interface times

contains

   pure type(num) function times_num(x, y) result(z)
      type(num), intent(in) :: x, y
      z%high = x%high*y%high
      z%low = remainder(x%high, x%low, y%high, y%low)
   end function times_num

   pure type(num) function times_real(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y(lanes)
      z%high = x%high*y
      z%low = multiply_add(x%low, y, rounding_of_product(x%high, y))
   end function times_real

   !> x y + w.
   pure type(num) function times_plus(x, y, w) result(z)
      type(num), intent(in) :: x, y, w
      z%high = x%high*y%high + w%high
      z%low = remainder(x%high, x%low, y%high, y%low) &
              + (rounding_of_sum(x%high*y%high, w%high) + w%low)
   end function times_plus

   !> Exactly the same number, fit for the ordinary operations.
   pure type(num) function renormalized(x) result(z)
      type(num), intent(in) :: x
      z%high = x%high + x%low
      z%low = rounding_of_sum(x%high, x%low)
   end function renormalized

   !> What takes the place of |x| in the rounding of a product. The low part is a plain double.
   pure type(bound) function extent(x)
      type(num), intent(in) :: x
      extent%v = multiply_add(abs(x%low), 2.0_dp**50, abs(x%high))
   end function extent
end module pyhyp_compensated_VARIANT
