!> A truth value as wide as a double. Compilers turn these into vector masks, where an array of
!> `logical` makes them branch lane by lane.
module pyhyp_flag_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_lanes_VARIANT, only: lanes
   implicit none (type, external)
   private
   public :: when, pick, holds, some, every, operator(.and.), operator(.or.), operator(.not.)

   type, public :: flag
      integer(i8) :: bits  !! all set, or none
   end type flag

   type(flag), parameter, public :: yes = flag(-1_i8)

   interface operator(.and.)
      module procedure both
   end interface operator(.and.)
   interface operator(.or.)
      module procedure either
   end interface operator(.or.)
   interface operator(.not.)
      module procedure opposite
   end interface operator(.not.)

contains

   elemental type(flag) function when(condition)
      logical, intent(in) :: condition
      when%bits = merge(-1_i8, 0_i8, condition)
   end function when

   elemental logical function holds(x)
      type(flag), intent(in) :: x
      holds = x%bits /= 0
   end function holds

   !> x where first holds, and y elsewhere.
   elemental real(dp) function pick(first, x, y)
      type(flag), intent(in) :: first
      real(dp), intent(in) :: x, y
      if (lanes == 1) then
         pick = merge(x, y, holds(first))
      else
         pick = transfer(merge_bits(transfer(x, 0_i8), transfer(y, 0_i8), first%bits), x)
      end if
   end function pick

   pure logical function some(x)
      type(flag), intent(in) :: x(:)
      some = iany(x%bits) /= 0
   end function some

   pure logical function every(x)
      type(flag), intent(in) :: x(:)
      every = iall(x%bits) /= 0
   end function every

   elemental type(flag) function both(x, y)
      type(flag), intent(in) :: x, y
      both%bits = iand(x%bits, y%bits)
   end function both

   elemental type(flag) function either(x, y)
      type(flag), intent(in) :: x, y
      either%bits = ior(x%bits, y%bits)
   end function either

   elemental type(flag) function opposite(x)
      type(flag), intent(in) :: x
      opposite%bits = not(x%bits)
   end function opposite
end module pyhyp_flag_VARIANT
