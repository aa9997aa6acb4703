!> What became of a point. The codes from 0 up are public, and the same in Python and C.
module pyhyp_status
   use pyhyp_kinds, only: dp, nan
   implicit none (type, external)
   private
   public :: trusted

   integer, parameter, public :: status_ok = 0          !! within rtol
   integer, parameter, public :: status_inaccurate = 1  !! best found within the work budget
   integer, parameter, public :: status_singular = 2    !! infinite, or NaN where there is no limit
   integer, parameter, public :: status_overflow = 3    !! the true value is above double range
   integer, parameter, public :: status_underflow = 4   !! the true value is below the normal range
   integer, parameter, public :: status_invalid = 5     !! NaN: an input or a precondition is bad
   integer, parameter, public :: status_too_large = 6   !! NaN: parameters too large for the budget

   !> Not yet evaluated. Given only to a caller that sets `request%interruptible`.
   integer, parameter, public :: status_deferred = -1

contains

   !> The value for a caller who takes no status. Every other failure already shows in the value.
   elemental complex(dp) function trusted(f, status)
      complex(dp), intent(in) :: f
      integer, intent(in) :: status

      trusted = merge((nan, nan), f, status == status_inaccurate)
   end function trusted
end module pyhyp_status
