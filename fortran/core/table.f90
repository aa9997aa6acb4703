!> All that depends on a, b and c alone in one route, computed in double-double.
module pyhyp_table
   use pyhyp_kinds, only: dp
   use pyhyp_outcome, only: estimate
   use pyhyp_route, only: route
   implicit none (type, external)
   private

   integer, parameter, public :: longest_table = 600
   !> The disc of a table is cut into rings of equal width, each with its own number of terms.
   integer, parameter, public :: rings = 16

   !> A double-double: the low part has the power of two of the high one.
   type, public :: stored
      type(estimate) :: high
      complex(dp) :: low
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
      logical :: weighted
      type(stored) :: outer, inner, gap, eps, factor, weight(4)
      integer :: count, derivatives
      !> The second index counts derivatives: F' and F'' about 0, (1-z) F' and (1-z)^2 F'' about 1.
      type(polynomial), allocatable :: series(:, :)
   end type table
end module pyhyp_table
