!> Runs tasks along the routes that they have been given, on one rung.
module pyhyp_attempt
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double_double
   use pyhyp_outcome, only: outcome
   use pyhyp_route, only: kind_mask, longest, point_mask, real_steps, real_valued, route, task
   use pyhyp_batch, only: batch, capacity
   use pyhyp_instance, only: instance
   use pyhyp_rungs, only: charge, effort_on, work_count
   use pyhyp_dispatch, only: instance_for
   use pyhyp_sort, only: sort_by_key
   implicit none (type, external)
   private
   public :: run_tasks

contains

   !> Sets outcomes(chosen). No series runs past the given number of terms.
   pure subroutine run_tasks(job, rung, terms, tasks, chosen, outcomes, work)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      real(dp), intent(in) :: terms
      type(task), intent(in), contiguous :: tasks(:)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout), contiguous :: outcomes(:)
      type(work_count), intent(inout) :: work
      integer, parameter :: lengths = longest + 1
      type(batch), allocatable :: points
      type(outcome), allocatable :: found(:)
      integer, allocatable :: key(:), order(:), ends(:), kinds(:)
      integer :: count, code, kind, start, last, i

      if (size(chosen) == 0) return
      allocate (points, found(min(size(chosen), capacity)))
      allocate (key(size(chosen)), order(size(chosen)), kinds(size(chosen)))
      count = 0
      do i = 1, size(chosen)
         code = iand(code_on(rung, tasks(chosen(i))), kind_mask)
         do kind = 1, count
            if (kinds(kind) == code) exit
         end do
         count = max(count, kind)
         kinds(kind) = code
         key(i) = 1 + tasks(chosen(i))%length + lengths*(kind - 1)
      end do
      allocate (ends(0:count*lengths))
      call sort_by_key(key, order, ends)
      order = chosen(order)
      do kind = 1, count
         do start = ends((kind - 1)*lengths) + 1, ends(kind*lengths), capacity
            last = min(start + capacity - 1, ends(kind*lengths))
            call load(job, rung, tasks, order(start:last), points)
            call run(job, rung, terms, points, found)
            outcomes(order(start:last)) = found(:points%count)
            call charge(rung, sum(found(:points%count)%terms), points%count, work)
         end do
      end do
   end subroutine run_tasks

   pure integer function code_on(rung, this) result(code)
      integer, intent(in) :: rung
      type(task), intent(in) :: this
      code = iand(this%way%code, not(point_mask)) + merge(real_valued, 0, this%real_valued) &
             + merge(real_steps, 0, this%real_steps .and. rung <= rung_double_double)
   end function code_on

   pure subroutine load(job, rung, tasks, chosen, points)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(task), intent(in) :: tasks(*)
      integer, intent(in), contiguous :: chosen(:)
      type(batch), intent(inout) :: points
      integer :: i

      points%count = size(chosen)
      points%is_real = .false.
      points%fixed = .true.
      do i = 1, size(chosen)
         associate (this => tasks(chosen(i)))
            points%re(i, :) = [this%a%re, this%b%re, this%c%re, this%z%re]
            points%im(i, :) = [this%a%im, this%b%im, this%c%im, this%z%im]
            points%code(i) = code_on(rung, this)
            if (job%regularized) points%skipped(i) = this%skipped
            if (.not. points%fixed) cycle
            points%fixed = points%code(i) == points%code(1) &
                           .and. all(abs(points%re(i, :3) - points%re(1, :3)) &
                                     + abs(points%im(i, :3) - points%im(1, :3)) <= 0)
         end associate
      end do
   end subroutine load

   pure subroutine run(job, rung, terms, points, found)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      real(dp), intent(in) :: terms
      type(batch), intent(inout) :: points
      type(outcome), intent(inout), contiguous :: found(:)
      type(instance) :: kernel
      integer :: rows(points%count), left, i
      real(dp) :: spent

      do i = 1, points%count
         rows(i) = i
      end do
      kernel = instance_for(job, rung, iand(points%code(1), real_steps) /= 0, points%count)
      call kernel%run_route(job, effort_on(job, rung, route(points%code(1), 0), terms), -1.0_dp, &
                            points, rows, left, found, spent)
   end subroutine run
end module pyhyp_attempt
