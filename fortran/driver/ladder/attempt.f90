!> Runs tasks along the routes that they have been given, on one rung.
module pyhyp_attempt
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double_double
   use pyhyp_formula, only: most_terms
   use pyhyp_outcome, only: outcome
   use pyhyp_route, only: kind_mask, longest, point_mask, real_steps, real_valued, route, task
   use pyhyp_batch, only: batch, capacity
   use pyhyp_instance, only: instance
   use pyhyp_rungs, only: charge, effort_on, work_count
   use pyhyp_dispatch, only: instance_for
   use pyhyp_first_routes, only: load_row
   use pyhyp_sort_driver, only: sort_by_key
   implicit none (type, external)
   private
   public :: run_tasks

contains

   !> Sets outcomes(chosen). No series runs past the given number of terms.
   pure subroutine run_tasks(job, rung, terms, first_try, tasks, chosen, outcomes, work)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      real(dp), intent(in) :: terms
      logical, intent(in) :: first_try
      type(task), intent(in), contiguous :: tasks(:)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout), contiguous :: outcomes(:)
      type(work_count), intent(inout) :: work
      integer, parameter :: lengths = longest + 1
      type(batch), allocatable :: points
      type(outcome), allocatable :: found(:)
      integer, allocatable :: key(:), order(:), ends(:), kinds(:, :)
      integer :: count, mark(0:most_terms), kind, start, last, i

      if (size(chosen) == 0) return
      allocate (points, found(min(size(chosen), capacity)))
      allocate (key(size(chosen)), order(size(chosen)), kinds(0:most_terms, size(chosen)))
      count = 0
      do i = 1, size(chosen)
         mark(0) = tasks(chosen(i))%formula%form
         mark(1:) = iand(codes_on(rung, tasks(chosen(i))), kind_mask)
         do kind = 1, count
            if (all(kinds(:, kind) == mark)) exit
         end do
         count = max(count, kind)
         kinds(:, kind) = mark
         key(i) = 1 + tasks(chosen(i))%length + lengths*(kind - 1)
      end do
      allocate (ends(0:count*lengths))
      call sort_by_key(key, order, ends)
      order = chosen(order)
      do kind = 1, count
         do start = ends((kind - 1)*lengths) + 1, ends(kind*lengths), capacity
            last = min(start + capacity - 1, ends(kind*lengths))
            call load(rung, tasks, order(start:last), points)
            call run(job, rung, terms, first_try, points, found)
            outcomes(order(start:last)) = found(:points%count)
            call charge(job, rung, sum(found(:points%count)%terms), points%count, work)
         end do
      end do
   end subroutine run_tasks

   pure function codes_on(rung, this) result(codes)
      integer, intent(in) :: rung
      type(task), intent(in) :: this
      integer :: codes(most_terms)

      codes = 0
      codes(:this%formula%terms) = iand(this%way(:this%formula%terms)%code, not(point_mask))
      codes(1) = codes(1) + merge(real_valued, 0, this%real_valued) &
                 + merge(real_steps, 0, this%real_steps .and. rung <= rung_double_double)
   end function codes_on

   pure subroutine load(rung, tasks, chosen, points)
      integer, intent(in) :: rung
      type(task), intent(in) :: tasks(*)
      integer, intent(in), contiguous :: chosen(:)
      type(batch), intent(inout) :: points
      integer :: i

      points%formula = tasks(chosen(1))%formula
      points%count = size(chosen)
      points%is_real = .false.
      points%fixed = .true.
      do i = 1, size(chosen)
         associate (this => tasks(chosen(i)))
            call load_row(this%p, this%x, i, points)
            points%code(i, :) = codes_on(rung, this)
            if (.not. points%fixed) cycle
            points%fixed = all(points%code(i, :) == points%code(1, :)) &
                           .and. all(this%p == tasks(chosen(1))%p)
         end associate
      end do
   end subroutine load

   pure subroutine run(job, rung, terms, first_try, points, found)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      real(dp), intent(in) :: terms
      logical, intent(in) :: first_try
      type(batch), intent(inout) :: points
      type(outcome), intent(inout), contiguous :: found(:)
      type(instance) :: kernel
      integer :: rows(points%count), left, i
      real(dp) :: spent

      do i = 1, points%count
         rows(i) = i
      end do
      kernel = instance_for(job, rung, iand(points%code(1, 1), real_steps) /= 0, points%count)
      call kernel%run_route(job, effort_on(job, rung, points%formula, route(points%code(1, 1), 0), &
                                           terms, first_try), -1.0_dp, &
                            points, rows, left, found, spent)
   end subroutine run
end module pyhyp_attempt
