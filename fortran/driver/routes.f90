!> Which routes lead to a point, and which to try first.
module pyhyp_routes
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: method_conformal, method_infinity, method_one, method_pfaff, &
                            method_series, request
   use pyhyp_route, only: endless, form_conformal, form_infinity, form_one, form_series, &
                          form_unity, longest, route, task, zone_far, zone_middle, zone_one, &
                          zone_origin, zones
   use pyhyp_lanes_driver, only: nearest_integer
   use pyhyp_zones_driver, only: conformal_rate, find_zone, measure, position
   use pyhyp_exact, only: degree_of
   implicit none (type, external)
   private
   public :: locate, place_points, first_route, zone_route, forced_route, all_routes, ending

   integer, parameter, public :: most_routes = 14

   !> What the first route depends on in z.
   type, public :: placement
      type(position) :: at
      real(dp) :: zone, rate
   end type placement

   integer, parameter :: zone_form(zones) = [form_series, form_conformal, form_infinity, &
                                             form_infinity]
   real(dp), parameter :: series_reach = 0.3_dp, conformal_reach = 0.8_dp, slowest = 0.93_dp
   ! The two halves of a connection formula are paired within this distance of a whole gap.
   real(dp), parameter :: near_whole = 1.0_dp/32

contains

   pure type(position) function locate(job, z)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: z
      locate = measure(z%re, z%im, merge(1.0_dp, 0.0_dp, job%complement))
   end function locate

   !> A loop of its own lets the roots and divisions of many points overlap.
   pure subroutine place_points(job, z, places)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous :: z(:)
      type(placement), intent(out), contiguous :: places(:)
      real(dp) :: complement
      integer :: i

      complement = merge(1, 0, job%complement)
      do i = 1, size(z)
         places(i)%at = measure(z(i)%re, z(i)%im, complement)
         call find_zone(places(i)%at, series_reach, conformal_reach, places(i)%zone, places(i)%rate)
      end do
   end subroutine place_points

   !> Sets the task's route and length. A polynomial is first summed as it stands.
   pure subroutine first_route(job, place, this)
      type(request), intent(in) :: job
      type(placement), intent(in) :: place
      type(task), intent(inout) :: this

      if (this%degree < endless) then
         this%way = zone_route(job, this, zone_origin, place%at%from_zero)
         this%length = int(min(this%degree/4, real(longest, dp)))
      else
         this%way = zone_route(job, this, int(place%zone), place%rate)
         this%length = min(int(place%rate*(longest/conformal_reach)), longest)
      end if
   end subroutine first_route

   !> The first route to try in a zone.
   pure type(route) function zone_route(job, this, zone, rate) result(way)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      integer, intent(in) :: zone
      real(dp), intent(in) :: rate
      complex(dp) :: p(3)

      p = shifted(job, this)
      way = route(zone_form(zone), .false., .false., .false., .false., .false., rate)
      associate (a => p(1), b => p(2), c => p(3))
         select case (zone)
         case (zone_middle)
            ! With Re(c-a-b) and Re(b-a) both positive, the sum is bounded in its whole disc.
            way%reflect_a = c%re < a%re + b%re
            way%reflect_b = way%reflect_a
            way%swap = (b%re < a%re) .neqv. way%reflect_a
         case (zone_one)
            way%reflect_a = square(b*(1 - c + b)) < square(a*(1 - c + a))
            way%reflect_b = .not. way%reflect_a
         case default
         end select
      end associate
      call order_gap(p, way)
   end function zone_route

   !> A connection formula has a gap between its two exponents: c-a-b at 1, b-a at infinity.
   !> This finds whether it is nearly whole, and if so turns the route to make it positive.
   pure subroutine order_gap(p, way)
      complex(dp), intent(in) :: p(3)
      type(route), intent(inout) :: way
      complex(dp) :: a, b, gap

      if (way%form /= form_one .and. way%form /= form_infinity) return
      a = merge(p(3) - p(1), p(1), way%reflect_a)
      b = merge(p(3) - p(2), p(2), way%reflect_b)
      gap = merge(p(3) - a - b, b - a, way%form == form_one)
      way%near_integer = square(gap - nearest_integer(gap%re)) < near_whole**2
      if (.not. way%near_integer .or. gap%re > -0.5_dp) return
      if (way%form == form_one) then
         way%reflect_a = .not. way%reflect_a
         way%reflect_b = .not. way%reflect_b
      else
         way%swap = .true.
      end if
   end subroutine order_gap

   !> The route that job%method names, if its precondition holds.
   pure subroutine forced_route(job, this, at, way, possible)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(position), intent(in) :: at
      type(route), intent(out) :: way
      logical, intent(out) :: possible
      real(dp) :: centre, reach

      way = route(form_series, .false., .false., .false., .false., .false., at%from_zero)
      possible = .not. at_pole(job, this) .or. job%method <= method_pfaff
      select case (job%method)
      case (method_series)
      case (method_pfaff)
         way%reflect_a = ending(job, this, 1, .false.) > ending(job, this, 2, .false.)
         way%reflect_b = .not. way%reflect_a
         way%rate = at%from_zero/at%from_one
         possible = at%from_one > 1.0e-150_dp
      case (method_conformal)
         way = zone_route(job, this, zone_middle, conformal_rate(at))
         possible = possible .and. way%rate < 1 - 1.0e-7_dp
      case (method_one)
         way%form = form_one
         way%rate = at%from_one
         call order_gap(shifted(job, this), way)
      case (method_infinity)
         way = zone_route(job, this, zone_far, 1/at%from_zero)
      case default
         if (at%from_zero >= 1) way = zone_route(job, this, zone_far, 1.0_dp)
         way%rate = 0.9_dp
         way%stepped = .true.
         ! The step must stay well inside the circle about its centre that reaches to 0 or 1.
         centre = merge(1.1_dp, 0.9_dp, at%from_zero >= 1)
         reach = (centre - 1)**2 + centre/at%from_zero*(at%from_one**2 - (at%from_zero - 1)**2)
         possible = possible .and. (at%from_zero - centre)**2 < 0.3_dp**2*min(centre**2, 4*reach)
      end select
      if (way%form /= form_series .or. this%degree >= endless) then
         possible = possible .and. way%rate < 1
      end if
   end subroutine forced_route

   !> Every route that converges at a useful rate or ends, the task's own route first.
   pure subroutine all_routes(job, this, ways, degrees, count)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(route), intent(out) :: ways(most_routes)
      real(dp), intent(out) :: degrees(most_routes)  !! at which a plain series ends
      integer, intent(out) :: count
      type(position) :: at
      type(route) :: way
      real(dp) :: ends(2, 0:1), degree, y, one_minus_y
      integer :: form, variant, k
      logical :: pfaff, pole, slow

      at = locate(job, this%z)
      pole = at_pole(job, this)
      ends = reshape([(ending(job, this, 1 + mod(k, 2), k > 1), k=0, 3)], [2, 2])
      ! At a pole of c, only the parameter that ends the series first makes it what it is.
      if (pole) ends = merge(ends, endless, reshape([(k == minloc(ends(:, 0), 1), k=1, 4)], [2, 2]))
      count = 1
      ways(1) = this%way
      degrees(1) = merge(this%degree, endless, this%way%form == form_series)
      if (job%method >= method_series) return
      if (this%way%form == form_unity) then
         ! The gamma functions of Gauss's sum may cost far more than its series.
         if (this%heavy) count = 2
         ways(2) = zone_route(job, this, zone_origin, 1.0_dp)
         degrees(2) = endless
         return
      end if

      do form = form_series, merge(form_series, form_infinity, pole)
         do variant = 0, 3
            way = route(form, .false., .false., btest(variant, 0), btest(variant, 1), .false., 0)
            pfaff = way%reflect_a .neqv. way%reflect_b
            y = merge(at%from_zero/at%from_one, at%from_zero, pfaff)
            one_minus_y = merge(1/at%from_one, at%from_one, pfaff)
            degree = endless
            select case (form)
            case (form_series)
               way%rate = y
               degree = min(ends(1, ibits(variant, 0, 1)), ends(2, ibits(variant, 1, 1)))
            case (form_conformal)
               way%swap = way%reflect_b
               way%reflect_b = way%reflect_a
               way%rate = conformal_rate(at)
            case (form_one)
               ! Euler's transformation would only exchange the two halves.
               way%rate = merge(one_minus_y, 1.0_dp, variant < 2)
            case default
               way%rate = 1/y
            end select
            call order_gap(shifted(job, this), way)
            ! Large parameters can make a series short, whatever its rate.
            slow = way%rate > slowest .and. .not. (this%heavy .and. form == form_series)
            if (degree >= endless .and. (pole .or. slow)) cycle
            if (same(way, this%way) .or. count == most_routes) cycle
            count = count + 1
            ways(count) = way
            degrees(count) = degree
         end do
      end do
   end subroutine all_routes

   pure logical function same(x, y)
      type(route), intent(in) :: x, y
      same = x%form == y%form .and. all([x%reflect_a, x%reflect_b, x%swap] &
                                        .eqv. [y%reflect_a, y%reflect_b, y%swap])
   end function same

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

   pure real(dp) function square(x)
      complex(dp), intent(in) :: x
      square = x%re**2 + x%im**2
   end function square
end module pyhyp_routes
