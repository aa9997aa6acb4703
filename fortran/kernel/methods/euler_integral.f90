!> Euler's integral (DLMF 15.6.1) by the trapezoidal rule, for real a, 0 < b < c and y = 1-z > 0:
!>    F = Gamma(c)/(Gamma(b) Gamma(c-b)) times the integral of g over the whole axis of u,
!>    g = v^b (1+v)^(a-c) (1+yv)^-a,   v = e^u.
!>
!> g is positive and has one maximum, so nothing cancels, and a spacing that follows its width needs
!> about a hundred nodes however large the parameters are. The rule errs by the integral of
!> |g(u + id)| e^(-2 pi d/h) along any path on either side of the axis (Trefethen and Weideman, SIAM
!> Review 56 (2014) 385, section 5). Each node adds its share of that, at the height that suits it.
module pyhyp_euler_integral_VARIANT
   use pyhyp_kinds, only: dp, infinity, ln2, pi
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, nearest_integer, pair, power_of_two
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, operator(.and.), operator(.not.), &
                                 operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, nothing, to_bound, underflow_floor, &
                                  varying_one, operator(+), operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: approximate, bits, one, real_num
   use pyhyp_ball_VARIANT, only: as_exponent, ball, choose, exact, log, plain_bound, reciprocal, &
                                 operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: exp, scaled, unscaled, operator(*)
   use pyhyp_gamma_VARIANT, only: factors_of_gamma, gamma_factors, gamma_quotient, stirling_data
   use pyhyp_summation_VARIANT, only: is_positive, negligible, summation
   implicit none (type, external)
   private
   public :: euler_integral

   !> A node costs about as much as this many terms of a series.
   real(dp), parameter :: node_cost = merge(10, 40, bits <= 53)
   ! Above a height of pi/2, a factor like exp(-v) no longer falls.
   real(dp), parameter :: highest = 1.5_dp

   !> g in doubles, which are enough to place the nodes.
   type :: outline
      real(dp), dimension(lanes) :: a, b, rest, y  !! rest is c - b
   end type outline

   type :: integrand
      type(outline) :: near
      type(ball) :: a, b, rest, a_minus_c, y
      type(ball) :: centre, log_centre  !! v at the maximum, and log(g/v^b) there
      type(ball) :: ratio, step         !! e^h and h
      real(dp) :: h(lanes)
   end type integrand

contains

   !> The variable of the summation is y.
   pure subroutine euler_integral(data, a, b, c, at, result)
      type(stirling_data), intent(in) :: data
      type(ball), intent(in) :: a, b, c
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: result
      type(integrand) :: g
      type(gamma_factors) :: peak
      type(ball) :: total
      type(pair) :: near(4)
      type(flag) :: valid(lanes)
      real(dp) :: centre(lanes), depth

      g%a = a
      g%b = b
      g%rest = c - b
      g%y = at%x
      g%a_minus_c = a - c
      near = [approximate(a%value), approximate(b%value), approximate(g%rest%value), &
              approximate(g%y%value)]
      valid = is_positive(b) .and. is_positive(g%rest) .and. is_positive(g%y) &
              .and. when(abs(near(1)%im) <= 0) .and. when(as_double(a%size + c%size) < 1.0e18_dp) &
              .and. when(min(near(2)%re, near(3)%re, near(4)%re, 1/near(4)%re) > 1.0e-30_dp)
      g%near = outline(pick(valid, near(1)%re, 1.0_dp), pick(valid, near(2)%re, 1.0_dp), &
                       pick(valid, near(3)%re, 1.0_dp), pick(valid, near(4)%re, 1.0_dp))
      ! The nodes grow as the square of the digits, so these are not raised without end. The margin
      ! is for a g that is no Gaussian.
      depth = 4 - 1.15_dp*log(max(at%limits%goal, 2.0_dp**(-min(bits, 200))))
      centre = mode(g%near)
      g%h = node_spacing(g%near, centre, depth)
      g%ratio = exact(real_num(1 + g%h*(1 + g%h/2)))
      g%step = log(g%ratio)
      near(1) = approximate(g%step%value)
      g%h = near(1)%re
      g%centre = exact(real_num(centre))
      g%log_centre = log_of_factors(g, g%centre)
      g%log_centre%error = nothing

      total = exact(one)
      call add_nodes(g, .false., valid, at, total)
      call add_nodes(g, .true., valid, at, total)
      ! The maximum shares one exponential with the gamma functions, in the place of Gamma(1).
      peak = factors_of_gamma(data, exact(one))
      peak%growth = peak%growth + (log_of_factors(g, g%centre) + b*log(g%centre))
      result = gamma_quotient(factors_of_gamma(data, choose(valid, c, g%ratio)), peak, &
                              factors_of_gamma(data, choose(valid, b, g%ratio)), &
                              factors_of_gamma(data, choose(valid, g%rest, g%ratio)))*(total*g%step)
      result%mantissa%error = choose(valid, result%mantissa%error, plain_bound(infinity))
   end subroutine euler_integral

   pure type(ball) function log_of_factors(g, v)
      type(integrand), intent(in) :: g
      type(ball), intent(in) :: v
      log_of_factors = g%a_minus_c*log(v + 1.0_dp) - g%a*log(g%y*v + 1.0_dp)
   end function log_of_factors

   !> Adds g over its maximum, on one side of that. Far out, g is a power of v and the rest of the
   !> nodes are a geometric series. Before that they are at least falling.
   pure subroutine add_nodes(g, rightward, valid, at, total)
      type(integrand), intent(in) :: g
      logical, intent(in) :: rightward
      type(flag), intent(in) :: valid(lanes)
      type(summation), intent(inout) :: at
      type(ball), intent(inout) :: total
      type(ball) :: v, ratio, rise, log_power, node, last, geometric
      type(bound) :: bend, change, tail, aliased, error
      type(pair) :: near
      type(flag), dimension(lanes) :: live, done
      real(dp), dimension(lanes) :: span, decay

      if (rightward) then
         ratio = g%ratio
         rise = g%b*g%step
         geometric = g%rest*g%step
         bend = g%a_minus_c%size + g%a%size*to_bound(1/g%near%y)
         decay = g%near%rest
      else
         ratio = reciprocal(g%ratio)
         geometric = g%b*g%step
         rise = -geometric
         bend = g%a_minus_c%size + g%a%size*to_bound(g%near%y)
         decay = g%near%b
      end if
      geometric = unscaled(exp(as_exponent(-geometric)))
      geometric = geometric*reciprocal(-geometric + 1.0_dp)
      v = g%centre
      near = approximate(v%value)
      error = varying_one*to_bound(aliasing(g%near, near%re, g%h))
      log_power = -g%log_centre
      last = total
      live = valid
      do while (some(live))
         v = v*ratio
         log_power = log_power + rise
         node = unscaled(exp(as_exponent(log_power + log_of_factors(g, v))))
         node%error = node%error + underflow_floor
         total = choose(live, total + node, total)
         at%terms = at%terms + pick(live, node_cost, 0.0_dp)

         near = approximate(v%value)
         aliased = node%size*varying_one*to_bound(aliasing(g%near, near%re, g%h))
         if (rightward) near%re = 1/near%re
         change = bend*to_bound(near%re)  ! in the logarithm of g over that power, from here on
         span = ln2*max(binary_exponent(as_double(change)) + 1, 0.0_dp)
         tail = choose(when(as_double(change) < 0.05_dp), geometric%size*change*1.06_dp, &
                       (to_bound(span/g%h + 1) + geometric%size*4.0_dp) &
                       *(plain_bound(1.0_dp) + varying_one*to_bound(span + 1)))
         tail = (node%size + node%error)*tail
         done = tail <= negligible(at, total%value, total%size) &
                .or. .not. when(max(at%terms/at%limits%terms, as_double(total%error)) < 1)
         done = done .and. live
         error = choose(live, error + aliased, error)
         error = choose(done, error + tail + aliased*geometric%size, error)
         last = choose(done, node, last)
         live = live .and. .not. done
      end do
      total = total + last*geometric
      total%error = total%error + error
   end subroutine add_nodes

   !> The one positive root of (c-b) y v^2 - linear v - b.
   pure function mode(g) result(v)
      type(outline), intent(in) :: g
      real(dp), dimension(lanes) :: v, linear, root
      linear = g%a*(1 - g%y) + g%b*g%y - g%rest
      root = abs(linear) + sqrt(linear**2 + 4*g%rest*g%y*g%b)
      v = pick(when(linear > 0), root/(2*g%rest*g%y), 2*g%b/root)
   end function mode

   !> t (1-t), for t = v/(1+v).
   elemental real(dp) function bell(v)
      real(dp), intent(in) :: v
      bell = v/(1 + v)**2
   end function bell

   !> The modulus of the second derivative of log g.
   pure function curvature(g, v)
      type(outline), intent(in) :: g
      real(dp), intent(in) :: v(lanes)
      real(dp) :: curvature(lanes)
      curvature = abs((g%a - g%b - g%rest)*bell(v) - g%a*bell(g%y*v))
   end function curvature

   !> The h for an error of e^-depth. A Gaussian of curvature k errs by exp(-2 pi^2/(k h^2)), and
   !> this walks down both flanks in long steps to find where that counts most.
   pure function node_spacing(g, centre, depth) result(h)
      type(outline), intent(in) :: g
      real(dp), intent(in) :: centre(lanes), depth
      real(dp), dimension(lanes) :: h, v, k, step, slope, before, left, worst, bend
      integer :: side, i

      worst = 1
      do side = -1, 1, 2
         bend = abs(g%a - g%b - g%rest) + abs(g%a)*merge(g%y, 1/g%y, side < 0)
         v = centre
         left = depth
         slope = 0
         do i = 1, 200
            k = curvature(g, v)
            worst = max(worst, k*left)
            left = pick(when(bend > merge(1/v, v, side < 0)), left, 0.0_dp)
            if (.not. some(when(left > 0))) exit
            step = side*1.5_dp/sqrt(max(k, 2.0_dp))
            v = v*(12 + step*(step + 6))/(12 + step*(step - 6))
            before = slope
            slope = g%b + (g%a - g%b - g%rest)*(v/(1 + v)) - g%a*(g%y*v/(1 + g%y*v))
            left = left - abs(step*(slope + before))/2
         end do
      end do
      h = min(pi*sqrt(2/worst), 2*pi*highest/depth)
   end function node_spacing

   !> The share of the rule's error at v, over g there. It allows for a path that is not level, and
   !> for the logarithms that partials bring.
   pure function aliasing(g, v, h) result(share)
      type(outline), intent(in) :: g
      real(dp), intent(in) :: v(lanes), h(lanes)
      real(dp), dimension(lanes) :: share, d, versine, first, second

      d = 2*pi/max(h*curvature(g, v), 2*pi/highest)
      versine = d**2/2*(1 - d**2/12*(1 - d**2/30*(1 - d**2/56)))
      first = (g%a - g%b - g%rest)*log_shrinkage(versine*bell(v))
      second = g%a*log_shrinkage(versine*bell(g%y*v))
      share = first - second + 8*epsilon(d)*abs(second) - 2*pi*d/h
      share = 8*power_of_two(nearest_integer(max(share/ln2, -900.0_dp)))
   end function aliasing

   !> log |(1 + v e^(id))/(1 + v)| = log(1 - 2x)/2, where x = (1 - cos d) t (1-t) is below 1/4.
   elemental real(dp) function log_shrinkage(x)
      real(dp), intent(in) :: x
      real(dp) :: s
      s = x/(1 - x)
      log_shrinkage = -s*(1 + s**2*(1.0_dp/3 + s**2*(0.2_dp + s**2*(1.0_dp/7 + s**2/9))))
   end function log_shrinkage
end module pyhyp_euler_integral_VARIANT
