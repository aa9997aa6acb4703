!> Takes a batch along its first routes, on the first two rungs. Nearly all points end here.
module pyhyp_first_pass
   use pyhyp_kinds, only: dp
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok
   use pyhyp_request, only: request, rung_double, rung_double_double
   use pyhyp_outcome, only: last_rounding, outcome
   use pyhyp_route, only: longest, real_steps, real_valued, route, special, task
   use pyhyp_route_code_driver, only: has
   use pyhyp_batch, only: batch, capacity, few
   use pyhyp_instance, only: instance
   use pyhyp_answer, only: answer, settle, tolerance
   use pyhyp_rungs, only: batch_terms, charge, effort_on, first_rung, length_of, work_count
   use pyhyp_dispatch, only: instance_for
   use pyhyp_sort, only: sort_by_key, sort_rows
   use pyhyp_table_store, only: find_table, least_share, table_store
   implicit none (type, external)
   private
   public :: solve_batch, load_point, first_route

   integer, parameter :: lengths = longest + 1
   ! With fixed parameters, so many points are served by tables.
   real(dp), parameter :: many = 150

contains

   !> Sets the code, rate and length of every row.
   pure subroutine choose_routes(job, batches, points, key, kinds)
      type(request), intent(in) :: job
      real(dp), intent(in) :: batches
      type(batch), intent(inout) :: points
      integer, intent(out) :: key(capacity), kinds
      type(instance) :: kernel
      real(dp) :: conformal_reach

      ! Gamma functions make the conformal series the cheaper far out, unless tables share them.
      conformal_reach = merge(0.7_dp, 0.85_dp, points%fixed .and. points%count*batches >= many)
      kernel = instance_for(job, rung_double, .true., points%count)
      call kernel%choose_routes(job, conformal_reach, points, key, kinds)
   end subroutine choose_routes

   !> A batch of one row, with a, b, c and z.
   pure subroutine load_point(x, points)
      complex(dp), intent(in) :: x(4)
      type(batch), intent(inout) :: points
      points%count = 1
      points%fixed = .false.
      points%is_real = .false.
      points%detailed = .true.
      points%re(1, :) = real(x)
      points%im(1, :) = aimag(x)
   end subroutine load_point

   pure type(route) function first_route(job, x)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: x(4)
      type(batch), allocatable :: points
      integer :: key(capacity), kinds

      allocate (points)
      call load_point(x, points)
      call choose_routes(job, 1.0_dp, points, key, kinds)
      first_route = route(points%code(1), points%rate(1))
   end function first_route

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
      integer :: key(capacity), order(capacity), kinds, kind, count, i

      call choose_routes(job, batches, points, key, kinds)
      associate (n => points%count)
         points%status(:n) = status_ok
         if (.not. points%is_real) points%f_im(:n) = 0
         if (points%detailed) points%power(:n) = 0
         deferred = 0
         if (n <= few) then
            do kind = 1, kinds
               count = 0
               do i = 1, n
                  order(count + 1) = i
                  if ((key(i) - 1)/lengths == kind - 1) count = count + 1
               end do
               call solve_kind(job, batches, points, order(:count), few_outcomes, store, work, &
                               deferred)
            end do
            return
         end if
         allocate (outcomes(n))
         block
            integer :: ends(0:kinds*lengths)
            call sort_by_key(key(:n), order(:n), ends)
            do kind = 1, kinds
               call solve_kind(job, batches, points, &
                               order(ends((kind - 1)*lengths) + 1:ends(kind*lengths)), outcomes, &
                               store, work, deferred)
            end do
         end block
      end associate
   end subroutine solve_batch

   pure subroutine solve_kind(job, batches, points, rows, outcomes, store, work, deferred)
      type(request), intent(in) :: job
      real(dp), intent(in) :: batches
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: rows(:)
      type(outcome), intent(inout), contiguous :: outcomes(:)
      type(table_store), intent(inout) :: store
      type(work_count), intent(inout) :: work
      integer, intent(inout) :: deferred
      ! Fewer points than this wait for others on the second rung, if more batches are to come.
      integer, parameter :: least_together = 4
      type(route) :: way
      type(instance) :: kernel
      real(dp) :: allowed, terms
      integer :: rung, count, left, place

      way = route(points%code(rows(1)), 0)
      allowed = merge(-1.0_dp, tolerance(job) - last_rounding, job%logarithm)
      count = size(rows)
      if (.not. has(way, special)) then
         do rung = first_rung(job, way), min(rung_double_double, job%top_rung)
            if (rung > rung_double .and. count < least_together .and. batches > 1) exit
            place = 0
            if (points%fixed .and. count*batches >= least_share) then
               call find_table(job, rung, points, rows(:count), batches, store, place)
            end if
            if (points%detailed) points%rung(rows(:count)) = rung
            kernel = instance_for(job, rung, has(way, real_steps), count)
            if (place > 0) then
               call kernel%run_table(job, store%made(place), allowed, points, rows(:count), left, &
                                     outcomes)
            else
               call kernel%run_route(job, effort_on(job, rung, way, batch_terms), allowed, points, &
                                     rows(:count), left, outcomes, terms)
               call charge(rung, terms, count, work)
            end if
            call settle_rows(job, rung, outcomes, points, rows(:left), count)
            if (count == 0) exit
            ! The terms that the first rung took are the best forecast for the second.
            if (place == 0 .and. count > few) then
               call sort_rows(1 + length_of(outcomes(rows(:count))%terms), rows(:count))
            end if
         end do
      end if
      if (count < size(rows)) work%progress = .true.
      if (count == 0) return
      deferred = deferred + count
      points%status(rows(:count)) = status_deferred
      points%rung(rows(:count)) = merge(0, rung_double, has(way, special))
   end subroutine solve_kind

   !> Answers the rows that it can, and moves the others to rows(:left).
   pure subroutine settle_rows(job, rung, outcomes, points, rows, left)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(outcome), intent(in) :: outcomes(*)
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: rows(:)
      integer, intent(out) :: left
      type(task) :: model
      type(answer) :: result
      integer :: row, i

      left = 0
      model%mirrored = .false.
      do i = 1, size(rows)
         row = rows(i)
         model%real_valued = iand(points%code(row), real_valued) /= 0
         call settle(job, model, outcomes(row), rung, result)
         if (result%status == status_inaccurate .and. rung < job%top_rung) then
            left = left + 1
            rows(left) = row
         else
            points%f_re(row) = result%value%re
            points%f_im(row) = result%value%im
            points%error(row) = result%error
            points%power(row) = result%power
            points%status(row) = result%status
         end if
      end do
   end subroutine settle_rows
end module pyhyp_first_pass
