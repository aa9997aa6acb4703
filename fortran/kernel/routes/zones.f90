!> The plane is cut into zones, each with a first choice of expansion for moderate parameters.
module pyhyp_zones_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_method, only: method_conformal, method_conformal_halves, method_infinity, method_one, &
                           method_series
   use pyhyp_route, only: carried_by, method_mask, near_integer, reflect_a, reflect_b, swap, &
                          zone_far, zone_middle, zone_one, zone_origin
   use pyhyp_lanes_VARIANT, only: lanes, nearest_integer, pair
   use pyhyp_flag_VARIANT, only: flag, includes, option, pick, some, when, operator(.and.), &
                                 operator(.not.), operator(.or.)
   implicit none (type, external)
   private
   public :: distance, conformal_rate, find_zone, zone_route, order_gap, degree_steps
   public :: reflected, square, uses, is_carried_by

   ! The two halves of a connection formula are paired within this distance of a whole gap.
   real(dp), parameter :: near_whole = 1.0_dp/32

contains

   !> |x + iy|, held between 1e-150 and 1e150, which is as good as zero and infinity here.
   elemental real(dp) function distance(x, y)
      real(dp), intent(in) :: x, y
      distance = sqrt(min(max(x**2 + y**2, 1.0e-300_dp), 1.0e300_dp))
   end function distance

   !> |w| at these distances from 0 and 1, the distance between those being `unit`.
   elemental real(dp) function conformal_rate(from_zero, from_one, unit)
      real(dp), intent(in) :: from_zero, from_one, unit
      conformal_rate = from_zero/z_over_w(from_zero, unit + from_one)
   end function conformal_rate

   !> |z/w|, from |w| + 1/|w| = 2 (1 + |1-z|)/|z|.
   elemental real(dp) function z_over_w(from_zero, detour)
      real(dp), intent(in) :: from_zero, detour
      z_over_w = detour + sqrt(max(detour**2 - from_zero**2, 0.0_dp))
   end function z_over_w

   !> The plain series serves out to |z| = near, and the conformal one out to |w| = far.
   elemental subroutine find_zone(from_zero, from_one, near, far, zone, rate)
      real(dp), intent(in) :: from_zero, from_one, near, far
      real(dp), intent(out) :: zone  !! a whole number, as wide as the rest so that it vectorises
      real(dp), intent(out) :: rate
      real(dp) :: divisor, edge

      divisor = z_over_w(from_zero, 1 + from_one)
      edge = far*divisor
      zone = merge(real(zone_one, dp), real(zone_far, dp), from_one*from_zero < 1)
      zone = merge(real(zone_middle, dp), zone, from_zero <= edge)
      rate = merge(from_zero, min(from_one*from_zero, 1.0_dp), from_zero <= edge) &
             /merge(divisor, from_zero, from_zero <= edge)
      zone = merge(real(zone_origin, dp), zone, from_zero <= near)
      rate = merge(from_zero, rate, from_zero <= near)
   end subroutine find_zone

   !> The code of the first route to try in a zone.
   pure function zone_route(zone, a, b, c) result(code)
      real(dp), intent(in) :: zone(:)
      type(pair), intent(in) :: a, b, c
      integer(i8) :: code(lanes)
      type(flag), dimension(lanes) :: beyond, connected, euler

      beyond = when(zone > zone_origin)
      connected = when(zone > zone_middle)
      ! With Re(c-a-b) and Re(b-a) both positive, the conformal sum is bounded in its whole disc.
      euler = when(c%re < a%re + b%re)
      code = ieor(option(euler, reflect_a + reflect_b + swap), option(when(b%re < a%re), swap))
      code = pick(beyond, code + method_conformal, int(method_series, i8))
      if (.not. some(connected)) return

      code = pick(connected, pick(when(zone < zone_far), int(method_one, i8), &
                                  int(method_infinity, i8)), code)
      call order_gap(a, b, c, code)
   end function zone_route

   !> A connection formula has a gap between its two exponents: c-a-b at 1, b-a at infinity.
   !> This finds whether it is nearly whole, and if so turns the route to make it positive.
   pure subroutine order_gap(a, b, c, code)
      type(pair), intent(in) :: a, b, c
      integer(i8), intent(inout) :: code(lanes)
      type(pair) :: p, q, gap
      type(flag), dimension(lanes) :: at_one, near

      p = reflected(includes(code, reflect_a), a, c)
      q = reflected(includes(code, reflect_b), b, c)
      at_one = uses(code, method_one)
      gap%re = pick(at_one, c%re - p%re - q%re, q%re - p%re)
      gap%im = pick(at_one, c%im - p%im - q%im, q%im - p%im)
      near = when(square(gap%re - nearest_integer(gap%re), gap%im) < near_whole**2) &
             .and. (at_one .or. uses(code, method_infinity) &
                    .or. uses(code, method_conformal_halves))
      code = code + option(near, near_integer)
      near = near .and. when(gap%re <= -0.5_dp)
      code = ieor(code, option(near .and. at_one, reflect_a + reflect_b) &
                  + option(near .and. .not. at_one, swap))
   end subroutine order_gap

   !> The steps from a and b, one up and one down, that leave their real parts on either side of 0.
   elemental real(dp) function degree_steps(a_re, b_re) result(steps)
      real(dp), intent(in) :: a_re, b_re
      real(dp) :: room
      room = min(-min(a_re, b_re), max(a_re, b_re))
      steps = nearest_integer(room)
      steps = merge(steps - 1, steps, steps > room)
   end function degree_steps

   !> Where the routes expand F by this method.
   pure function uses(code, method)
      integer(i8), intent(in) :: code(lanes)
      integer, intent(in) :: method
      type(flag) :: uses(lanes)
      uses = when(iand(code, int(method_mask, i8)) == method)
   end function uses

   pure function is_carried_by(code, method)
      integer(i8), intent(in) :: code(lanes)
      integer, intent(in) :: method
      type(flag) :: is_carried_by(lanes)
      is_carried_by = when(iand(code, int(carried_by*method_mask, i8)) == carried_by*method)
   end function is_carried_by

   !> c - x where the flag holds, and x elsewhere.
   pure type(pair) function reflected(where, x, c)
      type(flag), intent(in) :: where(:)
      type(pair), intent(in) :: x, c
      reflected%re = pick(where, c%re - x%re, x%re)
      reflected%im = pick(where, c%im - x%im, x%im)
   end function reflected

   elemental real(dp) function square(x, y)
      real(dp), intent(in) :: x, y
      square = x**2 + y**2
   end function square
end module pyhyp_zones_VARIANT
