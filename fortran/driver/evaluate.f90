!> The entry to 2F1 and its family, for one point and for arrays.
module pyhyp_evaluate
   use pyhyp_kinds, only: dp, i8
   use pyhyp_status, only: status_deferred, status_inaccurate, status_invalid
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_request, only: request, rung_double
   use pyhyp_outcome, only: outcome
   use pyhyp_route, only: task
   use pyhyp_answer, only: answer, enter, no_value, settle, sheet
   use pyhyp_routes, only: place_points, placement
   use pyhyp_classify, only: classify, is_valid
   use pyhyp_rungs, only: effort_on, is_tired, ledger
   use pyhyp_dispatch, only: dispatch_tasks
   use pyhyp_search, only: batch_terms
   use pyhyp_ladder, only: climb, is_ordinary
   use pyhyp_shared, only: least_share, share_parameters
   implicit none (type, external)
   private
   public :: evaluate, evaluate_real, evaluate_point

   ! Points that share tables, and points that climb together. These bound the memory of a call.
   integer, parameter :: block_size = 16384, batch_size = 4096

contains

   pure subroutine evaluate_point(job, a, b, c, z, f, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(fp_state) :: saved
      type(placement) :: places(1)
      type(task) :: tasks(1)
      type(outcome) :: outcomes(1)
      type(answer) :: answers(1)
      type(ledger) :: account

      call hold_fp_state(saved)
      answers = no_value(status_invalid)
      call place_points(job, [z], places)
      if (is_valid(job)) call classify(job, a, b, c, z, places(1), tasks(1), answers(1))
      if (answers(1)%status == status_deferred) then
         ! The first rung, without the sorting and the allocations of a batch.
         if (is_ordinary(tasks(1))) then
            call dispatch_tasks(job, rung_double, &
                                effort_on(job, rung_double, tasks(1)%way, batch_terms), &
                                tasks, [1], outcomes)
            call settle(job, tasks(1), outcomes(1), rung_double, answers(1))
            if (answers(1)%status == status_inaccurate .and. job%top_rung > rung_double) then
               answers%status = status_deferred
            end if
         end if
         if (answers(1)%status == status_deferred) call climb(job, tasks, answers, account)
      end if
      f = answers(1)%value
      error = answers(1)%error
      status = answers(1)%status
      call release_fp_state(saved)
   end subroutine evaluate_point

   !> Each input has one element, or as many as f; otherwise every point is status_invalid.
   pure subroutine evaluate(job, a, b, c, z, f, error, status, rung, power)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), contiguous, optional :: error(:)
      integer, intent(out), contiguous, optional :: status(:), rung(:)
      real(dp), intent(out), contiguous, optional :: power(:)  !! of two, if job%unbounded
      type(fp_state) :: saved
      type(sheet) :: rest
      type(ledger) :: account
      integer(i8) :: sizes(4), total, start, first, last
      integer :: n, i
      logical :: valid

      call hold_fp_state(saved)
      total = size(f, kind=i8)
      sizes = [size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(z, kind=i8)]
      valid = is_valid(job) .and. all(sizes == 1 .or. sizes == total)
      n = int(min(total, int(block_size, i8)))
      rest%detailed = present(error) .or. present(power)
      allocate (rest%status(n), rest%rung(n))
      if (rest%detailed) allocate (rest%error(n), rest%power(n))
      do start = 0, total - 1, block_size
         n = int(min(total - start, int(block_size, i8)))
         first = start + 1
         last = start + n
         rest%status(:n) = merge(status_deferred, status_invalid, valid)
         rest%rung(:n) = 0
         if (valid .and. .not. is_tired(job, account)) then
            if (all(sizes(:3) == 1) .and. sizes(4) > 1 .and. n >= least_share(rung_double)) then
               call share_parameters(job, a(1), b(1), c(1), z(first:last), f(first:last), rest, &
                                     account)
            end if
            call solve_rest(job, a, b, c, z, start, f(first:last), rest, account)
         end if
         if (.not. valid .or. is_tired(job, account)) then
            do i = 1, n
               if (valid .and. rest%status(i) /= status_deferred) cycle
               call enter(no_value(rest%status(i)), i, f(first:last), rest)
            end do
         end if
         if (present(error)) error(first:last) = rest%error(:n)
         if (present(status)) status(first:last) = rest%status(:n)
         if (present(rung)) rung(first:last) = rest%rung(:n)
         if (present(power)) power(first:last) = rest%power(:n)
      end do
      call release_fp_state(saved)
   end subroutine evaluate

   !> The same for real arrays. A value that is not real is status_invalid.
   pure subroutine evaluate_real(job, a, b, c, x, f, error, status, rung)
      type(request), intent(in) :: job
      real(dp), intent(in), contiguous :: a(:), b(:), c(:), x(:)
      real(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), contiguous, optional :: error(:)
      integer, intent(out), contiguous, optional :: status(:), rung(:)
      type(request) :: real_job
      complex(dp), allocatable :: found(:)

      real_job = job
      real_job%real_only = .true.
      allocate (found(size(f)))
      call evaluate(real_job, cmplx(a, kind=dp), cmplx(b, kind=dp), cmplx(c, kind=dp), &
                    cmplx(x, kind=dp), found, error, status, rung)
      f = found%re
   end subroutine evaluate_real

   !> The points still deferred. f(i) belongs to input offset + i.
   pure subroutine solve_rest(job, a, b, c, z, offset, f, rest, account)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      integer(i8), intent(in) :: offset
      complex(dp), intent(inout), contiguous :: f(:)
      type(sheet), intent(inout) :: rest
      type(ledger), intent(inout) :: account
      integer, parameter :: stretch = 32
      type(task), allocatable :: tasks(:)
      type(answer), allocatable :: found(:)
      type(placement), allocatable :: places(:)
      complex(dp), allocatable :: points(:)
      integer :: chosen(batch_size), count, next, i, j

      count = min(deferred(rest%status(:size(f))), batch_size)
      if (count == 0) return
      allocate (tasks(count), found(count), places(count), points(count))
      next = 0
      do while (.not. is_tired(job, account))
         count = 0
         do while (next < size(f) .and. count < batch_size)
            ! Tables leave few points, and a whole stretch is tested in the time of a few.
            if (mod(next, stretch) == 0 .and. next + stretch <= size(f)) then
               if (deferred(rest%status(next + 1:next + stretch)) == 0) then
                  next = next + stretch
                  cycle
               end if
            end if
            next = next + 1
            if (rest%status(next) /= status_deferred) cycle
            count = count + 1
            chosen(count) = next
            points(count) = element(z, next)
         end do
         if (count == 0) return
         call place_points(job, points(:count), places)
         do j = 1, count
            i = chosen(j)
            call classify(job, element(a, i), element(b, i), element(c, i), points(j), places(j), &
                          tasks(j), found(j))
            found(j)%rung = rest%rung(i)
         end do
         call climb(job, tasks(:count), found(:count), account)
         do j = 1, count
            call enter(found(j), chosen(j), f, rest)
         end do
      end do

   contains

      pure complex(dp) function element(x, k)
         complex(dp), intent(in), contiguous :: x(:)
         integer, intent(in) :: k
         element = x(min(offset + k, size(x, kind=i8)))
      end function element
   end subroutine solve_rest

   pure integer function deferred(status)
      integer, intent(in), contiguous :: status(:)
      deferred = sum(merge(1, 0, status == status_deferred))
   end function deferred
end module pyhyp_evaluate
