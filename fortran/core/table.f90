!> All that depends on a, b and c alone in one route, computed in double-double and then rounded.
module pyhyp_table
   use pyhyp_kinds, only: dp
   use pyhyp_outcome, only: estimate
   use pyhyp_route, only: route
   implicit none (type, external)
   private

   integer, parameter, public :: longest_table = 600
   !> The disc of a table is cut into rings of equal width, each with its own number of terms.
   integer, parameter, public :: rings = 16

   !> Which points go to which table.
   type, public :: zoning
      real(dp) :: complement  !! 1 if the points are given as 1-z, else 0
      real(dp) :: near, far   !! the borders of the zones
      logical :: avoid_cut, axis_only
   end type zoning

   type, public :: polynomial
      complex(dp) :: coefficient(0:longest_table)
      integer :: degree(rings)
      real(dp) :: error  !! absolute, of the series as cut off, anywhere in the disc
   end type polynomial

   !> The numbers have the meanings that they have in type(expansion).
   type, public :: table
      logical :: usable
      type(route) :: way   !! its rate is the radius of the disc
      real(dp) :: skipped
      logical :: weighted
      type(estimate) :: outer, inner, gap, eps, factor, weight(4)
      integer :: count
      type(polynomial) :: series(3)
   end type table
end module pyhyp_table
