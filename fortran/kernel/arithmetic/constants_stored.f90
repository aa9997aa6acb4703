!> What exp and the gamma function need in the way of constants, for doubles and double-doubles.
module pyhyp_constants_VARIANT
   use pyhyp_kinds, only: dp, ln2, ln2_low, pi
   use pyhyp_lanes_VARIANT, only: lanes, nearest_integer, pair
   use pyhyp_number_VARIANT, only: approximate, bits, constant, is_complex, num, real_num, to_num, &
                                   operator(+), operator(-), operator(*)
   implicit none (type, external)
   private
   public :: log_of_two, reduce_exponent, stirling_coefficients

   !> That many terms of Stirling's series reach the unit roundoff from Re w = stirling_base - 1/2.
   integer, parameter, public :: stirling_base = merge(8, 16, bits <= 53)
   integer, parameter, public :: stirling_terms = merge(9, 18, bits <= 53)

   real(dp), parameter, public :: half_pi_low = 6.123233995736766e-17_dp

   !> B(2k)/(2k (2k-1)), each as the sum of two doubles.
   real(dp), parameter :: stirling(2, 18) = reshape([ &
      0.08333333333333333_dp, 4.625929269271485e-18_dp, &
      -0.002777777777777778_dp, 1.0601087908747154e-19_dp, &
      0.0007936507936507937_dp, 6.883823317368282e-22_dp, &
      -0.0005952380952380953_dp, 5.36938218754726e-20_dp, &
      0.0008417508417508417_dp, 3.6870174889237694e-20_dp, &
      -0.0019175269175269176_dp, 1.0675702776872475e-19_dp, &
      0.00641025641025641_dp, 2.2240044563805217e-19_dp, &
      -0.029550653594771242_dp, 4.861760957508855e-19_dp, &
      0.17964437236883057_dp, -6.401600482710946e-19_dp, &
      -1.3924322169059011_dp, 1.5837056989230303e-17_dp, &
      13.402864044168393_dp, -6.154114101993966e-16_dp, &
      -156.84828462600203_dp, 9.391823141715389e-15_dp, &
      2193.1033333333335_dp, -1.3339255626002948e-13_dp, &
      -36108.77125372499_dp, 5.897583353514365e-13_dp, &
      691472.268851313_dp, 2.5585296305158e-11_dp, &
      -15238221.539407415_dp, -8.76774522490625e-10_dp, &
      382900751.39141417_dp, -2.4082684757733585e-08_dp, &
      -10882266035.784391_dp, 3.141830930219749e-07_dp], [2, 18])

contains

   pure type(num) function log_of_two()
      log_of_two = constant(cmplx(ln2, 0, dp)) + ln2_low
   end function log_of_two

   !> e^x = unit 2^power (e^rest)^(2^squarings), with |Re rest| <= ln(2)/2 and |Im rest| <= pi/4.
   !> Only a complex arithmetic gets the unit.
   pure subroutine reduce_exponent(x, rest, unit, power, squarings)
      type(num), intent(in) :: x
      type(num), intent(out) :: rest, unit
      real(dp), intent(out) :: power(lanes)
      integer, intent(out) :: squarings
      ! Multiples of the heads must be exact, so doubles get short ones.
      real(dp), parameter :: periods(2) = [ln2, pi/2]
      real(dp), parameter :: head(2) = merge(anint(periods*2**26)/2**26, periods, bits <= 53)
      real(dp), parameter :: low(2) = (periods - head) + [ln2_low, half_pi_low]
      type(pair) :: near
      real(dp) :: turns(lanes)

      near = approximate(x)
      power = nearest_integer(near%re*(1/ln2))
      turns = nearest_integer(near%im*(2/pi))
      rest = x - real_num(power)*head(1)
      if (is_complex) rest = rest - to_num(pair(0.0_dp, turns))*head(2)
      rest = rest - to_num(pair(power*low(1), turns*low(2)))
      squarings = 0
      if (.not. is_complex) return
      turns = turns - 4*nearest_integer(turns/4)
      unit = to_num(pair(1 - abs(turns), turns*(2 - abs(turns))))
   end subroutine reduce_exponent

   pure subroutine stirling_coefficients(coefficient)
      type(num), intent(out) :: coefficient(stirling_terms)
      integer :: k
      do k = 1, stirling_terms
         coefficient(k) = constant(cmplx(stirling(1, k), 0, dp)) + stirling(2, k)
      end do
   end subroutine stirling_coefficients
end module pyhyp_constants_VARIANT
