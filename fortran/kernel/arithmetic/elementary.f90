!> exp, log and sqrt at the precision of `num`.
module pyhyp_elementary_VARIANT
   use pyhyp_kinds, only: dp, ln2
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, when, operator(.and.)
   use pyhyp_seeds_VARIANT, only: argument, log_modulus, log_real, seed_root
   use pyhyp_bound_VARIANT, only: exponent_of, limited_range
   use pyhyp_number_VARIANT, only: approximate, bits, constant, inverse, is_complex, magnitude, &
                                   num, one, real_num, rescale, to_num, operator(+), operator(-), &
                                   operator(*)
   use pyhyp_constants_VARIANT, only: reduce_exponent
   implicit none (type, external)
   private
   public :: expm1_quotient, log1p_quotient, exponential, logarithm, square_root

   !> The largest |x| for expm1_quotient.
   real(dp), parameter, public :: expm1_reach = merge(0.86_dp, 0.35_dp, is_complex)
   !> The absolute error of a logarithm next to 1, in units of roundoff.
   real(dp), parameter, public :: log_floor = merge(0, 2, bits <= 53)

contains

   !> (e^x - 1)/x: Taylor's series at x/2^h, then h doublings.
   pure type(num) function expm1_quotient(x) result(total)
      type(num), intent(in) :: x
      ! An odd number. Factorials are exact doubles up to 22!.
      integer, parameter :: terms = merge(merge(17, 13, is_complex), 21, bits <= 53)
      integer, parameter :: halvings = max(0, ceiling((bits - log_gamma(terms + 2.0_dp)/ln2)/terms &
                                                      + log(expm1_reach)/ln2))
      real(dp), parameter :: power(lanes) = -halvings
      type(num) :: small, square, even, odd, excess
      real(dp) :: coefficient
      integer :: k

      small = x
      if (halvings > 0) small = rescale(x, power)
      ! Term k is x^(k-1)/k!. Even and odd ones apart halve the chain of dependent steps.
      square = small*small
      coefficient = terms
      odd = one
      even = one*coefficient
      do k = terms - 2, 3, -2
         coefficient = coefficient*(k + 1)
         odd = odd*square + coefficient
         coefficient = coefficient*k
         even = even*square + coefficient
      end do
      coefficient = 2*coefficient
      total = (odd*small + even)*small + coefficient
      total = total*inverse(constant(cmplx(coefficient, 0, dp)))
      ! Kept apart from the 1, the sum takes roundings that shrink with `small`. Otherwise those of
      ! hundreds of doublings would add up.
      if (halvings > 0) excess = total + (-1.0_dp)
      do k = 1, halvings
         excess = excess + total*total*small*0.5_dp
         total = excess + 1.0_dp
         small = small*2.0_dp
      end do
   end function expm1_quotient

   !> log(1 + x)/x for |x| <= 2^-zeros.
   pure type(num) function log1p_quotient(x, zeros) result(total)
      type(num), intent(in) :: x
      integer, intent(in) :: zeros
      integer :: k

      total = one*0.0_dp
      do k = (bits + zeros - 1)/zeros, 2, -1
         total = x*(inverse(constant(cmplx(k, 0, dp))) - total)
      end do
      total = one - total
   end function log1p_quotient

   !> e^x = value 2^power.
   pure subroutine exponential(x, value, power)
      type(num), intent(in) :: x
      type(num), intent(out) :: value
      real(dp), intent(out) :: power(lanes)
      type(num) :: rest, unit
      integer :: squarings, k

      call reduce_exponent(x, rest, unit, power, squarings)
      value = rest*expm1_quotient(rest) + 1.0_dp
      do k = 1, squarings
         value = value*value
      end do
      if (is_complex) value = value*unit
   end subroutine exponential

   !> The principal logarithm. The negative axis gets +pi, whatever the sign of its zero.
   pure type(num) function logarithm(x) result(y)
      type(num), intent(in) :: x
      type(pair) :: near, seed
      type(num) :: defect
      real(dp) :: power(lanes)
      integer :: zeros

      near = approximate(x)
      power = 0
      ! A real seed does its own scaling, except at the ends of the range.
      if (is_complex .or. .not. every(when(near%re > 1.0e-300_dp) &
                                      .and. when(near%re < 1.0e300_dp))) then
         power = exponent_of(magnitude(x))
         near = approximate(rescale(x, -power))
      end if
      if (.not. is_complex) then
         near%re = abs(near%re)
         seed = pair(log_real(near%re, power), 0.0_dp)
      else
         seed%re = log_modulus(near, power)
         seed%im = argument(near)
         near = approximate(x)
         seed%im = merge(-seed%im, seed%im, near%im < 0)
      end if
      y = to_num(seed)
      if (bits <= 53) return

      call exponential(-y, defect, power)
      ! In two halves, as 2^power alone may be out of range.
      defect = defect*rescale(rescale(x, aint(power/2)), power - aint(power/2)) + (-1.0_dp)
      zeros = 51
      if (.not. limited_range) zeros = max(1, -1 - int(maxval(exponent_of(magnitude(defect)))))
      y = y + defect*log1p_quotient(defect, min(zeros, bits))
   end function logarithm

   !> The principal root, for |x| from 1e-150 to 1e150.
   pure type(num) function square_root(x) result(y)
      type(num), intent(in) :: x
      integer, parameter :: steps = merge(0, ceiling(log(bits/51.0_dp)/ln2), bits <= 53)
      type(pair) :: seed
      integer :: k

      seed = approximate(x)
      if (is_complex) then
         y = to_num(seed_root(seed))
      else
         y = real_num(sqrt(seed%re))
      end if
      do k = 1, steps
         y = (y + x*inverse(y))*0.5_dp
      end do
   end function square_root
end module pyhyp_elementary_VARIANT
