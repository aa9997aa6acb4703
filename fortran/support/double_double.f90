!> One complex double-double, for quantities whose rounding a later step would magnify.
!> The caller holds the floating-point state.
module pyhyp_double_double
   use pyhyp_kinds, only: dp, pi
   use pyhyp_bound_single_dd_complex, only: exponent_of
   use pyhyp_number_single_dd_complex, only: constant, inverse, magnitude, num, rescale, &
                                             operator(+), operator(-), operator(*)
   use pyhyp_constants_single_dd_complex, only: half_pi_low, stirling_base
   use pyhyp_elementary_single_dd_complex, only: expm1_quotient, expm1_reach, exponential, &
                                                 log1p_quotient, logarithm, square_root
   use pyhyp_ball_single_dd_complex, only: ball, exact
   use pyhyp_gamma_single_dd_complex, only: log_gamma_ratio, prepare_stirling, stirling_data
   implicit none (type, external)
   private
   public :: to_dd, to_double, low_part, dd_pi, sqrt, exp, log, log_gamma, expm1, log1p
   public :: operator(+), operator(-), operator(*), operator(/)

   type, public :: dd_complex
      private
      type(num) :: v
   end type dd_complex

   interface to_dd
      module procedure dd_from_real, dd_from_complex
   end interface to_dd
   interface operator(+)
      module procedure add, add_real
   end interface operator(+)
   interface operator(-)
      module procedure negate, subtract, subtract_real
   end interface operator(-)
   interface operator(*)
      module procedure multiply, multiply_real
   end interface operator(*)
   interface operator(/)
      module procedure divide, divide_real
   end interface operator(/)
   interface sqrt
      module procedure dd_sqrt
   end interface sqrt
   interface exp
      module procedure dd_exp
   end interface exp
   interface log
      module procedure dd_log
   end interface log
   interface log_gamma
      module procedure dd_log_gamma
   end interface log_gamma

contains

   elemental type(dd_complex) function dd_from_real(x)
      real(dp), intent(in) :: x
      dd_from_real%v = constant(cmplx(x, 0, dp))
   end function dd_from_real

   elemental type(dd_complex) function dd_from_complex(x)
      complex(dp), intent(in) :: x
      dd_from_complex%v = constant(x)
   end function dd_from_complex

   elemental complex(dp) function to_double(x)
      type(dd_complex), intent(in) :: x
      to_double = cmplx(x%v%re(1), x%v%im(1), dp)
   end function to_double

   !> x - to_double(x).
   elemental complex(dp) function low_part(x)
      type(dd_complex), intent(in) :: x
      low_part = cmplx(x%v%re_low(1), x%v%im_low(1), dp)
   end function low_part

   pure type(dd_complex) function dd_pi()
      dd_pi = to_dd(pi) + 2*half_pi_low
   end function dd_pi

   elemental type(dd_complex) function add(x, y)
      type(dd_complex), intent(in) :: x, y
      add%v = x%v + y%v
   end function add

   elemental type(dd_complex) function add_real(x, y)
      type(dd_complex), intent(in) :: x
      real(dp), intent(in) :: y
      add_real%v = x%v + y
   end function add_real

   elemental type(dd_complex) function negate(x)
      type(dd_complex), intent(in) :: x
      negate%v = -x%v
   end function negate

   elemental type(dd_complex) function subtract(x, y)
      type(dd_complex), intent(in) :: x, y
      subtract%v = x%v - y%v
   end function subtract

   elemental type(dd_complex) function subtract_real(x, y)
      type(dd_complex), intent(in) :: x
      real(dp), intent(in) :: y
      subtract_real%v = x%v + (-y)
   end function subtract_real

   elemental type(dd_complex) function multiply(x, y)
      type(dd_complex), intent(in) :: x, y
      multiply%v = x%v*y%v
   end function multiply

   elemental type(dd_complex) function multiply_real(x, y)
      type(dd_complex), intent(in) :: x
      real(dp), intent(in) :: y
      multiply_real%v = x%v*y
   end function multiply_real

   elemental type(dd_complex) function divide(x, y)
      type(dd_complex), intent(in) :: x, y
      real(dp) :: power(1)
      power = -exponent_of(magnitude(y%v))
      divide%v = rescale(x%v*inverse(rescale(y%v, power)), power)
   end function divide

   elemental type(dd_complex) function divide_real(x, y)
      type(dd_complex), intent(in) :: x
      real(dp), intent(in) :: y
      divide_real = x/to_dd(y)
   end function divide_real

   elemental type(dd_complex) function dd_sqrt(x) result(y)
      type(dd_complex), intent(in) :: x
      real(dp) :: power(1)
      y = x
      if (abs(x%v%re(1)) + abs(x%v%im(1)) <= 0) return
      power = aint(exponent_of(magnitude(x%v))/2)
      y%v = rescale(square_root(rescale(x%v, -2*power)), power)
   end function dd_sqrt

   elemental type(dd_complex) function dd_exp(x) result(y)
      type(dd_complex), intent(in) :: x
      real(dp) :: power(1)
      call exponential(x%v, y%v, power)
      ! In two halves, as 2^power alone may be out of range.
      power = min(max(power, -2000.0_dp), 2000.0_dp)
      y%v = rescale(rescale(y%v, aint(power/2)), power - aint(power/2))
   end function dd_exp

   elemental type(dd_complex) function dd_log(x)
      type(dd_complex), intent(in) :: x
      dd_log%v = logarithm(x%v)
   end function dd_log

   elemental type(dd_complex) function expm1(x)
      type(dd_complex), intent(in) :: x
      if (abs(to_double(x)) <= expm1_reach) then
         expm1%v = x%v*expm1_quotient(x%v)
      else
         expm1 = exp(x) - 1.0_dp
      end if
   end function expm1

   elemental type(dd_complex) function log1p(x)
      type(dd_complex), intent(in) :: x
      integer, parameter :: zeros = 20
      if (abs(to_double(x)) <= 2.0_dp**(-zeros)) then
         log1p%v = x%v*log1p_quotient(x%v, zeros)
      else
         log1p = log(x + 1.0_dp)
      end if
   end function log1p

   !> The branch that is analytic off the negative axis, and on it the limit from above:
   !>    log Gamma(x) = log(2 pi/(1 - e^(2 pi i x))) + i pi (x - 1/2) - log Gamma(1-x),   Im x >= 0.
   elemental type(dd_complex) function dd_log_gamma(x) result(y)
      type(dd_complex), intent(in) :: x
      type(dd_complex) :: i_pi, rest

      if (x%v%re(1) >= 0.5_dp) then
         y = right_log_gamma(x)
      else
         i_pi = dd_pi()*to_dd(cmplx(0, merge(-1, 1, x%v%im(1) < 0), dp))
         rest = x - anint(x%v%re(1))
         ! Far from the axis the exponential is nothing, and its argument too large to reduce.
         if (abs(x%v%im(1)) > 50) rest = to_dd(cmplx(0, sign(50.0_dp, x%v%im(1)), dp))
         y = i_pi*(x - 0.5_dp) - log(-expm1(i_pi*rest*2.0_dp)/(dd_pi()*2.0_dp)) &
             - right_log_gamma(-x + 1.0_dp)
      end if
   end function dd_log_gamma

   pure type(dd_complex) function right_log_gamma(x) result(y)
      type(dd_complex), intent(in) :: x
      type(stirling_data) :: data
      type(ball) :: ratio
      type(dd_complex) :: factors
      real(dp) :: angle
      integer :: count, k

      call prepare_stirling(data)
      count = 0
      if (x%v%re(1) < stirling_base .and. abs(x%v%im(1)) < 1.0e15_dp) then
         count = stirling_base - nint(x%v%re(1))
      end if
      ratio = log_gamma_ratio(data, exact(x%v + real(count - stirling_base, dp)))
      factors%v = data%rgamma%value
      angle = 0
      do k = 0, count - 1
         factors = factors*(x + real(k, dp))
         angle = angle + atan2(x%v%im(1), x%v%re(1) + k)
      end do
      factors = log(factors)
      y = dd_complex(ratio%value) - factors &
          - dd_pi()*to_dd(cmplx(0, 2*anint((angle - factors%v%im(1))/(2*pi)), dp))
   end function right_log_gamma
end module pyhyp_double_double
