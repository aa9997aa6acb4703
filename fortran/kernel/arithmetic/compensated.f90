!> Products for long chains, in which the low part of a double-double is not carried into the high.
!>
!> The high parts then follow plain arithmetic, and the low ones collect its roundings, so the next
!> product need not wait for them. That is compensated_dd_real.f90. The other arithmetics have
!> nothing to gain, and get their ordinary operations from this file.
module pyhyp_compensated_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_number_VARIANT, only: extent => magnitude, num, times_plus => multiply_add, operator(*)
   implicit none (type, external)
   private
   public :: times, times_plus, renormalized, extent

   !> These round so many times more than the ordinary operations, in chains of up to 16.
   real(dp), parameter, public :: looseness = 1

   interface times
      module procedure times_num, times_real
   end interface times

contains

   pure type(num) function times_num(x, y) result(z)
      type(num), intent(in) :: x, y
      z = x*y
   end function times_num

   pure type(num) function times_real(x, y) result(z)
      type(num), intent(in) :: x
      real(dp), intent(in) :: y(lanes)
      z = x*y
   end function times_real

   pure type(num) function renormalized(x)
      type(num), intent(in) :: x
      renormalized = x
   end function renormalized
end module pyhyp_compensated_VARIANT
