!> All that depends on the parameters alone in one route, computed in double-double.
module pyhyp_table
   use pyhyp_kinds, only: dp
   use pyhyp_route, only: route
   implicit none (type, external)
   private

   integer, parameter, public :: longest_table = 600
   !> The disc of a table is cut into rings of equal width, each with its own number of terms.
   integer, parameter, public :: rings = 16

   !> (high + low) 2^power, for a value and up to three partials. The partials share one error.
   type, public :: stored
      complex(dp) :: high(0:3), low(0:3)
      real(dp) :: error(0:1), power
   end type stored

   type, public :: polynomial
      complex(dp), dimension(0:longest_table) :: high, low  !! the coefficients
      integer :: degree(rings)
      !> The terms past this one are small. Their partial sums are not measured, but bounded.
      integer :: measured(rings)
      real(dp) :: tails(rings)
      real(dp) :: error  !! absolute, of the series as cut off, anywhere in the disc
   end type polynomial

   !> The numbers have the meanings that they have in type(expansion).
   type, public :: table
      logical :: usable
      type(route) :: way   !! its rate is the radius of the disc
      logical :: weighted  !! `factor` is the part of the term's weight that has no x
      type(stored) :: outer, inner, gap, eps, factor, weight(4)
      integer :: count, derivatives
      !> The first index counts partials, or else derivatives: F' and F'' about 0, and (1-z) F' and
      !> (1-z)^2 F'' about 1.
      type(polynomial), allocatable :: series(:, :)
   end type table
end module pyhyp_table
