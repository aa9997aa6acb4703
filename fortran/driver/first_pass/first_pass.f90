!> Takes a batch along its first routes, on the first two rungs. Nearly all points end here.
module pyhyp_first_pass
   use pyhyp_kinds, only: dp
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok
   use pyhyp_request, only: method_automatic, request, rung_double, rung_double_double
   use pyhyp_outcome, only: effort, last_rounding, outcome
   use pyhyp_formula, only: real_always
   use pyhyp_route, only: longest, real_steps, real_valued, route, special
   use pyhyp_route_code_driver, only: has
   use pyhyp_batch, only: batch, capacity, column_x, few
   use pyhyp_instance, only: instance
   use pyhyp_answer, only: answer, settle, tolerance
   use pyhyp_dispatch, only: instance_for, own_method_for
   use pyhyp_first_routes, only: choose_routes
   use pyhyp_rungs, only: batch_terms, charge, effort_on, first_rung, length_of, work_count
   use pyhyp_sort_driver, only: sort_by_key, sort_rows
   use pyhyp_table_store, only: find_table, least_share, table_store
   implicit none (type, external)
   private
   public :: solve_batch, try_own_method, has_real_inputs

   integer, parameter :: lengths = longest + 1

contains

   !> Rows that it does not answer are left status_deferred, with the last rung that is ruled out.
   pure subroutine solve_batch(job, batches, points, store, work, deferred)
      type(request), intent(in) :: job
      real(dp), intent(in) :: batches  !! this one, and those to come
      type(batch), intent(inout) :: points
      type(table_store), intent(inout) :: store
      type(work_count), intent(inout) :: work
      integer, intent(out) :: deferred
      type(outcome) :: few_outcomes(few)
      type(outcome), allocatable :: outcomes(:)

      if (points%count <= few) then
         call solve_rows(job, batches, points, few_outcomes, store, work, deferred)
      else
         allocate (outcomes(points%count))
         call solve_rows(job, batches, points, outcomes, store, work, deferred)
      end if
   end subroutine solve_batch

   pure subroutine solve_rows(job, batches, points, outcomes, store, work, deferred)
      type(request), intent(in) :: job
      real(dp), intent(in) :: batches
      type(batch), intent(inout) :: points
      type(outcome), intent(inout), contiguous :: outcomes(:)
      type(table_store), intent(inout) :: store
      type(work_count), intent(inout) :: work
      integer, intent(out) :: deferred
      integer :: key(capacity), order(capacity), kinds, kind, count, i

      associate (n => points%count)
         points%status(:n) = status_ok
         if (.not. points%is_real) points%f_im(:n) = 0
         if (points%detailed) points%power(:n) = 0
         deferred = 0
         count = n
         if (points%formula%own_method > 0 .and. job%method == method_automatic) then
            do i = 1, n
               order(i) = i
            end do
            call try_own_method(job, points, order, count, outcomes, work)
            if (points%formula%terms == 0) points%status(order(:count)) = status_inaccurate
            if (count == 0 .or. points%formula%terms == 0) return
         end if
         call choose_routes(job, batches, points, key, kinds)
         if (count < n) then
            ! The rows that have their answers get a last kind, which is not run.
            key(:n) = -key(:n)
            key(order(:count)) = -key(order(:count))
            where (key(:n) < 0) key(:n) = kinds*lengths + 1
         end if
         if (n <= few) then
            do kind = 1, kinds
               count = 0
               do i = 1, n
                  order(count + 1) = i
                  if ((key(i) - 1)/lengths == kind - 1) count = count + 1
               end do
               call solve_kind(job, batches, points, order(:count), outcomes, store, work, deferred)
            end do
            return
         end if
         block
            integer :: ends(0:kinds*lengths + 1)
            call sort_by_key(key(:n), order(:n), ends)
            do kind = 1, kinds
               call solve_kind(job, batches, points, &
                               order(ends((kind - 1)*lengths) + 1:ends(kind*lengths)), outcomes, &
                               store, work, deferred)
            end do
         end block
      end associate
   end subroutine solve_rows

   !> Of rows(:count), those that the function's own method does not answer are left there.
   pure subroutine try_own_method(job, points, rows, count, outcomes, work)
      type(request), intent(in) :: job
      type(batch), intent(inout) :: points
      integer, intent(inout) :: rows(capacity), count
      type(outcome), intent(inout), contiguous :: outcomes(:)
      type(work_count), intent(inout) :: work
      type(instance) :: kernel
      real(dp) :: terms
      integer :: rung, left, offered
      logical :: is_real

      offered = count
      is_real = points%formula%reality == real_always
      points%code(:points%count, 1) = merge(real_valued, 0, is_real)
      if (is_real) is_real = has_real_inputs(points)
      do rung = rung_double, min(rung_double_double, job%top_rung)
         kernel = own_method_for(job, points%formula%own_method, rung, is_real, count)
         if (.not. associated(kernel%run_route)) cycle
         if (points%detailed) points%rung(rows(:count)) = rung
         call kernel%run_route(job, effort(tolerance(job)/1024, batch_terms), allowed(job), &
                               points, rows(:count), left, outcomes, terms)
         call charge(job, rung, terms, count, work)
         call settle_rows(job, rung, outcomes, points, rows(:left), count)
         if (count == 0) exit
      end do
      if (count < offered) work%progress = .true.
   end subroutine try_own_method

   pure logical function has_real_inputs(points)
      type(batch), intent(in) :: points
      has_real_inputs = points%is_real
      if (has_real_inputs) return
      has_real_inputs = all(abs(points%im(:points%count, column_x)) <= 0) .and. all(abs( &
         points%im(:merge(1, points%count, points%fixed), 1:points%formula%parameters)) <= 0)
   end function has_real_inputs

   !> The relative error with which a kernel may put a value straight into the batch.
   pure real(dp) function allowed(job)
      type(request), intent(in) :: job
      allowed = merge(-1.0_dp, tolerance(job) - last_rounding, job%logarithm)
   end function allowed

   pure subroutine solve_kind(job, batches, points, rows, outcomes, store, work, deferred)
      type(request), intent(in) :: job
      real(dp), intent(in) :: batches
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: rows(:)
      type(outcome), intent(inout), contiguous :: outcomes(:)
      type(table_store), intent(inout) :: store
      type(work_count), intent(inout) :: work
      integer, intent(inout) :: deferred
      type(route) :: way
      type(effort) :: limits
      type(instance) :: kernel
      real(dp) :: terms
      integer :: rung, count, left, place

      count = size(rows)
      if (count == 0) return
      way = route(points%code(rows(1), 1), 0)
      if (.not. has(way, special)) then
         do rung = first_rung(job, way), min(rung_double_double, job%top_rung)
            if (rung > rung_double .and. should_wait(job, points, count, batches)) exit
            place = 0
            if (points%fixed .and. count*batches >= least_share) then
               call find_table(job, rung, points, rows(:count), batches, store, place)
            end if
            if (points%detailed) points%rung(rows(:count)) = rung
            kernel = instance_for(job, rung, has(way, real_steps), count)
            if (place > 0) then
               call kernel%run_table(job, store%made(place), allowed(job), points, rows(:count), &
                                     left, outcomes)
            else
               limits = effort_on(job, rung, points%formula, way, batch_terms, first_try=.true.)
               call kernel%run_route(job, limits, allowed(job), points, rows(:count), left, &
                                     outcomes, terms)
               call charge(job, rung, terms, count, work)
            end if
            call settle_rows(job, rung, outcomes, points, rows(:left), count)
            if (count == 0) exit
            ! The terms that the first rung took are the best forecast for the second.
            if (place > 0) cycle
            points%length(rows(:count)) = length_of(outcomes(rows(:count))%terms)
            if (count > few) call sort_rows(1 + points%length(rows(:count)), rows(:count))
         end do
      end if
      if (count < size(rows)) work%progress = .true.
      if (count == 0) return
      deferred = deferred + count
      points%status(rows(:count)) = status_deferred
      points%rung(rows(:count)) = merge(0, rung_double, has(way, special))
   end subroutine solve_kind

   !> Whether so many points should wait for others, to fill the lanes of the second rung. Dual
   !> numbers cost so much there that it pays to sort those of many batches by length.
   pure logical function should_wait(job, points, count, batches)
      type(request), intent(in) :: job
      type(batch), intent(in) :: points
      integer, intent(in) :: count
      real(dp), intent(in) :: batches
      should_wait = count < 4 .and. batches > 1
      if (job%partials == 0 .or. points%count <= few) return
      should_wait = .not. points%fixed .or. count*batches < 100
   end function should_wait

   !> Answers the rows that it can, and moves the others to rows(:left).
   pure subroutine settle_rows(job, rung, outcomes, points, rows, left)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(outcome), intent(in) :: outcomes(*)
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: rows(:)
      integer, intent(out) :: left
      type(answer) :: result
      integer :: row, i

      left = 0
      do i = 1, size(rows)
         row = rows(i)
         call settle(job, iand(points%code(row, 1), real_valued) /= 0, .false., outcomes(row), &
                     rung, result)
         if (result%status == status_inaccurate .and. rung < job%top_rung) then
            left = left + 1
            rows(left) = row
         else
            points%f_re(row) = result%value%re
            points%f_im(row) = result%value%im
            points%error(row) = result%error
            points%power(row) = result%power
            points%status(row) = result%status
            if (job%partials /= 0) points%slope(row) = result%slope
         end if
      end do
   end subroutine settle_rows
end module pyhyp_first_pass
