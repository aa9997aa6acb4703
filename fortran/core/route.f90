!> A way to compute 2F1, and a point to compute that way.
module pyhyp_route
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private

   ! A route's code is the sum of one form and any of the options after them. The form is the
   ! expansion, in y = z, or in y = z/(z-1) after Pfaff's transformation.
   integer, parameter, public :: form_series = 1     !! Gauss's series in y
   integer, parameter, public :: form_conformal = 2  !! the series in w, y = 4w/(1+w)^2
   integer, parameter, public :: form_fraction = 3   !! Gauss's continued fraction in y
   integer, parameter, public :: form_one = 4        !! the connection formula in 1-y
   integer, parameter, public :: form_infinity = 5   !! the connection formula in 1/y
   integer, parameter, public :: form_unity = 6      !! Gauss's sum at z = 1
   integer, parameter, public :: form_mask = 7
   !> The connection formula that is smooth through whole c-a-b or b-a.
   integer, parameter, public :: near_integer = 2**3
   !> The two halves of the connection formula in 1/y are summed as conformal series.
   integer, parameter, public :: conformal_halves = 2**4
   !> The series is short because c is large, and need not converge.
   integer, parameter, public :: asymptotic = 2**5
   !> The expansion is made at a centre near z, and a Taylor step leads from there.
   integer, parameter, public :: stepped = 2**6
   !> The expansion is made at two low degrees, and the recurrence in the degree leads from there.
   integer, parameter, public :: recurrent = 2**7
   !> Real arithmetic will do.
   integer, parameter, public :: real_steps = 2**8
   !> Double precision is not worth trying.
   integer, parameter, public :: ill_conditioned = 2**9
   !> The point needs more than a route: see classify.f90.
   integer, parameter, public :: special = 2**10
   !> The series is summed at larger b and c, and the recurrence that lowers both leads from there.
   integer, parameter, public :: descending = 2**11
   !> The lanes of a kernel agree on all the above, and may differ in the rest.
   integer, parameter, public :: kind_mask = 2**12 - 1
   !> Replace a by c-a, b by c-b. One alone is Pfaff's transformation, both are Euler's.
   integer, parameter, public :: reflect_a = 2**12, reflect_b = 2**13
   !> Then exchange a and b.
   integer, parameter, public :: swap = 2**14
   integer, parameter, public :: real_valued = 2**15
   !> The options that tell of the point, and not of the way to it.
   integer, parameter, public :: point_mask = real_steps + ill_conditioned + special + real_valued

   ! The first choice of expansion: in z, in w, in 1 - 1/z and in 1/z.
   integer, parameter, public :: zone_origin = 1, zone_middle = 2, zone_one = 3, zone_far = 4

   !> The degree of a series that does not end.
   real(dp), parameter, public :: endless = 1.0e15_dp
   integer, parameter, public :: longest = 31

   !> Past this size of a parameter, a point can take long enough to need a budget of its own.
   real(dp), parameter, public :: costly_size = 2000
   !> A part this small could make a difference or a product of the parameters underflow.
   real(dp), parameter, public :: tiny_part = 1.0e-60_dp

   type, public :: route
      integer :: code
      real(dp) :: rate  !! the modulus of the expansion's variable
   end type route

   type, public :: task
      complex(dp) :: a, b, c, z
      type(route) :: way
      real(dp) :: skipped      !! leading terms of a regularized series that vanish
      real(dp) :: degree       !! of a polynomial, or endless
      logical :: real_steps    !! real arithmetic will do
      logical :: real_valued
      logical :: mirrored      !! all four are conjugated, to reach the upper side of the cut
      logical :: costly        !! it may take too long to share a batch
      integer :: least_rung    !! whose error estimate can be trusted
      integer :: length        !! from 0 to longest: tasks of one length take about as many terms
   end type task
end module pyhyp_route
