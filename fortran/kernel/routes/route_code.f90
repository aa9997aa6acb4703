!> Reads the code of a route. Each joined file has its own copy, which its loops can inline.
module pyhyp_route_code_VARIANT
   use pyhyp_method, only: at_origin, method_traits, methods
   use pyhyp_route, only: carried_by, method_mask, near_integer, route
   implicit none (type, external)
   private
   public :: method_of, carrier_of, traits_of, about, connects, needs_gamma, in_disc, has, series_of

contains

   elemental integer function method_of(way)
      type(route), intent(in) :: way
      method_of = iand(way%code, method_mask)
   end function method_of

   !> The method that carries F on from the expansion, or 0.
   elemental integer function carrier_of(way)
      type(route), intent(in) :: way
      carrier_of = iand(way%code/carried_by, method_mask)
   end function carrier_of

   !> Those of the last method on the route.
   pure type(method_traits) function traits_of(way)
      type(route), intent(in) :: way
      traits_of = methods(merge(carrier_of(way), method_of(way), carrier_of(way) > 0))
   end function traits_of

   elemental integer function about(way)
      type(route), intent(in) :: way
      integer, parameter :: centres(*) = methods%about
      about = centres(method_of(way))
   end function about

   !> Whether its expansion is a connection formula.
   elemental logical function connects(way)
      type(route), intent(in) :: way
      connects = about(way) /= at_origin
   end function connects

   elemental logical function needs_gamma(way)
      type(route), intent(in) :: way
      logical, parameter :: needs(*) = methods%has_gamma .or. methods%about /= at_origin
      needs_gamma = needs(method_of(way))
   end function needs_gamma

   elemental logical function in_disc(way)
      type(route), intent(in) :: way
      logical, parameter :: mapped(*) = methods%in_disc
      in_disc = mapped(method_of(way))
   end function in_disc

   !> Whether the route has any of these options.
   elemental logical function has(way, options)
      type(route), intent(in) :: way
      integer, intent(in) :: options
      has = iand(way%code, options) /= 0
   end function has

   !> The number of series that the route sums.
   elemental integer function series_of(way)
      type(route), intent(in) :: way
      series_of = merge(merge(3, 2, has(way, near_integer)), 1, connects(way))
   end function series_of
end module pyhyp_route_code_VARIANT
