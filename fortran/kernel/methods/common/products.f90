!> Pochhammer's symbol, factorials and whole powers, with a separate power of two.
module pyhyp_products_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, power_of_two
   use pyhyp_flag_VARIANT, only: flag, pick, when
   use pyhyp_bound_VARIANT, only: bound, choose, exponent_of, limited_range, nothing, to_bound, &
                                  operator(+), operator(*)
   use pyhyp_number_VARIANT, only: choose, magnitude, num, one, rescale, rounding, operator(+)
   use pyhyp_compensated_VARIANT, only: looseness, renormalized, times
   use pyhyp_ball_VARIANT, only: ball, exact, product_sensitivity, relative_error, unknown_unless
   use pyhyp_scaled_VARIANT, only: normalized, scaled
   implicit none (type, external)
   private
   public :: rising, rising_product, rising_change, changed, factorial, whole_power

   !> So many factors stay in range. So do as many squarings of a number below 2.
   integer, parameter, public :: run = 8

contains

   !> (x)_count = x (x+1) ... (x + count - 1).
   pure type(scaled) function rising(x, count)
      type(ball), intent(in) :: x
      real(dp), intent(in) :: count(lanes)
      rising = changed(rising_product(x%value, count), rising_change(x, count))
   end function rising

   !> Its value, as if that were exact.
   pure type(scaled) function rising_product(x, count)
      type(num), intent(in) :: x
      real(dp), intent(in) :: count(lanes)
      type(num) :: total
      real(dp) :: power(lanes)
      integer :: k

      total = one
      power = 0
      do k = 0, maxval(int(count)) - 1
         total = times(total, choose(when(k < count), x + real(k, dp), one))
         if (mod(k, run) == run - 1) call bring_to_one(total, power)
      end do
      rising_product = normalized(scaled(exact(renormalized(total)), power))
   end function rising_product

   !> Its relative error.
   pure type(bound) function rising_change(x, count)
      type(ball), intent(in) :: x
      real(dp), intent(in) :: count(lanes)
      rising_change = rounding(to_bound(looseness*count)) + product_sensitivity(x, count)
   end function rising_change

   !> n (n - stride) (n - 2 stride) ... while the factors are positive, for whole n up to 208000.
   !> It rounds less than a rising product of n factors, and that is left to the caller.
   pure type(scaled) function factorial(n, stride)
      real(dp), intent(in) :: n(lanes)
      integer, intent(in) :: stride
      type(num) :: total
      real(dp) :: power(lanes), top(lanes)
      integer :: k

      total = one
      power = 0
      top = n
      ! The product of three factors is an exact double.
      do k = 0, (maxval(int(n)) - 2)/(3*stride)
         total = times(total, max(top, 1.0_dp)*max(top - stride, 1.0_dp) &
                       *max(top - 2*stride, 1.0_dp))
         top = top - 3*stride
         if (mod(k, 2*run) == 2*run - 1) call bring_to_one(total, power)
      end do
      call bring_to_one(total, power)
      factorial = scaled(exact(total), power)
   end function factorial

   !> x with a further relative error.
   pure type(scaled) function changed(x, change) result(y)
      type(scaled), intent(in) :: x
      type(bound), intent(in) :: change
      y = x
      y%mantissa%size = magnitude(x%mantissa%value)
      y%mantissa%error = x%mantissa%error + y%mantissa%size*change
   end function changed

   !> base^n for whole n >= 0, by squaring, from the highest bit of n down.
   pure type(scaled) function whole_power(base, n) result(y)
      type(ball), intent(in) :: base
      real(dp), intent(in) :: n(lanes)
      type(scaled) :: factor
      type(num) :: total
      type(bound) :: change
      type(flag) :: is_set(lanes)
      real(dp) :: left(lanes), power(lanes), place
      integer :: bit

      factor = normalized(scaled(base, 0.0_dp))
      left = pick(when(n < infinity), n, 0.0_dp)
      total = one
      power = 0
      do bit = int(maxval(binary_exponent(left))), 0, -1
         place = power_of_two(real(bit, dp))
         is_set = when(left >= place)
         left = left - pick(is_set, place, 0.0_dp)
         total = renormalized(times(total, total))
         total = times(total, choose(is_set, factor%mantissa%value, one))
         power = 2*power + pick(is_set, factor%power, 0.0_dp)
         if (mod(bit, run) == 0) call bring_to_one(total, power)
      end do
      change = choose(when(n > 0), relative_error(base)*to_bound(n), nothing) &
               + rounding(to_bound(1.25_dp*looseness*max(n - 1, 0.0_dp)))
      y = changed(scaled(exact(total), power), unknown_unless(change, change*1.06_dp))
   end function whole_power

   !> Keeps x 2^power as it is.
   pure subroutine bring_to_one(x, power)
      type(num), intent(inout) :: x
      real(dp), intent(inout) :: power(lanes)
      real(dp) :: shift(lanes)

      if (.not. limited_range) return
      shift = exponent_of(magnitude(x))
      x = rescale(renormalized(x), -shift)
      power = power + shift
   end subroutine bring_to_one
end module pyhyp_products_VARIANT
