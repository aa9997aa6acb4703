!> A way to compute 2F1, and a point to compute that way.
module pyhyp_route
   use pyhyp_kinds, only: dp
   use pyhyp_formula, only: formula, most_parameters, most_terms
   implicit none (type, external)
   private

   ! A route's code is the number of a method that expands F, plus any of the options below.
   integer, parameter, public :: method_mask = 63
   !> Times the number of a method that carries F from the place of that expansion to the point.
   integer, parameter, public :: carried_by = method_mask + 1
   !> The connection formula that is smooth through whole c-a-b or b-a.
   integer, parameter, public :: near_integer = 2**12
   !> Real arithmetic will do.
   integer, parameter, public :: real_steps = 2**13
   !> Double precision is not worth trying.
   integer, parameter, public :: ill_conditioned = 2**14
   !> The point needs more than a route: see classify.f90.
   integer, parameter, public :: special = 2**15
   !> The lanes of a kernel agree on the bits of this mask, and may differ in the rest.
   integer, parameter, public :: kind_mask = 2**24 - 1
   !> Replace a by c-a, b by c-b. One alone is Pfaff's transformation, both are Euler's.
   integer, parameter, public :: reflect_a = 2**24, reflect_b = 2**25
   !> Then exchange a and b.
   integer, parameter, public :: swap = 2**26
   integer, parameter, public :: real_valued = 2**27
   !> The options that tell of the point, and not of the way to it. The first term's code has them.
   integer, parameter, public :: point_mask = real_steps + ill_conditioned + special + real_valued

   ! The first choice of expansion: in z, in w, in 1 - z and in 1/z.
   integer, parameter, public :: zone_origin = 1, zone_middle = 2, zone_one = 3, zone_far = 4
   !> The |w| out to which the middle zone reaches, if tables share the gamma functions beyond it.
   real(dp), parameter, public :: tabled_reach = 0.7_dp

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
      type(formula) :: formula
      complex(dp) :: p(most_parameters), x  !! the caller's parameters and last argument
      type(route) :: way(most_terms)
      logical :: real_steps    !! real arithmetic will do
      logical :: real_valued
      logical :: mirrored      !! the parameters are conjugated, to reach the upper side of the cut
      logical :: costly        !! it may take too long to share a batch
      integer :: least_rung    !! whose error estimate can be trusted
      integer :: length        !! from 0 to longest: tasks of one length take about as many terms
   end type task
end module pyhyp_route
