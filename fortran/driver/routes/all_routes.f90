!> The routes that lead to a term, beside its first: those of each method, and those worth trying.
module pyhyp_all_routes
   use pyhyp_kinds, only: dp, i8
   use pyhyp_method, only: at_infinity, at_one, method_conformal, method_conformal_halves, &
                           method_descent, method_fraction, method_infinity, method_integral, &
                           method_one, method_pfaff, method_recurrence, method_series, &
                           method_taylor, method_traits, method_unity, methods
   use pyhyp_route, only: carried_by, endless, method_mask, near_integer, point_mask, reflect_a, &
                          reflect_b, route, swap, zone_middle, zone_origin
   use pyhyp_route_code_driver, only: about, carrier_of, has, method_of, traits_of
   use pyhyp_zones_driver, only: conformal_rate, degree_steps, distance, find_zone, order_gap, &
                                 zone_route
   use pyhyp_notation, only: operator(-)
   use pyhyp_exact, only: vanishes
   use pyhyp_summand, only: ending, in_lane, summand
   implicit none (type, external)
   private
   public :: forced_route, all_routes, degree_along, steps_carried

   integer, parameter, public :: most_routes = 24

   ! No method has more.
   integer, parameter :: most_each = 4
   integer, parameter :: both = reflect_a + reflect_b
   real(dp), parameter :: slowest = 0.93_dp, slowest_descent = 0.97_dp
   ! A recurrence of fewer steps has no cancellation to spare the series.
   real(dp), parameter :: fewest_steps = 8
   ! With smaller parameters, some series is always cheaper than Euler's integral.
   real(dp), parameter :: least_integrated = 100

   !> The distances of z from 0 and from 1.
   type :: position
      real(dp) :: from_zero, from_one
   end type position

contains

   !> The routes of a method whose conditions hold, but for convergence. The likeliest is first.
   pure subroutine routes_by(method, s, ways, count)
      integer, intent(in) :: method
      type(summand), intent(in) :: s
      type(route), intent(out) :: ways(most_each)
      integer, intent(out) :: count
      type(position) :: at
      type(route) :: way

      at = position(distance(s%z%re, s%z%im), distance(s%one_minus_z%re, s%one_minus_z%im))
      count = 1
      select case (method)
      case (method_pfaff)
         ways(1) = route_with(method + merge(reflect_a, reflect_b, &
                                             ending(s, s%of%a) > ending(s, s%of%b)), s%abc, at)
         if (.not. at%from_one > 1.0e-150_dp) count = 0
      case (method_conformal)
         way = route_in_zone(real(zone_middle, dp), s%abc, 0.0_dp)
         call transform_each(ieor(way%code, [0, both, swap, both + swap]), s, at, ways, count)
      case (method_one)
         ! Euler's transformation would only exchange the two halves.
         call transform_each(method + [0, reflect_a], s, at, ways, count)
      case (method_conformal_halves)
         call transform_each(method + [0, reflect_b], s, at, ways, count)
         if (has(ways(1), near_integer)) ways(1) = ways(2)
         if (ways(1)%code == ways(2)%code .or. has(ways(2), near_integer)) count = 1
         if (has(ways(1), near_integer)) count = 0
      case (method_fraction)
         call fraction_route(s%abc, at, ways(1), count)
      case (method_integral)
         call integral_route(s, ways(1), count)
      case (method_recurrence)
         ways(1) = recurrent_route(s, at)
         if (steps_carried(s, ways(1)) < 1) count = 0
      case (method_descent)
         ways(:2) = descending_routes(s%abc, at)
         count = 2
      case (method_taylor)
         call taylor_route(s%abc, at, ways(1), count)
      case (method_unity)
         ways(1) = route(method, 0)
         if (.not. vanishes(s%of%one_minus_z, s%x)) count = 0
      case default
         call transform_each(method + [0, reflect_a, reflect_b, both], s, at, ways, count)
      end select
   end subroutine routes_by

   pure subroutine transform_each(codes, s, at, ways, count)
      integer, intent(in) :: codes(:)
      type(summand), intent(in) :: s
      type(position), intent(in) :: at
      type(route), intent(inout) :: ways(most_each)
      integer, intent(out) :: count
      integer :: k

      count = size(codes)
      do k = 1, count
         ways(k) = route_with(codes(k), s%abc, at)
      end do
   end subroutine transform_each

   !> An expansion with a transformation, and the rate at which it converges.
   pure type(route) function route_with(code, p, at) result(way)
      integer, intent(in) :: code
      complex(dp), intent(in) :: p(3)
      type(position), intent(in) :: at
      integer(i8) :: ordered(1)
      real(dp) :: y, one_minus_y

      ordered = code
      call order_gap(in_lane(p(1)), in_lane(p(2)), in_lane(p(3)), ordered)
      way = route(int(ordered(1)), 0)
      y = at%from_zero
      one_minus_y = at%from_one
      if (has(way, reflect_a) .neqv. has(way, reflect_b)) then
         y = at%from_zero/at%from_one
         one_minus_y = 1/at%from_one
      end if
      associate (conformal => methods(method_of(way))%conformal_rate)
         select case (about(way))
         case (at_one)
            way%rate = one_minus_y
         case (at_infinity)
            way%rate = merge(conformal_rate(1.0_dp, one_minus_y, y), 1/y, conformal)
         case default
            way%rate = merge(conformal_rate(at%from_zero, at%from_one, 1.0_dp), y, conformal)
         end select
      end associate
   end function route_with

   pure type(route) function route_in_zone(zone, p, rate) result(way)
      real(dp), intent(in) :: zone, rate
      complex(dp), intent(in) :: p(3)
      integer(i8) :: code(1)
      code = zone_route([zone], in_lane(p(1)), in_lane(p(2)), in_lane(p(3)))
      way = route(int(code(1)), rate)
   end function route_in_zone

   !> One of a, b, c-a and c-b must be 1, and its partner between 0 and c.
   pure subroutine fraction_route(abc, at, way, count)
      complex(dp), intent(in) :: abc(3)
      type(position), intent(in) :: at
      type(route), intent(out) :: way
      integer, intent(out) :: count
      complex(dp) :: p(2)

      way = route_with(method_fraction, abc, at)
      p = abc(:2)
      if (minval(abs(abc(3) - p - 1)) < minval(abs(p - 1))) then
         way%code = way%code + both
         p = abc(3) - p
      end if
      if (abs(p(2) - 1) < abs(p(1) - 1)) way%code = way%code + swap
      count = merge(1, 0, minval(abs(p - 1)) < 1.0e-9_dp .and. all(abs(abc%im) <= 0) &
                    .and. all(p%re > 0) .and. sum(p%re) - 1 < abc(3)%re)
   end subroutine fraction_route

   !> All must be real, with a or b between 0 and c. The further from both, the fewer nodes.
   pure subroutine integral_route(s, way, count)
      type(summand), intent(in) :: s
      type(route), intent(out) :: way
      integer, intent(out) :: count
      real(dp) :: room(2)

      room = min(s%abc(:2)%re, s%abc(3)%re - s%abc(:2)%re)
      way = route(method_integral + merge(swap, 0, room(1) > room(2)), 0)
      count = merge(1, 0, maxval(room) > 0 .and. s%one_minus_z%re > 0 &
                    .and. all(abs(s%abc%im) + abs(s%z%im) <= 0))
   end subroutine integral_route

   !> The step must stay well inside the circle about its centre that reaches to 0 or 1.
   pure subroutine taylor_route(p, at, way, count)
      complex(dp), intent(in) :: p(3)
      type(position), intent(in) :: at
      type(route), intent(out) :: way
      integer, intent(out) :: count
      real(dp) :: centre, reach

      way = route_with(merge(method_infinity, method_series, at%from_zero >= 1) &
                       + carried_by*method_taylor, p, at)
      way%rate = 0.9_dp
      centre = merge(1.1_dp, 0.9_dp, at%from_zero >= 1)
      reach = (centre - 1)**2 + centre/at%from_zero*(at%from_one**2 - (at%from_zero - 1)**2)
      count = merge(1, 0, (at%from_zero - centre)**2 < 0.3_dp**2*min(centre**2, 4*reach))
   end subroutine taylor_route

   !> The recurrence in the degree, from the route of the zone.
   pure type(route) function recurrent_route(s, at) result(way)
      type(summand), intent(in) :: s
      type(position), intent(in) :: at
      real(dp) :: zone, rate, shift

      call find_zone(at%from_zero, at%from_one, 0.3_dp, 0.8_dp, zone, rate)
      if (s%degree < endless) zone = zone_origin
      shift = sign(degree_steps(s%abc(1)%re, s%abc(2)%re) - 1, s%abc(2)%re - s%abc(1)%re)
      way = route_in_zone(zone, s%abc + [shift, -shift, 0.0_dp], rate)
      way%code = way%code + carried_by*method_recurrence
   end function recurrent_route

   !> The two series in the smaller of z and z/(z-1), each with its larger parameter held fixed in
   !> the descent. The first has the largest of the four, and is the likelier to be stable.
   pure function descending_routes(p, at) result(ways)
      complex(dp), intent(in) :: p(3)
      type(position), intent(in) :: at
      type(route) :: ways(2)
      real(dp) :: upper(2), held(2)
      integer :: k, codes(2)

      codes = merge([reflect_a, reflect_b], [0, both], at%from_one > 1)
      do k = 1, 2
         ways(k) = route_with(method_series + carried_by*method_descent + codes(k), p, at)
         upper = upper_parameters(p, ways(k))
         if (upper(2) > upper(1)) ways(k)%code = ways(k)%code + swap
         held(k) = maxval(upper)
      end do
      if (held(2) > held(1)) ways = ways(2:1:-1)
   end function descending_routes

   !> The real parts of a and b after the transformation.
   pure function upper_parameters(p, way) result(upper)
      complex(dp), intent(in) :: p(3)
      type(route), intent(in) :: way
      real(dp) :: upper(2)
      upper = merge(p(3)%re - p(:2)%re, p(:2)%re, has(way, [reflect_a, reflect_b]))
   end function upper_parameters

   !> About the steps of a route's recurrence. A descent has none if its series would cancel.
   pure real(dp) function steps_carried(s, way) result(steps)
      type(summand), intent(in) :: s
      type(route), intent(in) :: way
      real(dp) :: upper(2)

      select case (carrier_of(way))
      case (method_recurrence)
         steps = degree_steps(s%abc(1)%re, s%abc(2)%re)
      case (method_descent)
         upper = upper_parameters(s%abc, way)
         steps = merge(max(-minval(upper), -s%abc(3)%re, 0.0_dp), 0.0_dp, maxval(upper) > 0)
      case default
         steps = 0
      end select
   end function steps_carried

   !> The likeliest route of a method that is to be used alone, if it converges.
   pure subroutine forced_route(method, s, way, possible)
      integer, intent(in) :: method
      type(summand), intent(in) :: s
      type(route), intent(inout) :: way
      logical, intent(out) :: possible
      type(route) :: ways(most_each)
      type(method_traits) :: first
      integer :: count

      call routes_by(method, s, ways, count)
      possible = count > 0 .and. (s%partials == 0 .or. methods(method)%for_duals)
      if (.not. possible) return
      way = ways(1)
      first = methods(method_of(way))
      if (s%at_pole) possible = first%terminates .and. carrier_of(way) == 0
      if (first%conformal_rate) then
         possible = possible .and. way%rate < 1 - 1.0e-7_dp
      else if (s%degree >= endless &
               .or. .not. (first%terminates .and. methods(method)%terminates)) then
         possible = possible .and. way%rate < 1
      end if
   end subroutine forced_route

   !> Every route that converges at a useful rate or ends, with the term's own route first.
   pure subroutine all_routes(s, own, ways, count)
      type(summand), intent(in) :: s
      type(route), intent(in) :: own
      type(route), intent(out) :: ways(most_routes)
      integer, intent(out) :: count
      type(route) :: each(most_each)
      integer :: method, offered, k

      count = 1
      ways(1) = own
      if (method_of(own) == method_unity) then
         ! The gamma functions of Gauss's sum may cost far more than its series.
         if (s%costly) count = 2
         ways(2) = route(method_series, 1)
         return
      end if
      do method = 1, size(methods)
         if (.not. methods(method)%searched) cycle
         if (s%partials /= 0 .and. .not. methods(method)%for_duals) cycle
         call routes_by(method, s, each, offered)
         do k = 1, offered
            if (is_same(each(k), own) .or. .not. is_useful(s, each(k))) cycle
            count = count + 1
            ways(count) = each(k)
         end do
      end do
   end subroutine all_routes

   !> The methods that end with a polynomial are all Gauss's series.
   pure logical function is_same(way, other)
      type(route), intent(in) :: way, other
      is_same = iand(ieor(way%code, other%code), not(point_mask + method_mask)) == 0 &
                .and. (method_of(way) == method_of(other) &
                       .or. all(methods([method_of(way), method_of(other)])%terminates))
   end function is_same

   pure logical function is_useful(s, way)
      type(summand), intent(in) :: s
      type(route), intent(in) :: way

      if (carrier_of(way) == method_descent) then
         is_useful = way%rate <= slowest_descent
      else if (method_of(way) == method_integral) then
         is_useful = sum(abs(s%abc%re)) > least_integrated
      else
         ! Large parameters can make Gauss's series short, whatever its rate.
         is_useful = way%rate <= slowest .or. (s%costly .and. methods(method_of(way))%terminates)
         if (s%at_pole .or. .not. is_useful) is_useful = degree_along(s, way) < endless
      end if
      if (carrier_of(way) == 0) return
      is_useful = is_useful .and. steps_carried(s, way) >= fewest_steps .and. .not. s%at_pole
   end function is_useful

   !> The degree at which the series of a route ends, or endless.
   pure real(dp) function degree_along(s, way) result(degree)
      type(summand), intent(in) :: s
      type(route), intent(in) :: way
      type(method_traits) :: last
      real(dp) :: ends(2)
      logical :: reflected(2)
      integer :: first

      degree = endless
      last = traits_of(way)
      if (.not. (methods(method_of(way))%terminates .and. last%terminates)) return
      reflected = [has(way, reflect_a), has(way, reflect_b)]
      if (.not. any(reflected)) then
         degree = s%degree
      else if (s%at_pole) then
         ! Only the parameter that ends the series first makes it what it is.
         ends = [ending(s, s%of%a), ending(s, s%of%b)]
         first = minloc(ends, 1)
         if (.not. reflected(first)) degree = ends(first)
      else
         degree = min(ending(s, merge(s%of%c - s%of%a, s%of%a, reflected(1))), &
                      ending(s, merge(s%of%c - s%of%b, s%of%b, reflected(2))))
      end if
   end function degree_along
end module pyhyp_all_routes
