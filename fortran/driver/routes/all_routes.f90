!> The routes that lead to a point, beside its first.
module pyhyp_all_routes
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: method_conformal, method_conformal_halves, method_descent, &
                            method_fraction, method_infinity, method_one, method_pfaff, &
                            method_recurrence, method_series, request
   use pyhyp_route, only: asymptotic, conformal_halves, descending, endless, form_conformal, &
                          form_fraction, form_infinity, form_one, form_series, form_unity, &
                          near_integer, point_mask, recurrent, reflect_a, reflect_b, route, &
                          stepped, swap, task, zone_middle, zone_origin
   use pyhyp_route_code_driver, only: form_of, has
   use pyhyp_lanes_driver, only: pair
   use pyhyp_zones_driver, only: conformal_rate, degree_steps, distance, find_zone, order_gap, &
                                 zone_route
   use pyhyp_exact, only: degree_of
   implicit none (type, external)
   private
   public :: forced_route, all_routes, ending, degree_along, steps_in_degree, steps_down

   integer, parameter, public :: most_routes = 20

   real(dp), parameter :: slowest = 0.93_dp, slowest_descent = 0.97_dp
   ! A recurrence of fewer steps has no cancellation to spare the series.
   real(dp), parameter :: fewest_steps = 8

   !> The distances of z from 0 and from 1.
   type :: position
      real(dp) :: from_zero, from_one
   end type position

contains

   pure type(position) function locate(job, z) result(at)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: z
      at = position(distance(z%re, z%im), distance(1 - z%re, z%im))
      if (job%complement) at = position(at%from_one, at%from_zero)
   end function locate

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
      select case (form_of(way))
      case (form_series)
         way%rate = y
      case (form_conformal, form_fraction)
         way%rate = conformal_rate(at%from_zero, at%from_one, 1.0_dp)
      case (form_one)
         way%rate = one_minus_y
      case default
         way%rate = merge(conformal_rate(1.0_dp, one_minus_y, y), 1/y, has(way, conformal_halves))
      end select
   end function route_with

   pure type(route) function route_in_zone(zone, p, rate) result(way)
      real(dp), intent(in) :: zone, rate
      complex(dp), intent(in) :: p(3)
      integer(i8) :: code(1)
      code = zone_route([zone], in_lane(p(1)), in_lane(p(2)), in_lane(p(3)))
      way = route(int(code(1)), rate)
   end function route_in_zone

   !> The recurrence in the degree, from the route of the zone.
   pure type(route) function recurrent_route(job, this, at) result(way)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(position), intent(in) :: at
      complex(dp) :: p(3)
      real(dp) :: zone, rate, shift

      call find_zone(at%from_zero, at%from_one, 0.3_dp, 0.8_dp, zone, rate)
      if (this%degree < endless) zone = zone_origin
      p = shifted(job, this)
      shift = sign(steps_in_degree(job, this) - 1, p(2)%re - p(1)%re)
      way = route_in_zone(zone, p + [shift, -shift, 0.0_dp], rate)
      way%code = way%code + recurrent
   end function recurrent_route

   pure real(dp) function steps_in_degree(job, this) result(steps)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      complex(dp) :: p(3)
      p = shifted(job, this)
      steps = degree_steps(p(1)%re, p(2)%re)
   end function steps_in_degree

   !> The two series in the smaller of z and z/(z-1), each with its larger parameter held fixed in
   !> the descent. The first has the largest of the four, and is the likelier to be stable.
   pure function descending_routes(p, at) result(ways)
      complex(dp), intent(in) :: p(3)
      type(position), intent(in) :: at
      type(route) :: ways(2)
      real(dp) :: upper(2), held(2)
      integer :: k, codes(2)

      codes = merge([reflect_a, reflect_b], [0, reflect_a + reflect_b], at%from_one > 1)
      do k = 1, 2
         ways(k) = route_with(form_series + descending + codes(k), p, at)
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

   !> About the steps of a descent; none if its series would not have positive terms.
   pure real(dp) function steps_down(job, this, way) result(steps)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(route), intent(in) :: way
      complex(dp) :: p(3)
      real(dp) :: upper(2)

      p = shifted(job, this)
      upper = upper_parameters(p, way)
      steps = merge(max(-minval(upper), -p(3)%re, 0.0_dp), 0.0_dp, maxval(upper) > 0)
   end function steps_down

   !> The route that job%method names, if its precondition holds.
   pure subroutine forced_route(job, this, way, possible)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(route), intent(out) :: way
      logical, intent(out) :: possible
      type(position) :: at
      type(route) :: descents(2)
      complex(dp) :: p(3)
      real(dp) :: centre, reach
      logical :: on_a

      at = locate(job, this%z)
      p = shifted(job, this)
      possible = .not. at_pole(job, this) .or. job%method <= method_pfaff
      select case (job%method)
      case (method_series)
         way = route_with(form_series, p, at)
      case (method_pfaff)
         on_a = ending(job, this, 1, .false.) > ending(job, this, 2, .false.)
         way = route_with(form_series + merge(reflect_a, reflect_b, on_a), p, at)
         possible = at%from_one > 1.0e-150_dp
      case (method_conformal)
         way = route_in_zone(real(zone_middle, dp), p, &
                             conformal_rate(at%from_zero, at%from_one, 1.0_dp))
      case (method_one)
         way = route_with(form_one, p, at)
      case (method_infinity)
         way = route_with(form_infinity, p, at)
      case (method_conformal_halves)
         way = route_with(form_infinity + conformal_halves, p, at)
         possible = possible .and. .not. has(way, near_integer)
      case (method_fraction)
         way = route_with(form_fraction, p, at)
         if (minval(abs(p(3) - p(:2) - 1)) < minval(abs(p(:2) - 1))) then
            way%code = way%code + reflect_a + reflect_b
            p(:2) = p(3) - p(:2)
         end if
         if (abs(p(2) - 1) < abs(p(1) - 1)) way%code = way%code + swap
         possible = possible .and. minval(abs(p(:2) - 1)) < 1.0e-9_dp .and. all(abs(p%im) <= 0) &
                    .and. all(p(:2)%re > 0) .and. sum(p(:2)%re) - 1 < p(3)%re
      case (method_recurrence)
         way = recurrent_route(job, this, at)
         possible = possible .and. steps_in_degree(job, this) >= 1
      case (method_descent)
         descents = descending_routes(p, at)
         way = descents(1)
         possible = possible .and. way%rate < 1
      case default
         way = route_with(merge(form_infinity, form_series, at%from_zero >= 1) + stepped, p, at)
         way%rate = 0.9_dp
         ! The step must stay well inside the circle about its centre that reaches to 0 or 1.
         centre = merge(1.1_dp, 0.9_dp, at%from_zero >= 1)
         reach = (centre - 1)**2 + centre/at%from_zero*(at%from_one**2 - (at%from_zero - 1)**2)
         possible = possible .and. (at%from_zero - centre)**2 < 0.3_dp**2*min(centre**2, 4*reach)
      end select
      if (form_of(way) == form_conformal .or. form_of(way) == form_fraction &
          .or. has(way, conformal_halves)) then
         possible = possible .and. way%rate < 1 - 1.0e-7_dp
      else if (form_of(way) /= form_series .or. this%degree >= endless) then
         possible = possible .and. way%rate < 1
      end if
   end subroutine forced_route

   !> Every route that converges at a useful rate or ends, the task's own route first.
   pure subroutine all_routes(job, this, ways, count)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(route), intent(out) :: ways(most_routes)
      integer, intent(out) :: count
      integer, parameter :: both = reflect_a + reflect_b, halves = form_infinity + conformal_halves
      ! For the expansion about 1, Euler's transformation would only exchange the two halves.
      integer, parameter :: codes(*) = [form_series + [0, reflect_a, reflect_b, both], &
                                        form_conformal + [0, both, swap, both + swap], &
                                        form_one + [0, reflect_a], &
                                        form_infinity + [0, reflect_a, reflect_b, both], &
                                        halves + [0, reflect_b]]
      type(position) :: at
      type(route) :: way, descents(2)
      integer :: k
      logical :: pole, slow

      count = 1
      ways(1) = this%way
      if (job%method >= method_series) return
      if (form_of(this%way) == form_unity) then
         ! The gamma functions of Gauss's sum may cost far more than its series.
         if (this%costly) count = 2
         ways(2) = route(form_series, 1)
         return
      end if

      at = locate(job, this%z)
      pole = at_pole(job, this)
      do k = 1, size(codes) + 1
         if (k <= size(codes)) then
            way = route_with(codes(k), shifted(job, this), at)
         else if (steps_in_degree(job, this) >= fewest_steps .and. .not. pole) then
            way = recurrent_route(job, this, at)
         else
            exit
         end if
         ! Large parameters can make a series short, whatever its rate.
         slow = way%rate > slowest .and. .not. (this%costly .and. form_of(way) == form_series)
         if (pole .or. slow) then
            if (degree_along(job, this, way) >= endless) cycle
         end if
         if (has(way, conformal_halves) .and. has(way, near_integer)) cycle
         if (iand(ieor(way%code, this%way%code), not(point_mask + asymptotic)) == 0) cycle
         count = count + 1
         ways(count) = way
      end do

      descents = descending_routes(shifted(job, this), at)
      if (pole .or. descents(1)%rate > slowest_descent) return
      do k = 1, 2
         if (steps_down(job, this, descents(k)) < fewest_steps) cycle
         count = count + 1
         ways(count) = descents(k)
      end do
   end subroutine all_routes

   !> The degree at which the series of a route ends, or endless.
   pure real(dp) function degree_along(job, this, way) result(degree)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(route), intent(in) :: way
      real(dp) :: ends(2)
      logical :: reflected(2)
      integer :: first

      degree = endless
      if (form_of(way) /= form_series .or. has(way, stepped + descending)) return
      reflected = [has(way, reflect_a), has(way, reflect_b)]
      if (.not. any(reflected)) then
         degree = this%degree
      else if (at_pole(job, this)) then
         ! Only the parameter that ends the series first makes it what it is.
         ends = [ending(job, this, 1, .false.), ending(job, this, 2, .false.)]
         first = minloc(ends, 1)
         if (.not. reflected(first)) degree = ends(first)
      else
         degree = min(ending(job, this, 1, reflected(1)), ending(job, this, 2, reflected(2)))
      end if
   end function degree_along

   pure type(pair) function in_lane(x)
      complex(dp), intent(in) :: x
      in_lane = pair(x%re, x%im)
   end function in_lane

   !> The degree at which a (which = 1) or b (2) ends a series; if reflected, c-a or c-b.
   pure real(dp) function ending(job, this, which, reflected)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      integer, intent(in) :: which
      logical, intent(in) :: reflected
      complex(dp) :: p, skipped

      p = merge(this%a, this%b, which == 1)
      skipped = this%skipped
      if (reflected) then
         ending = degree_of([this%c, job%low(3), -p, -job%low(which), skipped])
      else
         ending = degree_of([p, job%low(which), skipped + job%order])
      end if
   end function ending

   pure logical function at_pole(job, this)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      at_pole = degree_of([this%c, job%low(3), cmplx(job%order + 2*this%skipped, 0, dp)]) < endless
   end function at_pole

   !> a, b and c as the expansions see them, rounded.
   pure function shifted(job, this) result(p)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      complex(dp) :: p(3)
      p = [this%a, this%b, this%c + this%skipped] + (job%order + this%skipped)
   end function shifted
end module pyhyp_all_routes
