!> A way to compute 2F1, and a point to compute that way.
module pyhyp_route
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private

   ! The expansion, in y = z, or in y = z/(z-1) after Pfaff's transformation.
   integer, parameter, public :: form_series = 1     !! in y
   integer, parameter, public :: form_conformal = 2  !! in w, y = 4w/(1+w)^2
   integer, parameter, public :: form_one = 3        !! in 1-y
   integer, parameter, public :: form_infinity = 4   !! in 1/y
   integer, parameter, public :: form_unity = 5      !! Gauss's value at z = 1

   ! The first choice of expansion: in z, in w, in 1 - 1/z and in 1/z.
   integer, parameter, public :: zone_origin = 1, zone_middle = 2, zone_one = 3, zone_far = 4
   integer, parameter, public :: zones = 4

   !> The degree of a series that does not end.
   real(dp), parameter, public :: endless = 1.0e15_dp
   integer, parameter, public :: longest = 31

   type, public :: route
      ! The lanes of a kernel agree on these three.
      integer :: form
      logical :: near_integer  !! use the form that is smooth through whole c-a-b or b-a
      logical :: stepped       !! expand at a centre near z, and take a Taylor step from there
      ! Replace a by c-a, b by c-b. One alone is Pfaff's transformation, both are Euler's.
      logical :: reflect_a, reflect_b
      logical :: swap          !! then exchange a and b
      real(dp) :: rate         !! the modulus of the expansion's variable
   end type route

   type, public :: task
      complex(dp) :: a, b, c, z
      type(route) :: way
      real(dp) :: skipped      !! leading terms of a regularized series that vanish
      real(dp) :: degree       !! of a polynomial, or endless
      logical :: real_steps    !! real arithmetic will do
      logical :: real_valued
      logical :: mirrored      !! all four are conjugated, to reach the upper side of the cut
      logical :: heavy         !! it may take too long to share a batch
      integer :: least_rung    !! whose error estimate can be trusted
      integer :: length        !! from 0 to longest: tasks of one length take about as many terms
   end type task
end module pyhyp_route
