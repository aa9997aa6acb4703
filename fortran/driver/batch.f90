!> Sorts tasks so that the lanes of a kernel do like work, and runs them.
module pyhyp_batch
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double_double
   use pyhyp_outcome, only: outcome
   use pyhyp_route, only: form_unity, longest, task
   use pyhyp_rungs, only: effort_on, ledger, term_cost
   use pyhyp_dispatch, only: dispatch_tasks
   implicit none (type, external)
   private
   public :: run_batch, sort_by_key

   integer, parameter :: kinds = 8*form_unity, lengths = longest + 1
   ! About this many points cost, in the lanes, what one costs alone.
   real(dp), parameter :: sharing = 5

contains

   !> Sets outcomes(chosen). No series runs past the given number of terms.
   pure subroutine run_batch(job, rung, terms, tasks, chosen, outcomes, account)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      real(dp), intent(in) :: terms
      type(task), intent(in), contiguous :: tasks(:)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout), contiguous :: outcomes(:)
      type(ledger), intent(inout) :: account
      integer :: key(size(chosen)), order(size(chosen)), ends(0:kinds*lengths), i, first, last

      if (size(chosen) == 0) return
      do i = 1, size(chosen)
         associate (this => tasks(chosen(i)))
            key(i) = 1 + this%length + lengths*(8*(this%way%form - 1) &
                     + merge(4, 0, this%way%stepped) + merge(2, 0, this%way%near_integer) &
                     + merge(1, 0, this%real_steps .and. rung <= rung_double_double))
         end associate
      end do
      call sort_by_key(key, order, ends)
      order = chosen(order)
      do i = 1, kinds
         first = ends((i - 1)*lengths) + 1
         last = ends(i*lengths)
         if (last < first) cycle
         call dispatch_tasks(job, rung, effort_on(job, rung, tasks(order(first))%way, terms), &
                             tasks, order(first:last), outcomes)
      end do
      account%spent = account%spent + sum(outcomes(chosen)%terms)*term_cost(rung) &
                      /min(real(size(chosen), dp), sharing)
   end subroutine run_batch

   !> A counting sort of keys from 1 up: those equal to k are at order(ends(k-1)+1:ends(k)).
   pure subroutine sort_by_key(key, order, ends)
      integer, intent(in), contiguous :: key(:)
      integer, intent(out), contiguous :: order(:), ends(0:)
      integer :: later(size(key)), i

      ! Counting in this pass alone leaves the scattered stores of the last one independent.
      ends = 0
      do i = size(key), 1, -1
         later(i) = ends(key(i))
         ends(key(i)) = later(i) + 1
      end do
      do i = 1, ubound(ends, 1)
         ends(i) = ends(i) + ends(i - 1)
      end do
      do i = 1, size(key)
         order(ends(key(i)) - later(i)) = i
      end do
   end subroutine sort_by_key
end module pyhyp_batch
