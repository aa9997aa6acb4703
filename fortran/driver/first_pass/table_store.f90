!> The tables of one call with fixed parameters. Each is made when enough points would use it.
module pyhyp_table_store
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double, rung_double_double
   use pyhyp_formula, only: formula, most_parameters
   use pyhyp_method, only: method_traits
   use pyhyp_route, only: point_mask, real_steps, route
   use pyhyp_route_code_driver, only: has, traits_of
   use pyhyp_batch, only: batch
   use pyhyp_table, only: table
   use pyhyp_instance, only: instance
   use pyhyp_exact, only: is_real
   use pyhyp_first_routes, only: read_row
   use pyhyp_answer, only: tolerance
   use pyhyp_dispatch, only: instance_for
   implicit none (type, external)
   private
   public :: find_table, make_table

   !> Fewer points than this never repay a table.
   integer, parameter, public :: least_share = 6

   ! Four zones on two rungs, and a polynomial.
   integer, parameter :: most_tables = 10

   type, public :: table_store
      integer :: count = 0
      integer :: rung(most_tables)
      type(table), allocatable :: made(:)
   end type table_store

contains

   !> The place in the store of a table that serves these rows, which have one route; or 0.
   pure subroutine find_table(job, rung, points, rows, batches, store, place)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(batch), intent(in) :: points
      integer, intent(in), contiguous :: rows(:)
      real(dp), intent(in) :: batches  !! this one, and those to come
      type(table_store), intent(inout) :: store
      integer, intent(out) :: place
      type(route) :: way
      type(method_traits) :: method
      complex(dp) :: p(most_parameters), x
      real(dp) :: reach
      integer :: i

      place = 0
      way = route(points%code(rows(1), 1), 0)
      method = traits_of(way)
      if (.not. method%has_table .or. size(rows) <= 2 .or. points%formula%terms > 1) return
      do place = 1, store%count
         if (store%rung(place) == rung &
             .and. iand(ieor(store%made(place)%way%code, way%code), not(point_mask)) == 0) exit
      end do
      if (place > store%count) then
         if (place > most_tables .or. size(rows)*batches < break_even(rung, way)) place = 0
      else if (.not. store%made(place)%usable) then
         place = 0
      end if
      if (place == 0) return

      reach = 0
      do i = 1, size(rows) - 1, 2
         reach = max(reach, max(points%rate(rows(i), 1), points%rate(rows(i + 1), 1)))
      end do
      reach = max(reach, points%rate(rows(size(rows)), 1))*(1 + 1.0e-6_dp)
      if (place > store%count) then
         if (batches > 1) reach = reach + 0.03_dp*merge(reach, 1.0_dp, reach > 1)
         if (store%count == 0) allocate (store%made(most_tables))
         store%count = place
         store%rung(place) = rung
      else if (reach <= store%made(place)%way%rate) then
         return
      else if (method%terminates) then
         reach = 2*reach
      else
         ! The points may be in order, and should not ask for a third table.
         reach = max(reach + 0.03_dp, 0.7_dp)
      end if
      call read_row(points, 1, p, x)
      call make_table(job, rung, points%formula, p, route(way%code, max(reach, 1.0e-3_dp)), 0, &
                      store%made(place))
      if (.not. store%made(place)%usable) place = 0
   end subroutine find_table

   !> The points that cost as much without a table as with one, which is made in one lane.
   pure real(dp) function break_even(rung, way)
      integer, intent(in) :: rung
      type(route), intent(in) :: way
      break_even = merge(100, 40, has(way, real_steps))
      if (rung > rung_double) break_even = break_even/3
   end function break_even

   pure subroutine make_table(job, rung, f, p, way, derivatives, made)
      type(request), intent(in) :: job
      integer, intent(in) :: rung, derivatives
      type(formula), intent(in) :: f
      complex(dp), intent(in) :: p(:)
      type(route), intent(in) :: way
      type(table), intent(out) :: made
      type(instance) :: kernel
      real(dp) :: goal

      ! The absolute error allowed in a series. Halves that cancel in double-double need far less.
      goal = tolerance(job)*merge(2.0_dp**(-12), 2.0_dp**(-44), rung == rung_double)
      kernel = instance_for(job, rung_double_double, &
                            all(is_real(p)) .and. .not. f%complex_steps, 1)
      call kernel%tabulate(job, goal, f, p, way, derivatives, made)
   end subroutine make_table
end module pyhyp_table_store
