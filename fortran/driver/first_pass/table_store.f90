!> The tables of one call with fixed a, b and c. Each is made when enough points would use it.
module pyhyp_table_store
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double, rung_double_double
   use pyhyp_route, only: asymptotic, conformal_halves, descending, form_fraction, form_series, &
                          point_mask, real_steps, recurrent, route, task
   use pyhyp_route_code_driver, only: form_of, has
   use pyhyp_batch, only: batch, column_a, column_b, column_c
   use pyhyp_table, only: table
   use pyhyp_instance, only: instance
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
      type(task) :: model
      real(dp) :: reach
      integer :: i

      place = 0
      way = route(points%code(rows(1)), 0)
      if (has(way, asymptotic + conformal_halves + recurrent) .or. size(rows) <= 2) return
      if (form_of(way) == form_fraction .or. has(way, descending)) return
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
         reach = max(reach, max(points%rate(rows(i)), points%rate(rows(i + 1))))
      end do
      reach = max(reach, points%rate(rows(size(rows))))*(1 + 1.0e-6_dp)
      if (place > store%count) then
         if (batches > 1) reach = reach + 0.03_dp*merge(reach, 1.0_dp, reach > 1)
         if (store%count == 0) allocate (store%made(most_tables))
         store%count = place
         store%rung(place) = rung
      else if (reach <= store%made(place)%way%rate) then
         return
      else if (form_of(way) == form_series) then
         reach = 2*reach
      else
         ! The points may be in order, and should not ask for a third table.
         reach = max(reach + 0.03_dp, 0.7_dp)
      end if
      model%a = parameter_in(column_a)
      model%b = parameter_in(column_b)
      model%c = parameter_in(column_c)
      model%way = route(way%code, max(reach, 1.0e-3_dp))
      model%real_steps = abs(model%a%im) + abs(model%b%im) + abs(model%c%im) <= 0
      call make_table(job, rung, model, 0, store%made(place))
      if (.not. store%made(place)%usable) place = 0

   contains

      pure complex(dp) function parameter_in(column) result(x)
         integer, intent(in) :: column
         x = points%re(1, column)
         if (.not. points%is_real) x%im = points%im(1, column)
      end function parameter_in
   end subroutine find_table

   !> The points that cost as much without a table as with one, which is made in one lane.
   pure real(dp) function break_even(rung, way)
      integer, intent(in) :: rung
      type(route), intent(in) :: way
      break_even = merge(100, 40, has(way, real_steps))
      if (rung > rung_double) break_even = break_even/3
   end function break_even

   pure subroutine make_table(job, rung, model, derivatives, made)
      type(request), intent(in) :: job
      integer, intent(in) :: rung, derivatives
      type(task), intent(in) :: model
      type(table), intent(out) :: made
      type(instance) :: kernel
      real(dp) :: goal

      ! The absolute error allowed in a series. Halves that cancel in double-double need far less.
      goal = tolerance(job)*merge(2.0_dp**(-12), 2.0_dp**(-44), rung == rung_double)
      kernel = instance_for(job, rung_double_double, model%real_steps, 1)
      call kernel%tabulate(job, goal, model, derivatives, made)
   end subroutine make_table
end module pyhyp_table_store
