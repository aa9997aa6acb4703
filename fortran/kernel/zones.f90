!> The plane is cut into zones, each with a first choice of expansion.
module pyhyp_zones_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_route, only: zone_far, zone_middle, zone_one, zone_origin
   implicit none (type, external)
   private
   public :: measure, conformal_rate, find_zone

   !> The distances of z from 0 and from 1.
   type, public :: position
      real(dp) :: from_zero, from_one
   end type position

contains

   !> Distances are held between 1e-150 and 1e150, which is as good as zero and infinity here.
   elemental type(position) function measure(re, im, complement) result(at)
      real(dp), intent(in) :: re, im
      real(dp), intent(in) :: complement  !! 1 if the point is given as 1-z, else 0
      at%from_zero = sqrt(min(max((re - complement)**2 + im**2, 1.0e-300_dp), 1.0e300_dp))
      at%from_one = sqrt(min(max((re - (1 - complement))**2 + im**2, 1.0e-300_dp), 1.0e300_dp))
   end function measure

   elemental real(dp) function conformal_rate(at)
      type(position), intent(in) :: at
      conformal_rate = at%from_zero/z_over_w(at)
   end function conformal_rate

   !> |z/w|, from |w| + 1/|w| = 2 (1 + |1-z|)/|z|.
   elemental real(dp) function z_over_w(at)
      type(position), intent(in) :: at
      z_over_w = 1 + at%from_one + sqrt(max((1 + at%from_one)**2 - at%from_zero**2, 0.0_dp))
   end function z_over_w

   !> The plain series serves out to |z| = near, and the conformal one out to |w| = far.
   elemental subroutine find_zone(at, near, far, zone, rate)
      type(position), intent(in) :: at
      real(dp), intent(in) :: near, far
      real(dp), intent(out) :: zone  !! a whole number, as wide as the rest so that it vectorises
      real(dp), intent(out) :: rate
      real(dp) :: divisor, edge

      divisor = z_over_w(at)
      edge = far*divisor
      zone = merge(real(zone_one, dp), real(zone_far, dp), at%from_one < 1)
      zone = merge(real(zone_middle, dp), zone, at%from_zero <= edge)
      rate = merge(at%from_zero, min(at%from_one, 1.0_dp), at%from_zero <= edge) &
             /merge(divisor, at%from_zero, at%from_zero <= edge)
      zone = merge(real(zone_origin, dp), zone, at%from_zero <= near)
      rate = merge(at%from_zero, rate, at%from_zero <= near)
   end subroutine find_zone
end module pyhyp_zones_VARIANT
