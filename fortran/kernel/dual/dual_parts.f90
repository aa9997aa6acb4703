!> The procedures of arithmetic/parts.f90 for dual numbers.
module pyhyp_parts_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_base_bound_VARIANT, only: as_double, nothing, to_bound
   use pyhyp_base_number_VARIANT, only: one, operator(*)
   use pyhyp_bound_VARIANT, only: bound
   use pyhyp_arithmetic_VARIANT, only: composed, lifted, num, to_num
   implicit none (type, external)
   private
   public :: variable, part_of, joined, times_constant, sizes_of, bound_of
   public :: on_partials, with_partials

   integer, parameter, public :: parts = 3

contains

   pure type(num) function variable(x, seeds)
      type(pair), intent(in) :: x
      integer, intent(in) :: seeds
      variable = to_num(x)
      if (btest(seeds, 0)) variable%da = one
      if (btest(seeds, 1)) variable%db = one
      if (btest(seeds, 2)) variable%dc = one
   end function variable

   pure type(num) function part_of(x, k)
      type(num), intent(in) :: x
      integer, intent(in) :: k
      select case (k)
      case (1)
         part_of = lifted(x%da)
      case (2)
         part_of = lifted(x%db)
      case (3)
         part_of = lifted(x%dc)
      case default
         part_of = lifted(x%value)
      end select
   end function part_of

   pure type(num) function joined(each)
      type(num), intent(in) :: each(0:parts)
      joined = num(each(0)%value, each(1)%value, each(2)%value, each(3)%value)
   end function joined

   pure type(num) function times_constant(x, y)
      type(num), intent(in) :: x, y
      times_constant = composed(x%value*y%value, y%value, x)
   end function times_constant

   pure function sizes_of(x) result(sizes)
      type(bound), intent(in) :: x
      real(dp) :: sizes(0:1), each(lanes)
      each = as_double(x%value)
      sizes(0) = each(1)
      each = as_double(x%partials)
      sizes(1) = each(1)
   end function sizes_of

   pure type(bound) function bound_of(sizes)
      real(dp), intent(in) :: sizes(0:)
      real(dp) :: each(lanes)
      each = sizes(0)
      bound_of%value = to_bound(each)
      each = maxval(sizes(1:))
      bound_of%partials = to_bound(each)
   end function bound_of

   pure type(bound) function on_partials(x)
      type(bound), intent(in) :: x
      on_partials = bound(x%partials, nothing)
   end function on_partials

   pure type(bound) function with_partials(x, y)
      type(bound), intent(in) :: x, y
      with_partials = bound(x%value, y%value)
   end function with_partials
end module pyhyp_parts_VARIANT
