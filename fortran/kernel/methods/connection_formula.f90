!> The expansions about 1 and about infinity. With x the variable and L its logarithm, up to sign,
!> both are
!>    W = w1 F(p, q; 1-s; x) + w2 e^(sL) F(p+s, q+s; 1+s; x),
!> whose halves have opposite poles at whole s. For s = m + eps with m >= 0, the terms that cancel
!> are paired as by Michel and Stoitsov, and the first series stops before x^m:
!>    W = w1 F(p, q; 1-s; x) + e^(mL) ((w2 + w3 E) F(p+s, q+s; 1+s; x) + w4 D(x)),
!> where E = (e^(eps L) - 1)/eps and D is the quotient series. Unpaired halves may be summed in w,
!> with x = 4w/(1+w)^2. That only adds 2 log(1+w) to L.
module pyhyp_connection_formula_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_method, only: at_infinity, method_unity
   use pyhyp_route, only: near_integer, route
   use pyhyp_route_code_VARIANT, only: about, has, in_disc, method_of
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_bound_VARIANT, only: as_double, limited_range
   use pyhyp_number_VARIANT, only: one, zero
   use pyhyp_ball_VARIANT, only: ball, choose, exact, nearest_whole, whole, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: choose, normalized, scaled, scaled_zero, operator(-), &
                                   operator(*), operator(/)
   use pyhyp_gamma_VARIANT, only: factors_of_gamma, gamma_factors, gamma_quotient, offset_size, &
                                  reversed, rgamma, rgamma_step, rising, step, stirling_data, &
                                  operator(*)
   use pyhyp_summation_VARIANT, only: summation
   use pyhyp_difference_series_VARIANT, only: quotient_series
   use pyhyp_gauss_series_VARIANT, only: gauss_series
   use pyhyp_conformal_series_VARIANT, only: conformal_series
   implicit none (type, external)
   private
   public :: connect

   !> Holding the differences too lets a transformation exchange them with no new rounding.
   type, public :: parameters
      type(ball) :: a, b, c, c_minus_a, c_minus_b
   end type parameters

contains

   pure subroutine connect(data, abc, way, at, gap, eps, weight, sums)
      type(stirling_data), intent(in) :: data
      type(parameters), intent(in) :: abc
      type(route), intent(in) :: way
      type(summation), intent(inout) :: at(3)
      type(ball), intent(out) :: gap, eps  !! gap is s, or m
      type(scaled), intent(out) :: weight(4), sums(3)
      type(ball) :: q, p_plus_s, q_plus_s, partner, s
      type(gamma_factors) :: gamma_c
      real(dp) :: m(lanes)

      if (about(way) == at_infinity) then
         p_plus_s = abc%b
         partner = abc%c_minus_b
         q = -abc%c_minus_a + 1.0_dp
         q_plus_s = -partner + 1.0_dp
      else
         p_plus_s = abc%c_minus_b
         partner = abc%b
         q = partner
         q_plus_s = abc%c_minus_a
      end if
      s = p_plus_s - abc%a
      m = nearest_whole(s%value)
      eps = s - whole(m)
      gamma_c = factors_of_gamma(data, abc%c)

      gap = s
      if (has(way, near_integer)) gap = choose(when(m > 0), s, exact(one))
      weight(1) = half_weight(p_plus_s, abc%c_minus_a, gap)
      if (method_of(way) == method_unity) return

      call sum_half(p_plus_s, q_plus_s, s + 1.0_dp, at(2), sums(2))
      if (has(way, near_integer)) then
         gap = whole(m)
         weight(1) = choose(when(m > 0), weight(1), scaled_zero())
         call gauss_series(abc%a, q, -s + 1.0_dp, at(1), sums(1), m - 1)
         call quotient_series(abc%a + gap, q + gap, m, eps, at(3), sums(3))
         call paired_weights(data, abc%a, partner, m, eps, about(way) == at_infinity, &
                             gamma_c, weight(2:4))
      else
         call sum_half(abc%a, q, -s + 1.0_dp, at(1), sums(1))
         weight(2) = half_weight(abc%a, partner, -s)
      end if

   contains

      pure subroutine sum_half(first, second, third, half, total)
         type(ball), intent(in) :: first, second, third
         type(summation), intent(inout) :: half
         type(scaled), intent(out) :: total
         if (in_disc(way)) then
            call conformal_series(first, second, third, half, total)
         else
            call gauss_series(first, second, third, half, total)
         end if
      end subroutine sum_half

      !> Gamma(c) Gamma(top)/(Gamma(u) Gamma(v)).
      pure type(scaled) function half_weight(u, v, top)
         type(ball), intent(in) :: u, v, top
         half_weight = gamma_quotient(gamma_c, factors_of_gamma(data, top), &
                                      factors_of_gamma(data, v), factors_of_gamma(data, u))
      end function half_weight
   end subroutine connect

   !> The terms in x^m of the two halves differ in four gamma functions, each by eps.
   pure subroutine paired_weights(data, p, partner, m, eps, is_far, gamma_c, weight)
      type(stirling_data), intent(in) :: data
      type(ball), intent(in) :: p, partner, eps
      real(dp), intent(in) :: m(lanes)
      logical, intent(in) :: is_far  !! about infinity
      type(gamma_factors), intent(in) :: gamma_c
      type(scaled), intent(out) :: weight(2:4)
      type(step) :: lower, upper, both
      type(scaled) :: shared, rgamma_c
      type(ball) :: offset

      ! Each weight has Gamma(c) over Gamma(c-a) or Gamma(c-b), so that an offset in both cancels.
      if (.not. limited_range) then
         offset = exact(zero)
         if (is_far .and. all(as_double(gamma_c%growth%size) > offset_size)) then
            offset = exact(gamma_c%growth%value)
         end if
      end if
      rgamma_c = rgamma(data, gamma_c, offset)
      lower = rgamma_step(data, -eps + 1.0_dp, eps)
      upper = rgamma_step(data, whole(m + 1), eps)
      both = rgamma_step(data, p + whole(m), eps)
      both = both*rgamma_step(data, partner + whole(merge(0*m, m, is_far)), eps, offset)
      both = reversed(both)*(lower*upper)
      ! The divisor holds sinc(eps) = 1/(Gamma(1 - eps) Gamma(1 + eps)).
      shared = rising(p, m)/normalized(rgamma_c*lower%first*upper%second*rising(eps + 1.0_dp, m))
      if (.not. is_far) shared = shared*rising(partner, m)
      shared = choose(when(m/2 > aint(m/2)), -shared, shared)
      weight(2) = normalized(shared*both%slope)
      weight(3) = normalized(-(shared*both%second))
      weight(4) = normalized(shared*both%first)
   end subroutine paired_weights
end module pyhyp_connection_formula_VARIANT
