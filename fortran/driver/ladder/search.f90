!> For points that their first route does not serve: a survey of all routes in double precision,
!> and then the most promising route and rung, again and again.
module pyhyp_search
   use pyhyp_kinds, only: dp, infinity, nan
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok, status_too_large
   use pyhyp_request, only: method_automatic, parameter_limit, request, rung_double, &
                            rung_double_double
   use pyhyp_outcome, only: on_axis, outcome
   use pyhyp_route, only: endless, task
   use pyhyp_exact, only: polynomial_equals
   use pyhyp_answer, only: answer, closed_form, no_value
   use pyhyp_all_routes, only: ending, most_routes
   use pyhyp_classify, only: classify, largest_square
   use pyhyp_jump, only: has_real_jump, jump, jump_of
   use pyhyp_rungs, only: batch_terms, length_of, should_yield, work_count, term_cost
   use pyhyp_attempt, only: run_tasks
   use pyhyp_first_pass, only: first_route
   use pyhyp_history, only: history, is_unsolved, may_vanish, next_attempt, record_attempt, &
                            start_history, predicted_cost
   implicit none (type, external)
   private
   public :: search

   real(dp), parameter :: second = 1.0e9_dp
   ! Up to this size of the parameters an answer is promised, and the budget only ensures an end.
   real(dp), parameter :: promised_size = 1000*(1 + 1.0e-12_dp)
   ! The modular test takes about a second at this degree.
   real(dp), parameter :: longest_exact = 1.0e7_dp

contains

   !> If given, earlier(i) is what the task's own route gave in double-double.
   pure recursive subroutine search(job, tasks, answers, work, earlier)
      type(request), intent(in) :: job
      type(task), intent(in) :: tasks(:)
      type(answer), intent(inout) :: answers(:)
      type(work_count), intent(inout) :: work
      type(outcome), intent(in), optional :: earlier(:)
      type(history), allocatable :: known(:)
      integer, dimension(most_routes*size(tasks)) :: owner, route_index
      integer :: count, i, k, rung, round
      real(dp) :: terms, costs(most_routes), affordable
      logical :: tested(2, size(tasks))

      allocate (known(size(tasks)))
      count = 0
      tested = .false.
      do i = 1, size(tasks)
         call start_history(job, tasks(i), known(i))
         if (has_real_jump(job, tasks(i))) call find_side(job, tasks(i), known(i), work)
         if (present(earlier)) then
            call record_attempt(job, tasks(i), 1, rung_double_double, earlier(i), known(i))
         end if
         if (.not. is_unsolved(known(i))) cycle
         do k = 1, known(i)%count
            costs(k) = predicted_cost(job, known(i), k, rung_double)
         end do
         affordable = second/40
         if (tasks(i)%costly) affordable = min(affordable, 100*minval(costs(:known(i)%count)))
         do k = 1, known(i)%count
            if (known(i)%rung(k) > 0 .or. known(i)%work(k)%least_rung > rung_double) cycle
            if (.not. costs(k) <= affordable) cycle
            count = count + 1
            owner(count) = i
            route_index(count) = k
         end do
      end do
      terms = merge(15*batch_terms, batch_terms, any(tasks%costly))
      call attempt(job, rung_double, terms, tasks, owner(:count), route_index(:count), known, &
                   work)
      do i = 1, size(tasks)
         call look_for_exact_value(job, tasks(i), known(i), tested(:, i))
      end do

      do round = 1, 2
         count = 0
         do i = 1, size(tasks)
            if (tasks(i)%costly .or. .not. is_unsolved(known(i))) cycle
            call next_attempt(job, tasks(i), known(i), second, k, rung)
            if (rung /= rung_double_double) cycle
            count = count + 1
            owner(count) = i
            route_index(count) = k
         end do
         call attempt(job, rung_double_double, batch_terms, tasks, owner(:count), &
                      route_index(:count), known, work)
      end do

      do i = 1, size(tasks)
         if (is_unsolved(known(i)) .and. should_yield(job, work)) cycle
         call search_alone(job, tasks(i:i), known(i:i), tested(:, i), work)
         answers(i) = known(i)%best
         if (is_unsolved(known(i)) .and. .not. answers(i)%error < infinity) then
            answers(i) = no_value(status_inaccurate)
            answers(i)%rung = maxval(known(i)%rung)
         end if
         if (is_unsolved(known(i)) .and. .not. answers(i)%error < 1) then
            if (largest_square(job, tasks(i)) > parameter_limit**2) then
               answers(i) = no_value(status_too_large)
            end if
         end if
         work%progress = .true.
      end do
   end subroutine search

   !> Im F on the cut can be too small for any rung to see beside Re F. Its sign is that of another
   !> hypergeometric function, which is real.
   pure recursive subroutine find_side(job, this, known, work)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(history), intent(inout) :: known
      type(work_count), intent(inout) :: work
      type(jump) :: step
      type(task) :: tasks(1)
      type(answer) :: found(1)
      real(dp) :: turns(2)
      integer :: k

      turns = nan
      do k = 1, 2
         step = jump_of(job, this, merge(-1, 1, k == 1))
         call classify(step%job, step%a, step%b, step%c, this%z, &
                       first_route(step%job, [step%a, step%b, step%c, this%z]), tasks(1), found(1))
         if (found(1)%status == status_deferred) call search(step%job, tasks, found, work)
         if (found(1)%status /= status_ok) exit
         turns(k) = merge(sign(1.0_dp, step%sign*found(1)%value%re), on_axis, &
                          abs(found(1)%value%re) > 0)
         if (step%inexact) cycle
         turns(2) = turns(1)
         exit
      end do
      known%sided = .true.
      known%half_turns = merge(turns(1), nan, abs(turns(1) - turns(2)) <= 0)
   end subroutine find_side

   !> One point alone, until it is settled or its budget is spent.
   pure subroutine search_alone(job, tasks, known, tested, work)
      type(request), intent(in) :: job
      type(task), intent(in) :: tasks(1)
      type(history), intent(inout) :: known(1)
      logical, intent(inout) :: tested(2)
      type(work_count), intent(inout) :: work
      real(dp) :: budget, before, spent, terms
      integer :: k, rung

      before = known(1)%spent
      spent = work%spent
      do
         call look_for_exact_value(job, tasks(1), known(1), tested)
         if (.not. is_unsolved(known(1))) exit
         budget = budget_for(job, tasks(1), known(1))
         call next_attempt(job, tasks(1), known(1), budget, k, rung)
         if (k == 0) exit
         ! A series that should end may not, if this rung has rounded its parameter.
         terms = min((budget - known(1)%spent)/term_cost(rung)/1.5_dp, known(1)%degree(k) + 1, &
                     200*predicted_cost(job, known(1), k, rung)/term_cost(rung))
         call attempt(job, rung, terms, tasks, [1], [k], known, work)
      end do
      work%spent = max(work%spent, spent + (known(1)%spent - before))
   end subroutine search_alone

   pure real(dp) function budget_for(job, this, known) result(budget)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(history), intent(in) :: known
      real(dp) :: share

      budget = second
      share = largest_square(job, this)/promised_size**2
      if (share > 1 .or. job%method /= method_automatic) return
      budget = 100*second
      ! Small parameters cannot cancel thousands of digits. This is a zero that cannot be proved.
      if (any(may_vanish(known))) budget = max(budget*share, second/2)
   end function budget_for

   !> Runs route route_index(j) of point owner(j), for every j.
   pure subroutine attempt(job, rung, terms, tasks, owner, route_index, known, work)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      real(dp), intent(in) :: terms
      type(task), intent(in) :: tasks(:)
      integer, intent(in) :: owner(:), route_index(:)
      type(history), intent(inout) :: known(:)
      type(work_count), intent(inout) :: work
      type(task), allocatable :: tries(:)
      type(outcome), allocatable :: found(:)
      integer :: j

      allocate (tries(size(owner)), found(size(owner)))
      do j = 1, size(owner)
         tries(j) = tasks(owner(j))
         tries(j)%way = known(owner(j))%way(route_index(j))
         tries(j)%length = length_of(predicted_cost(job, known(owner(j)), route_index(j), rung) &
                                     /term_cost(rung))
      end do
      call run_tasks(job, rung, terms, tries, [(j, j=1, size(owner))], found, work)
      do j = 1, size(owner)
         call record_attempt(job, tasks(owner(j)), route_index(j), rung, found(j), known(owner(j)))
      end do
   end subroutine attempt

   !> No precision can tell a zero from a small number, so zeros of a polynomial are found exactly:
   !> of F itself, of its Euler transform, and of log F. Each is tested once, and only when a ball
   !> that has been computed leaves room for it.
   pure subroutine look_for_exact_value(job, this, known, tested)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(history), intent(inout) :: known
      logical, intent(inout) :: tested(2)
      complex(dp) :: a(3), b(3), c(3), z(2)
      real(dp) :: degree
      logical :: due(2)

      due = may_vanish(known) .and. .not. tested
      if (.not. (is_unsolved(known) .and. any(due))) return
      tested = tested .or. due
      a = [this%a, job%low(1), cmplx(job%order + this%skipped, 0, dp)]
      b = [this%b, job%low(2), a(3)]
      c = [this%c, job%low(3), a(3) + this%skipped]
      z = [this%z, (0.0_dp, 0.0_dp)]
      if (job%complement) z = [-this%z, (1.0_dp, 0.0_dp)]
      if (this%degree <= longest_exact) then
         if (due(1)) then
            if (polynomial_equals(a, b, c, z, this%degree, 0)) known%best = closed_form(job, 0.0_dp)
         else if (job%order == 0 .and. .not. job%regularized) then
            if (polynomial_equals(a, b, c, z, this%degree, 1)) known%best = closed_form(job, 1.0_dp)
         end if
      else if (this%degree >= endless .and. due(1)) then
         degree = min(ending(job, this, 1, .true.), ending(job, this, 2, .true.))
         if (degree > longest_exact) return
         if (polynomial_equals([c, -a], [c, -b], c, z, degree, 0)) then
            known%best = closed_form(job, 0.0_dp)
         end if
      end if
   end subroutine look_for_exact_value
end module pyhyp_search
