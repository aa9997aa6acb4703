!> Takes tasks up the rungs until each has its answer.
module pyhyp_ladder
   use pyhyp_status, only: status_deferred, status_inaccurate
   use pyhyp_request, only: request, rung_double, rung_double_double
   use pyhyp_outcome, only: outcome
   use pyhyp_route, only: task
   use pyhyp_answer, only: answer, settle
   use pyhyp_rungs, only: batch_terms, first_rung, length_of, should_yield, work_count
   use pyhyp_attempt, only: run_tasks
   use pyhyp_search, only: search
   implicit none (type, external)
   private
   public :: climb, is_ordinary

   ! So many points at a time go through double-double and the search, between counts of the work.
   integer, parameter :: slice = 512, group = 32

contains

   !> Whether a task can start on the first rung, in one batch with others.
   elemental logical function is_ordinary(this)
      type(task), intent(in) :: this
      is_ordinary = .not. this%costly .and. this%least_rung == rung_double
   end function is_ordinary

   !> Fills the answers whose status is status_deferred. Their rung is the last that has been tried.
   pure subroutine climb(job, tasks, answers, work)
      type(request), intent(in) :: job
      type(task), intent(inout), contiguous :: tasks(:)
      type(answer), intent(inout), contiguous :: answers(:)
      type(work_count), intent(inout) :: work
      type(outcome), allocatable :: outcomes(:)
      type(answer) :: found(group)
      integer, allocatable :: left(:), hard(:)
      integer :: start, first, last, i

      allocate (outcomes(size(tasks)))
      do i = 1, size(tasks)
         if (answers(i)%status /= status_deferred) cycle
         answers(i)%rung = max(answers(i)%rung, first_rung(job, tasks(i)%way(1)) - 1)
      end do
      call run_rung(job, rung_double, tasks, waiting(0), outcomes, answers, work)
      left = waiting(rung_double)
      do start = 1, size(left), slice
         if (should_yield(job, work)) return
         hard = left(start:min(start + slice - 1, size(left)))
         call run_rung(job, rung_double_double, tasks, hard, outcomes, answers, work)
         hard = pack(hard, answers(hard)%status == status_deferred)
         do first = 1, size(hard), group
            if (should_yield(job, work)) return
            last = min(first + group - 1, size(hard))
            associate (some => hard(first:last), results => found(:last - first + 1))
               results = answers(some)
               call search(job, tasks(some), results, work, outcomes(some))
               answers(some) = results
            end associate
         end do
      end do
      do i = 1, size(tasks)
         if (answers(i)%status /= status_deferred .or. should_yield(job, work)) cycle
         call search(job, tasks(i:i), answers(i:i), work)
      end do

   contains

      pure function waiting(tried) result(chosen)
         integer, intent(in) :: tried
         integer, allocatable :: chosen(:)
         integer :: list(size(tasks)), count, k

         count = 0
         do k = 1, size(tasks)
            if (answers(k)%status /= status_deferred .or. answers(k)%rung /= tried) cycle
            list(count + 1) = k
            if (is_ordinary(tasks(k))) count = count + 1
         end do
         chosen = list(:count)
      end function waiting
   end subroutine climb

   pure subroutine run_rung(job, rung, tasks, chosen, outcomes, answers, work)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(task), intent(inout), contiguous :: tasks(:)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout), contiguous :: outcomes(:)
      type(answer), intent(inout), contiguous :: answers(:)
      type(work_count), intent(inout) :: work
      integer :: j, i

      ! For partials this is the first try in double-double: see should_wait.
      call run_tasks(job, rung, batch_terms, job%partials /= 0, tasks, chosen, outcomes, work)
      do j = 1, size(chosen)
         i = chosen(j)
         call settle(job, tasks(i)%real_valued, tasks(i)%mirrored, outcomes(i), rung, answers(i))
         if (answers(i)%status == status_inaccurate .and. rung < job%top_rung) then
            answers(i)%status = status_deferred
            tasks(i)%length = length_of(outcomes(i)%terms)
         else
            work%progress = .true.
         end if
      end do
   end subroutine run_rung
end module pyhyp_ladder
