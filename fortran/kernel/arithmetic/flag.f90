!> A truth value as wide as a double. Compilers turn these into vector masks, where an array of
!> `logical` makes them branch lane by lane.
module pyhyp_flag_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_lanes_VARIANT, only: lanes
   implicit none (type, external)
   private
   public :: when, pick, holds, some, every, option, includes
   public :: operator(.and.), operator(.or.), operator(.not.)

   type, public :: flag
      integer(i8) :: bits  !! all set, or none
   end type flag

   type(flag), parameter, public :: yes = flag(-1_i8)

   !> x where the flag holds, and y elsewhere.
   interface pick
      module procedure pick_real, pick_integer
   end interface pick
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

   elemental real(dp) function pick_real(first, x, y) result(picked)
      type(flag), intent(in) :: first
      real(dp), intent(in) :: x, y
      if (lanes == 1) then
         picked = merge(x, y, holds(first))
      else
         picked = transfer(merge_bits(transfer(x, 0_i8), transfer(y, 0_i8), first%bits), x)
      end if
   end function pick_real

   elemental integer(i8) function pick_integer(first, x, y) result(picked)
      type(flag), intent(in) :: first
      integer(i8), intent(in) :: x, y
      picked = merge_bits(x, y, first%bits)
   end function pick_integer

   !> These bits of a route's code where the flag holds, and none elsewhere.
   elemental integer(i8) function option(where, bits)
      type(flag), intent(in) :: where
      integer, intent(in) :: bits
      option = iand(where%bits, int(bits, i8))
   end function option

   elemental type(flag) function includes(code, bits)
      integer(i8), intent(in) :: code
      integer, intent(in) :: bits
      includes = when(iand(code, int(bits, i8)) /= 0)
   end function includes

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
