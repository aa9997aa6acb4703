!> Takes numbers apart into a value and its partials, for code that serves dual numbers too.
!> A plain number has only its value. Dual numbers have dual/dual_parts.f90 in the place of this.
module pyhyp_parts_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_bound_VARIANT, only: as_double, bound, nothing, to_bound
   use pyhyp_number_VARIANT, only: num, to_num, zero, operator(*)
   implicit none (type, external)
   private
   public :: variable, part_of, joined, times_constant, sizes_of, bound_of
   public :: on_partials, with_partials

   !> The value is part 0, and so many partials follow it.
   integer, parameter, public :: parts = 0

contains

   !> x, with the partial 1 in each part whose bit is set in `seeds`, from bit 0 for part 1.
   pure type(num) function variable(x, seeds)
      type(pair), intent(in) :: x
      integer, intent(in) :: seeds
      variable = to_num(x)
   end function variable

   !> As a number of its own.
   pure type(num) function part_of(x, k)
      type(num), intent(in) :: x
      integer, intent(in) :: k
      part_of = merge(x, zero, k == 0)
   end function part_of

   pure type(num) function joined(each)
      type(num), intent(in) :: each(0:parts)
      joined = each(0)
   end function joined

   !> x y, where y does not depend on the parameters.
   pure type(num) function times_constant(x, y)
      type(num), intent(in) :: x, y
      times_constant = x*y
   end function times_constant

   !> The bounds on the value and on the partials, in the first lane.
   pure function sizes_of(x) result(sizes)
      type(bound), intent(in) :: x
      real(dp) :: sizes(0:1), each(lanes)
      each = as_double(x)
      sizes = [each(1), 0.0_dp]
   end function sizes_of

   !> From the bound on the value and those on any partials.
   pure type(bound) function bound_of(sizes)
      real(dp), intent(in) :: sizes(0:)
      real(dp) :: each(lanes)
      each = sizes(0)
      bound_of = to_bound(each)
   end function bound_of

   !> The bound on the partials, as one on a value.
   pure type(bound) function on_partials(x)
      type(bound), intent(in) :: x
      on_partials = nothing
   end function on_partials

   !> The bound x on a value, and that of y on its partials.
   pure type(bound) function with_partials(x, y)
      type(bound), intent(in) :: x, y
      with_partials = x
   end function with_partials
end module pyhyp_parts_VARIANT
