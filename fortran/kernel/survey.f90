!> Sorts out many z for the tables of one a, b and c.
module pyhyp_survey_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_route, only: zone_origin, zones
   use pyhyp_table, only: rings, zoning
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: every, flag, pick, when, operator(.and.), operator(.not.)
   use pyhyp_zones_VARIANT, only: find_zone, measure, position
   implicit none (type, external)
   private
   public :: survey

contains

   !> Keys from 1 up, which sort by zone, then real z < 1 after the rest, then by rate.
   !> The last key is for the points that tables do not serve.
   pure subroutine survey(rules, z, key, reach)
      type(zoning), intent(in) :: rules
      complex(dp), intent(in), contiguous :: z(:)
      integer, intent(out), contiguous :: key(:)
      real(dp), intent(out) :: reach  !! the largest |z| in the zone of the origin
      type(position) :: at
      real(dp), dimension(lanes) :: re, im, from_zero, from_one, zone, rate, place
      real(dp) :: most(lanes)
      type(flag), dimension(lanes) :: on_axis, on_cut, served
      integer :: keys(lanes), start, count, i

      most = 1.0e-3_dp
      do start = 0, size(z) - 1, lanes
         count = min(lanes, size(z) - start)
         if (count == lanes) then
            re = real(z(start + 1:start + lanes))
            im = aimag(z(start + 1:start + lanes))
         else
            re = 0
            im = 0
            re(:count) = real(z(start + 1:))
            im(:count) = aimag(z(start + 1:))
         end if
         on_axis = when(abs(im) <= 0)
         if (every(on_axis)) then
            from_zero = abs(re - rules%complement)
            from_one = abs(re - (1 - rules%complement))
         else
            do i = 1, lanes
               at = measure(re(i), im(i), rules%complement)
               from_zero(i) = at%from_zero
               from_one(i) = at%from_one
            end do
         end if
         do i = 1, lanes
            at = position(from_zero(i), from_one(i))
            call find_zone(at, rules%near, rules%far, zone(i), rate(i))
         end do
         served = when(min(from_zero, from_one) > 1.0e-140_dp) &
                  .and. when(abs(re) + abs(im) < 1.0e140_dp)
         on_cut = on_axis .and. when((re - (1 - rules%complement))*(1 - 2*rules%complement) > 0)
         if (rules%avoid_cut) served = served .and. .not. on_cut
         if (rules%axis_only) served = served .and. on_axis
         place = 2*rings*(zone - 1) + 1 + min(rate*(1/rules%far), 0.99_dp)*rings &
                 + pick(on_axis .and. .not. on_cut, real(rings, dp), 0.0_dp)
         keys = int(pick(served, place, 2.0_dp*rings*zones + 1))
         if (count == lanes) then
            key(start + 1:start + lanes) = keys
         else
            key(start + 1:) = keys(:count)
         end if
         most = max(most, pick(served .and. when(zone < zone_origin + 0.5_dp), rate, 0.0_dp))
      end do
      reach = maxval(most)
   end subroutine survey
end module pyhyp_survey_VARIANT
