!> The series that takes the place of two that would cancel, in a connection formula.
module pyhyp_difference_series_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, yes, operator(.and.), operator(.not.), &
                                 operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, limited_range, nothing, to_bound, &
                                  underflow_floor, operator(+), operator(*), operator(/), &
                                  operator(<=)
   use pyhyp_number_VARIANT, only: choose, inverse, num, one, zero, operator(+), operator(-), &
                                   operator(*)
   use pyhyp_ball_VARIANT, only: ball, choose, exact, inexact, reciprocal, whole, operator(+), &
                                 operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_summation_VARIANT, only: is_recorded, negligible, product_limit, record, stride, &
                                      summation
   implicit none (type, external)
   private
   public :: quotient_series

contains

   !> The sum of D(n) x^n with D(n) = (G(n) - H(n))/eps, the part of a connection formula that
   !> would cancel at small eps. G and H start at 1 and have the ratios
   !>    (u+n)(v+n)/((m+1+n)(1-eps+n))   and   (u+eps+n)(v+eps+n)/((m+1+eps+n)(1+n)).
   pure subroutine quotient_series(u, v, m, eps, at, result)
      type(ball), intent(in) :: u, v, eps
      real(dp), intent(in) :: m(lanes)
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: result
      type(ball) :: x, g, d, total, un, vn, mn, first, second, over_m, over_n, over_m_eps, &
                    over_n_eps
      type(num) :: unscale
      type(bound) :: mass, edge, tail
      real(dp) :: contraction(lanes), n
      type(flag) :: live(lanes), done(lanes)

      ! Coefficients are taken from the terms at the edge of the disc.
      x = at%x
      if (at%reach > 0) x = exact(one*at%reach)
      unscale = one
      g = exact(one)
      d = exact(zero)
      total = d
      mass = g%size
      tail = nothing
      live = yes
      n = 0
      call record(at, 0, zero)
      do while (some(live))
         un = u + n
         vn = v + n
         mn = whole(m + n + 1)
         over_m = reciprocal(mn)
         over_n = reciprocal(exact(one*(n + 1)))
         over_m_eps = reciprocal(mn + eps)*x
         over_n_eps = reciprocal(-eps + (n + 1))
         first = un*vn*over_m
         second = (un + eps)*(vn + eps)*over_n
         d = (d*second + g*((first - un) + (second - (vn + eps)))*over_n_eps)*over_m_eps
         g = g*(first*over_n_eps*x)
         g%error = g%error + underflow_floor
         total = choose(live, total + d, total)
         mass = mass + d%size
         n = n + 1
         at%terms = at%terms + pick(live, 3.0_dp, 0.0_dp)
         if (at%reach > 0) unscale = unscale*inverse(x%value)
         if (is_recorded(at)) call record(at, int(n), d%value*unscale)
         if (mod(int(n), stride) /= 0) cycle

         contraction = as_double(x%size + x%error)*max( &
                       product_limit(un, vn, mn, -eps + n, 0.0_dp), &
                       product_limit(un + eps, vn + eps, mn + eps, exact(one*n), 0.0_dp))
         contraction = merge(contraction, 1.0_dp, contraction < 1)
         ! By now the ratios of G and H differ by less than 2 eps contraction.
         edge = (d%size + d%error + (g%size + g%error)*to_bound(2/(1 - contraction))) &
                *to_bound(contraction/(1 - contraction))
         done = edge <= negligible(at, total%value, mass)
         if (limited_range) done = done .or. .not. when(as_double(mass + d%error) < infinity)
         done = live .and. (done .or. when(3*n >= at%limits%terms))
         tail = choose(done, edge, tail)
         live = live .and. .not. done
      end do
      result = scaled(inexact(total%value, total%error + tail), 0.0_dp)
   end subroutine quotient_series
end module pyhyp_difference_series_VARIANT
