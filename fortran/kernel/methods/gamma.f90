!> 1/Gamma and its difference quotient, at any precision.
!>
!> The argument is shifted right until Stirling's series holds. Only the ratio to Gamma(N) at the
!> whole number N = stirling_base is taken from the series, which keeps the exponent small and needs
!> no pi. With no reflection, the poles of Gamma are the zeros of a plain product.
module pyhyp_gamma_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_bound_VARIANT, only: bound, exponent_of, limited_range, to_bound, varying_one, &
                                  operator(+), operator(*)
   use pyhyp_number_VARIANT, only: choose, has_partials, inverse, magnitude, num, one, rescale, &
                                   rounding, zero, operator(+), operator(-), operator(*)
   use pyhyp_constants_VARIANT, only: stirling_base, stirling_coefficients, stirling_terms
   use pyhyp_elementary_VARIANT, only: log1p_quotient, log_floor, logarithm
   use pyhyp_ball_VARIANT, only: as_exponent, ball, choose, exact, inexact, nearest_whole, &
                                 plain_bound, product_sensitivity, rescale, unknown_unless, whole, &
                                 operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: exp, exp_quotient, normalized, scaled, operator(+), &
                                   operator(-), operator(*), operator(/)
   use pyhyp_products_VARIANT, only: changed, rising, rising_change, rising_product, run
   implicit none (type, external)
   private
   public :: prepare_stirling, rising, log_gamma_ratio, rgamma, rgamma_step, reversed, operator(*)
   public :: factors_of_gamma, gamma_quotient, changed, tail, tail_slope

   !> What all gamma functions of one precision share.
   type, public :: stirling_data
      type(num), allocatable :: coefficient(:)  !! too many for the stack, on the higher rungs
      type(num) :: tail       !! the series at N
      type(num) :: log_base   !! log N - 1
      type(ball) :: rgamma    !! 1/Gamma(N)
   end type stirling_data

   !> Gamma(x) = Gamma(N) e^growth/(x)_count.
   type, public :: gamma_factors
      type(ball) :: growth
      type(scaled) :: rising  !! without its error
      type(bound) :: change   !! which is this fraction of it
      real(dp) :: count(lanes)
   end type gamma_factors

   !> Two values of a function a small step eps apart, and slope = (first - second)/eps.
   type, public :: step
      type(scaled) :: first, second, slope
   end type step

   !> 1/Gamma
   interface rgamma
      module procedure rgamma_of_ball, rgamma_of_factors
   end interface rgamma
   interface operator(*)
      module procedure multiply_steps
   end interface operator(*)

   !> From a c or a log Gamma(c) of this size, Gamma(c) at infinity is taken with an offset.
   real(dp), parameter, public :: offset_size = 1.0e12_dp

   real(dp), parameter :: base = stirling_base

contains

   pure subroutine prepare_stirling(data)
      type(stirling_data), intent(out) :: data
      type(num) :: factorial
      integer :: k

      allocate (data%coefficient(stirling_terms))
      call stirling_coefficients(data%coefficient)
      data%tail = tail(data, one*(1/base))
      data%log_base = logarithm(one*base) + (-1.0_dp)
      factorial = one
      do k = 2, stirling_base - 1
         factorial = factorial*real(k, dp)
      end do
      data%rgamma = exact(inverse(factorial))
      data%rgamma%error = rounding(data%rgamma%size)*merge(1.0_dp, base, limited_range)
   end subroutine prepare_stirling

   !> The terms of Stirling's series that fall with w = 1/v.
   pure type(num) function tail(data, v)
      type(stirling_data), intent(in) :: data
      type(num), intent(in) :: v
      type(num) :: square
      integer :: k

      square = v*v
      tail = data%coefficient(stirling_terms)
      do k = stirling_terms - 1, 1, -1
         tail = tail*square + data%coefficient(k)
      end do
      tail = tail*v
   end function tail

   !> (tail(v1) - tail(v0))/(v1 - v0), by Horner's rule on the difference.
   pure type(num) function tail_slope(data, v0, v1)
      type(stirling_data), intent(in) :: data
      type(num), intent(in) :: v0, v1
      type(num) :: square0, square1, value, slope
      integer :: k

      square0 = v0*v0
      square1 = v1*v1
      value = data%coefficient(stirling_terms)
      slope = zero
      do k = stirling_terms - 1, 1, -1
         slope = slope*square0 + value
         value = value*square1 + data%coefficient(k)
      end do
      tail_slope = value + v0*(v0 + v1)*slope
   end function tail_slope

   !> log Gamma(N + d) - log Gamma(N), for Re d >= -1/2.
   pure type(ball) function log_gamma_ratio(data, d) result(ratio)
      type(stirling_data), intent(in) :: data
      type(ball), intent(in) :: d
      type(num) :: w, v, growth, main, linear

      w = d%value + base
      v = inverse(w)
      ! The second term restores what rounding took from d in forming w.
      growth = logarithm(w*(1/base)) + (d%value - (w + (-base)))*v
      main = (w + (-0.5_dp))*growth
      linear = d%value*data%log_base
      ratio = inexact(main + (linear + (tail(data, v) - data%tail)), &
                      rounding(magnitude(main)*4.5_dp + magnitude(linear)*3.5_dp &
                               + magnitude(w)*log_floor + plain_bound(0.5_dp)) &
                      + d%error*(magnitude(growth) + plain_bound(log(base) + 0.1_dp)))
   end function log_gamma_ratio

   !> 1/Gamma(N + d), from that logarithm.
   pure type(scaled) function rgamma_from_base(data, growth, offset)
      type(stirling_data), intent(in) :: data
      type(ball), intent(in) :: growth
      type(ball), intent(in), optional :: offset
      type(ball) :: exponent

      exponent = -growth
      if (.not. limited_range .and. present(offset)) exponent = exponent + offset
      rgamma_from_base = exp(as_exponent(exponent))*data%rgamma
   end function rgamma_from_base

   !> The steps that take Re x to N - 1/2 or beyond. No caller can afford 1e9 of them.
   pure function steps_to_base(x) result(count)
      type(ball), intent(in) :: x
      real(dp) :: count(lanes)
      count = base - nearest_whole(x%value)
      count = merge(count, 0.0_dp, count > 0 .and. count < 1.0e9_dp)
   end function steps_to_base

   pure type(gamma_factors) function factors_of_gamma(data, x) result(y)
      type(stirling_data), intent(in) :: data
      type(ball), intent(in) :: x
      y%count = steps_to_base(x)
      y%growth = log_gamma_ratio(data, x + whole(y%count - base))
      y%rising = rising_product(x%value, y%count)
      y%change = rising_change(x, y%count)
   end function factors_of_gamma

   pure type(scaled) function rgamma_of_ball(data, x)
      type(stirling_data), intent(in) :: data
      type(ball), intent(in) :: x
      rgamma_of_ball = rgamma_of_factors(data, factors_of_gamma(data, x))
   end function rgamma_of_ball

   !> With limbs it is times e^offset, for a quotient of two that no exponent can hold.
   pure type(scaled) function rgamma_of_factors(data, x, offset)
      type(stirling_data), intent(in) :: data
      type(gamma_factors), intent(in) :: x
      type(ball), intent(in), optional :: offset
      rgamma_of_factors = rgamma_from_base(data, x%growth, offset)*changed(x%rising, x%change)
   end function rgamma_of_factors

   !> Gamma(x) Gamma(y)/(Gamma(u) Gamma(v)), with one exponential. x should be the closer to u.
   !>
   !> The partials of the factors mostly cancel. A relative error of one factor is in the value and
   !> the partials alike, so it is charged to what is left of them.
   pure type(scaled) function gamma_quotient(x, y, u, v) result(quotient)
      type(gamma_factors), intent(in) :: x, y, u, v
      type(bound) :: change

      quotient = u%rising*v%rising/(x%rising*y%rising)
      associate (error => quotient%mantissa%error, uncancelled => quotient%mantissa%size)
         ! The partials have roundings of their own.
         if (has_partials) error = error + uncancelled*varying_one &
                                   *rounding(to_bound(max(x%count, y%count, u%count, v%count)))
      end associate
      change = x%change + y%change + u%change + v%change
      quotient = changed(quotient, unknown_unless(change, change*1.06_dp))
      quotient = normalized(quotient*exp(as_exponent((x%growth - u%growth) &
                                                     + (y%growth - v%growth))))
   end function gamma_quotient

   !> 1/Gamma at x and at x + eps, for |eps| <= 0.15. The slope is the G of Michel and Stoitsov.
   pure type(step) function rgamma_step(data, x, eps, offset) result(y)
      type(stirling_data), intent(in) :: data
      type(ball), intent(in) :: x, eps
      type(ball), intent(in), optional :: offset  !! as in rgamma_of_factors
      type(ball) :: d, digamma
      type(num) :: w, v0, v1, log_w
      real(dp) :: count(lanes)

      count = steps_to_base(x)
      d = x + whole(count - base)
      w = d%value + base
      v0 = inverse(w)
      v1 = inverse(w + eps%value)
      log_w = logarithm(w + eps%value)
      ! The difference quotient of log Gamma from w to w + eps.
      digamma = inexact(log_w + (((w + (-0.5_dp))*v0*log1p_quotient(eps%value*v0, 5) + (-1.0_dp)) &
                                 - v0*v1*tail_slope(data, v0, v1)), &
                        rounding(magnitude(log_w)*3.0_dp + plain_bound(4.0_dp)) &
                        + (d%error + eps%error)*0.15_dp)
      y%first = rgamma_from_base(data, log_gamma_ratio(data, d), offset)
      y%second = y%first*exp(-(eps*digamma))
      y%slope = y%first*exp_quotient(digamma, -eps)
      y = y*rising_step(x, eps, count)
   end function rgamma_step

   !> (x)_count and (x + eps)_count. The slope is minus the P of Michel and Stoitsov.
   pure type(step) function rising_step(x, eps, count) result(y)
      type(ball), intent(in) :: x, eps
      real(dp), intent(in) :: count(lanes)
      type(ball) :: first, second, slope, factor, other
      real(dp) :: power(lanes), shift(lanes)
      integer :: k

      first = exact(one)
      second = first
      slope = exact(zero)
      power = 0
      do k = 0, maxval(int(count)) - 1
         factor = x + real(k, dp)
         other = factor + eps
         slope = choose(when(k < count), slope*other - first, slope)
         first = choose(when(k < count), first*factor, first)
         second = choose(when(k < count), second*other, second)
         if (limited_range .and. mod(k, run) == run - 1) then
            shift = exponent_of(first%size + slope%size)
            first = rescale(first, -shift)
            second = rescale(second, -shift)
            slope = rescale(slope, -shift)
            power = power + shift
         end if
      end do
      y = step(normalized(scaled(first, power)), normalized(scaled(second, power)), &
               normalized(scaled(slope, power)))
   end function rising_step

   pure type(step) function multiply_steps(x, y) result(z)
      type(step), intent(in) :: x, y
      z%first = x%first*y%first
      z%second = x%second*y%second
      z%slope = x%slope*y%first + x%second*y%slope
   end function multiply_steps

   !> The same two values in the other order.
   pure type(step) function reversed(x)
      type(step), intent(in) :: x
      reversed = step(x%second, x%first, -x%slope)
   end function reversed
end module pyhyp_gamma_VARIANT
