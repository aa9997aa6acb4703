!> Reads the code of a route. Each joined file has its own copy, which its loops can inline.
module pyhyp_route_code_VARIANT
   use pyhyp_route, only: form_mask, form_one, near_integer, route
   implicit none (type, external)
   private
   public :: form_of, has, series_of

contains

   elemental integer function form_of(way)
      type(route), intent(in) :: way
      form_of = iand(way%code, form_mask)
   end function form_of

   !> Whether the route has any of these options.
   elemental logical function has(way, options)
      type(route), intent(in) :: way
      integer, intent(in) :: options
      has = iand(way%code, options) /= 0
   end function has

   !> The number of series that the route sums.
   elemental integer function series_of(way)
      type(route), intent(in) :: way
      series_of = merge(merge(3, 2, has(way, near_integer)), 1, form_of(way) >= form_one)
   end function series_of
end module pyhyp_route_code_VARIANT
