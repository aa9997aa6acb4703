!> The beta function and the density of the beta distribution, for parameters of any size.
!>
!> Each of a, b and s = a+b is shifted by n to an A, B or S at which Stirling's series holds:
!>    Gamma(a+1) = sqrt(2 pi A) A^a exp(tail(A) - A) A^n/(a+1)_n.
!> Then x^a (1-x)^b s!/(a! b!) is a factor of moderate size times the exponential of
!>    tail(S) - tail(A) - tail(B) + [a log(xS/A) - (xS - A)] + [the same for b and 1-x].
!> The large parts of the logarithms of the gamma functions have cancelled in those brackets.
module pyhyp_beta_density_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, flag, pick, some, when
   use pyhyp_bound_VARIANT, only: as_double, to_bound, operator(+), operator(*)
   use pyhyp_number_VARIANT, only: approximate, from_parts, magnitude, num, one, rounding, &
                                   operator(+), operator(*)
   use pyhyp_constants_VARIANT, only: stirling_base
   use pyhyp_ball_VARIANT, only: ball, choose, exact, inexact, plain_bound, reciprocal, sqrt, &
                                 whole, operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: normalized, scaled, operator(*), operator(/)
   use pyhyp_gamma_VARIANT, only: stirling_data, tail
   use pyhyp_beta_point_VARIANT, only: beta_point
   use pyhyp_beta_logarithms_VARIANT, only: is_moderate, log1p_ratio, log1p_remainder, &
                                            log_of_product
   use pyhyp_beta_tails_VARIANT, only: factored
   implicit none (type, external)
   private
   public :: prepare_gammas, front_of, norm_of, normal_peak

   !> What depends on a and b alone.
   type, public :: beta_gammas
      type(ball) :: over_a, over_b, top  !! 1/A, 1/B and S
      real(dp), dimension(lanes) :: shift_a, shift_b, shift_sum
      type(ball) :: factor, tails
      type(scaled) :: over_sum  !! 1/(a+b)
   end type beta_gammas

contains

   !> 1/sqrt(2 pi)
   pure type(ball) function normal_peak()
      normal_peak = inexact(from_parts((0.3989422804014327_dp, 0.0_dp), &
                                       (-2.49232720227773e-17_dp, 0.0_dp)), &
                            rounding(plain_bound(0.25_dp)))
   end function normal_peak

   pure subroutine prepare_gammas(data, a, b, y)
      type(stirling_data), intent(in) :: data
      type(ball), intent(in) :: a, b
      type(beta_gammas), intent(out) :: y
      type(ball) :: total, over_top
      type(num) :: tails(3)

      total = a + b
      y%shift_a = shift_of(a)
      y%shift_b = shift_of(b)
      y%shift_sum = shift_of(total)
      y%top = total + whole(y%shift_sum)
      y%over_a = reciprocal(a + whole(y%shift_a))
      y%over_b = reciprocal(b + whole(y%shift_b))
      over_top = reciprocal(y%top)
      y%over_sum = scaled(exact(one), 0.0_dp)/normalized(scaled(total, 0.0_dp))

      tails(1) = tail(data, over_top%value)
      tails(2) = tail(data, y%over_a%value)
      tails(3) = tail(data, y%over_b%value)
      y%tails = exact(tails(1)) - exact(tails(2) + tails(3))
      y%tails%error = rounding(y%over_a%size + y%over_b%size)*2.0_dp

      y%factor = sqrt(y%top*y%over_a*y%over_b)*normal_peak()
      if (some(when(y%shift_a > 0))) y%factor = y%factor*shifted(a, y%over_a, y%shift_a)
      if (some(when(y%shift_b > 0))) y%factor = y%factor*shifted(b, y%over_b, y%shift_b)
      if (some(when(y%shift_sum > 0))) then
         y%factor = y%factor*reciprocal(shifted(total, over_top, y%shift_sum))
      end if
   end subroutine prepare_gammas

   pure function shift_of(a) result(n)
      type(ball), intent(in) :: a
      real(dp) :: n(lanes)
      type(pair) :: near
      near = approximate(a%value)
      n = pick(when(near%re < stirling_base - 0.5_dp), real(stirling_base, dp), 0.0_dp)
   end function shift_of

   !> (a+1)_n/A^n, with its factors in pairs from both ends. n is zero or a power of two.
   pure type(ball) function shifted(a, over_a, n) result(y)
      type(ball), intent(in) :: a, over_a
      real(dp), intent(in) :: n(lanes)
      type(num) :: middle, total, power
      integer :: k

      middle = a%value*(a%value + (stirling_base + 1.0_dp))
      total = middle + real(stirling_base, dp)
      do k = 2, stirling_base/2
         total = total*(middle + real(k*(stirling_base + 1 - k), dp))
      end do
      power = over_a%value
      do k = 1, trailz(stirling_base)
         power = power*power
      end do
      y%value = total*power
      y%size = magnitude(total)*magnitude(power)
      y%error = rounding(y%size)*(1.75_dp*stirling_base)
      y = choose(when(n > 0), y, exact(one))
   end function shifted

   !> u^p v^q/(p B(p, q))
   pure type(factored) function front_of(gammas, at) result(y)
      type(beta_gammas), intent(in) :: gammas
      type(beta_point), intent(in) :: at
      real(dp) :: coarse(lanes)

      associate (g => gammas, exchanged => at%exchanged)
         y%mantissa = normalized(scaled(at%q, 0.0_dp))*g%over_sum*g%factor
         y%exponent = (g%tails + bracket(g, at%p, choose(exchanged, g%over_b, g%over_a), &
                                         pick(exchanged, g%shift_b, g%shift_a), at%u, &
                                         -at%deviation)) &
                      + bracket(g, at%q, choose(exchanged, g%over_a, g%over_b), &
                                pick(exchanged, g%shift_a, g%shift_b), at%v, at%deviation)
         ! The reciprocal of a parameter next to the top of the range is subnormal.
         coarse = (max(as_double(g%top%size), 1.0e290_dp)*2.0_dp**(-1000))*2.0_dp**(-71)
      end associate
      y%exponent%error = y%exponent%error + (y%exponent%size + plain_bound(4.0_dp))*to_bound(coarse)
   end function front_of

   !> a log(xS/A) - (xS - A), where `excess` is xs - a.
   pure type(ball) function bracket(gammas, a, over_a, n, x, excess) result(y)
      type(beta_gammas), intent(in) :: gammas
      type(ball), intent(in) :: a, over_a, x, excess
      real(dp), intent(in) :: n(lanes)
      type(ball) :: difference, t
      type(flag) :: moderate(lanes)

      difference = excess + (x*whole(gammas%shift_sum) - whole(n))
      t = difference*over_a
      moderate = is_moderate(t)
      y = t
      if (some(moderate)) y = -(t*(a*t*log1p_remainder(t) + whole(n)))
      if (every(moderate)) return
      y = choose(moderate, y, a*log_of_product(x, gammas%top*over_a) - difference)
   end function bracket

   !> 1/B(a, b)
   pure type(factored) function norm_of(gammas, a, b) result(y)
      type(beta_gammas), intent(in) :: gammas
      type(ball), intent(in) :: a, b

      associate (g => gammas)
         y%mantissa = normalized(scaled(a, 0.0_dp))*normalized(scaled(b, 0.0_dp))
         y%mantissa = normalized(y%mantissa*g%over_sum*g%factor)
         y%exponent = (power_of(a, g%over_a, b + whole(g%shift_sum - g%shift_a)) &
                       + power_of(b, g%over_b, a + whole(g%shift_sum - g%shift_b))) &
                      + whole(g%shift_a + g%shift_b - g%shift_sum) + g%tails
      end associate
   end function norm_of

   !> a log(S/A), where `gap` is S - A.
   pure type(ball) function power_of(a, over_a, gap)
      type(ball), intent(in) :: a, over_a, gap
      type(ball) :: t
      t = gap*over_a
      power_of = a*(t*log1p_ratio(t))
   end function power_of
end module pyhyp_beta_density_VARIANT
