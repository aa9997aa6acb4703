!> For points that their first route does not serve: a survey of all routes in double precision,
!> and then the most promising route and rung, again and again.
module pyhyp_search
   use pyhyp_kinds, only: dp, infinity, nan
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok, status_too_large
   use pyhyp_request, only: method_automatic, parameter_limit, request, rung_double, &
                            rung_double_double
   use pyhyp_formula, only: most_terms
   use pyhyp_outcome, only: on_axis, outcome
   use pyhyp_route, only: endless, task
   use pyhyp_answer, only: answer, closed_form, no_value
   use pyhyp_residues, only: polynomial_equals
   use pyhyp_forms, only: euler_transform
   use pyhyp_summand, only: euler_degree, largest_square, summand, summand_of
   use pyhyp_first_routes, only: route_afresh
   use pyhyp_all_routes, only: most_routes
   use pyhyp_limits, only: singular_sign
   use pyhyp_classify, only: classify
   use pyhyp_branch, only: happens_to_be_real, has_real_jump, jump_of
   use pyhyp_rungs, only: batch_terms, length_of, should_yield, term_cost, work_count
   use pyhyp_attempt, only: run_tasks
   use pyhyp_history, only: attempt_cost, history, is_unsolved, may_vanish, next_attempt, &
                            record_attempt, route_cost, start_history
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
      integer, allocatable :: owner(:), k(:, :)
      integer :: count, surveyed, i, rung, round
      logical :: tested(2, size(tasks))

      allocate (known(size(tasks)), owner(most_routes*size(tasks)))
      allocate (k(most_terms, size(owner)), source=1)
      count = 0
      tested = .false.
      do i = 1, size(tasks)
         call start_history(job, tasks(i), known(i))
         if (job%logarithm .and. tasks(i)%formula%principal .and. .not. tasks(i)%real_valued) then
            call find_side(job, tasks(i), known(i), work)
         end if
         ! The first try for partials has not used all the digits of its rung.
         if (present(earlier) .and. job%partials == 0) then
            call record_attempt(job, tasks(i), spread(1, 1, most_terms), rung_double_double, &
                                earlier(i), known(i))
         end if
         if (.not. is_unsolved(known(i))) cycle
         call plan_survey(job, tasks(i), known(i), k(:, count + 1:), surveyed)
         owner(count + 1:count + surveyed) = i
         count = count + surveyed
      end do
      call attempt(job, rung_double, merge(15*batch_terms, batch_terms, any(tasks%costly)), tasks, &
                   owner(:count), k, known, work)
      do i = 1, size(tasks)
         call look_for_exact_value(job, tasks(i), known(i), tested(:, i))
      end do

      do round = 1, 2
         count = 0
         do i = 1, size(tasks)
            if (tasks(i)%costly .or. .not. is_unsolved(known(i))) cycle
            call next_attempt(job, known(i), second, k(:, count + 1), rung)
            if (rung /= rung_double_double) cycle
            count = count + 1
            owner(count) = i
         end do
         call attempt(job, rung_double_double, batch_terms, tasks, owner(:count), k, known, work)
      end do

      do i = 1, size(tasks)
         if (is_unsolved(known(i)) .and. should_yield(job, work)) cycle
         call search_alone(job, tasks(i:i), known(i:i), tested(:, i), work)
         answers(i) = known(i)%best
         if (is_unsolved(known(i)) .and. .not. answers(i)%error < infinity) then
            answers(i) = no_value(status_inaccurate)
            answers(i)%rung = maxval(known(i)%to(1)%rung)
         end if
         if (is_unsolved(known(i)) .and. .not. answers(i)%error < 1) then
            if (largest_square(tasks(i)) > parameter_limit**2) then
               answers(i) = no_value(status_too_large)
            end if
         end if
         work%progress = .true.
      end do
   end subroutine search

   !> Attempts k(:, :count) that try, in doubles, every route to every term that is cheap enough.
   pure subroutine plan_survey(job, this, known, k, count)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(history), intent(in) :: known
      integer, intent(inout) :: k(:, :)
      integer, intent(out) :: count
      real(dp) :: costs(most_routes), affordable
      integer :: found(most_terms), t, j

      found = 0
      do t = 1, known%terms
         associate (to => known%to(t))
            do j = 1, to%count
               costs(j) = route_cost(job, to, j, rung_double)
            end do
            affordable = second/40
            if (this%costly) affordable = min(affordable, 100*minval(costs(:to%count)))
            do j = 1, to%count
               if (to%work(j)%least_rung > rung_double .or. .not. costs(j) <= affordable) cycle
               if (to%rung(j) > 0 .and. (known%terms == 1 .or. to%count > 1)) cycle
               found(t) = found(t) + 1
               k(t, found(t):most_routes) = j
            end do
         end associate
      end do
      count = merge(maxval(found), 0, all(found(:known%terms) > 0))
   end subroutine plan_survey

   !> Im F can be zero, or too small for any rung to see beside Re F. On the cut its sign is that of
   !> another hypergeometric function, which is real.
   pure recursive subroutine find_side(job, this, known, work)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(history), intent(inout) :: known
      type(work_count), intent(inout) :: work
      type(summand) :: s
      type(request) :: rough
      type(task) :: jump(1)
      type(answer) :: found(1)

      s = summand_of(job, this, 1)
      if (.not. has_real_jump(s)) then
         known%sided = happens_to_be_real(s)
         known%half_turns = on_axis
         return
      end if
      rough = request(rtol=1.0e-3_dp, unbounded=.true., isa=job%isa, top_rung=job%top_rung)
      jump = jump_of(this)
      call route_afresh(rough, jump(1))
      call classify(rough, jump(1), found(1))
      if (found(1)%status == status_deferred) call search(rough, jump, found, work)
      known%sided = .true.
      known%half_turns = merge(sign(1.0_dp, -singular_sign(s)*found(1)%value%re), on_axis, &
                               abs(found(1)%value%re) > 0)
      if (found(1)%status /= status_ok) known%half_turns = nan
   end subroutine find_side

   !> One point alone, until it is settled or its budget is spent.
   pure subroutine search_alone(job, tasks, known, tested, work)
      type(request), intent(in) :: job
      type(task), intent(in) :: tasks(1)
      type(history), intent(inout) :: known(1)
      logical, intent(inout) :: tested(2)
      type(work_count), intent(inout) :: work
      real(dp) :: budget, before, spent, terms, degree
      integer :: k(most_terms, 1), rung, t

      before = known(1)%spent
      spent = work%spent
      do
         call look_for_exact_value(job, tasks(1), known(1), tested)
         if (.not. is_unsolved(known(1))) exit
         budget = budget_for(job, tasks(1), known(1))
         call next_attempt(job, known(1), budget, k(:, 1), rung)
         if (rung == 0) exit
         degree = 0
         do t = 1, known(1)%terms
            degree = max(degree, known(1)%to(t)%degree(k(t, 1)))
         end do
         ! A series that should end may not, if this rung has rounded its parameter.
         terms = min((budget - known(1)%spent)/1.5_dp, 200*attempt_cost(job, known(1), k, rung))
         terms = min(terms/term_cost(job, rung), degree + 1)
         call attempt(job, rung, terms, tasks, [1], k, known, work)
      end do
      work%spent = max(work%spent, spent + (known(1)%spent - before))
   end subroutine search_alone

   pure real(dp) function budget_for(job, this, known) result(budget)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(history), intent(in) :: known
      real(dp) :: share

      budget = second
      share = largest_square(this)/promised_size**2
      if (share > 1 .or. job%method /= method_automatic) return
      budget = 100*second
      ! Small parameters cannot cancel thousands of digits. This is a zero that cannot be proved.
      if (any(may_vanish(known))) budget = max(budget*share, second/2)
   end function budget_for

   !> Makes attempt k(:, j) at point owner(j), for every j.
   pure subroutine attempt(job, rung, terms, tasks, owner, k, known, work)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      real(dp), intent(in) :: terms
      type(task), intent(in) :: tasks(:)
      integer, intent(in) :: owner(:), k(:, :)
      type(history), intent(inout) :: known(:)
      type(work_count), intent(inout) :: work
      type(task), allocatable :: tries(:)
      type(outcome), allocatable :: found(:)
      integer :: j, t

      allocate (tries(size(owner)), found(size(owner)))
      do j = 1, size(owner)
         tries(j) = tasks(owner(j))
         do t = 1, tries(j)%formula%terms
            tries(j)%way(t) = known(owner(j))%to(t)%way(k(t, j))
         end do
         tries(j)%length = length_of(attempt_cost(job, known(owner(j)), k(:, j), rung) &
                                     /term_cost(job, rung))
      end do
      call run_tasks(job, rung, terms, .false., tries, [(j, j=1, size(owner))], found, work)
      do j = 1, size(owner)
         call record_attempt(job, tasks(owner(j)), k(:, j), rung, found(j), known(owner(j)))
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
      type(summand) :: s
      logical :: due(2)

      due = may_vanish(known) .and. .not. tested
      if (.not. (is_unsolved(known) .and. any(due)) .or. known%terms > 1) return
      if (job%partials /= 0) return
      tested = tested .or. due
      s = summand_of(job, this, 1)
      if (s%degree <= longest_exact) then
         if (due(1)) then
            if (polynomial_equals(s%of, s%p, s%x, s%degree, 0)) then
               known%best = closed_form(job, 0.0_dp)
            end if
         else if (s%of%factors == 0) then
            if (polynomial_equals(s%of, s%p, s%x, s%degree, 1)) then
               known%best = closed_form(job, 1.0_dp)
            end if
         end if
      else if (s%degree >= endless .and. due(1) .and. euler_degree(s) <= longest_exact) then
         if (polynomial_equals(euler_transform(s%of), s%p, s%x, euler_degree(s), 0)) then
            known%best = closed_form(job, 0.0_dp)
         end if
      end if
   end subroutine look_for_exact_value
end module pyhyp_search
