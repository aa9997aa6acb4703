!> The partials at a point that its first route does not serve: those that are zero or do not
!> exist, and for the rest the search that values have, among all routes and rungs.
module pyhyp_dual_search
   use pyhyp_kinds, only: dp, infinity, nan
   use pyhyp_status, only: status_inaccurate, status_invalid, status_ok, status_singular
   use pyhyp_request, only: request, rung_double, rung_double_double, rung_multi
   use pyhyp_outcome, only: effort, estimate, last_rounding, outcome
   use pyhyp_dual_outcome, only: dual_outcome, partials
   use pyhyp_route, only: endless, form_fraction, form_series, form_unity, route, task
   use pyhyp_route_code_driver, only: form_of, has
   use pyhyp_instances, only: dual_rungs, run_dual_instance
   use pyhyp_exact, only: degree_of, sign_of_sum
   use pyhyp_answer, only: answer, tolerance
   use pyhyp_classify, only: is_finite, largest_square, read_parameters
   use pyhyp_rungs, only: batch_terms, work_count, term_cost
   use pyhyp_dispatch, only: isa_for
   use pyhyp_first_pass, only: first_route
   use pyhyp_history, only: history, is_unsolved, next_attempt, record_attempt, start_history, &
                            predicted_cost
   use pyhyp_dual_pass, only: lacking, nearby
   implicit none (type, external)
   private
   public :: search_partials

   type(partials), parameter, public :: no_partials = partials((nan, nan), infinity, 0, infinity)
   type(partials), parameter :: all_zero = partials(0, 0, 0, 0)

   real(dp), parameter :: second = 1.0e9_dp
   ! What a term costs in dual numbers, over its cost for a value.
   real(dp), parameter :: dual_cost = 4

contains

   !> x is a, b, c and z, where F is finite. The status tells if a partial is NaN, or inaccurate.
   pure subroutine search_partials(job, x, slope, status, rung, work)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: x(4)
      type(partials), intent(out) :: slope
      integer, intent(out) :: status, rung
      type(work_count), intent(inout) :: work
      type(partials) :: other
      real(dp) :: ends(3)
      logical :: on_axis, cut_short, ending(2)
      integer :: k, other_rung

      ends = [(degree_of(x(k:k)), k=1, 3)]
      ending = ends(:2) < endless .and. ends(:2) <= ends(3)
      on_axis = abs(x(4)%im) <= 0
      ! Here F has a value only because its series ends, or is real only for that reason.
      cut_short = ends(3) < endless .or. .not. is_finite(x(4))
      if (on_axis .and. abs(x(4)%re - 1) <= 0) then
         cut_short = cut_short .or. sign_of_sum(real([x(3), -x(:2)])) <= 0
      end if
      status = merge(status_singular, status_ok, cut_short)
      if (job%real_only .and. .not. cut_short) then
         if (x(4)%re > 1 .or. any(abs(aimag(x)) > 0)) status = status_invalid
      end if

      rung = 0
      slope = no_partials
      if (maxval(ends(:2)) <= 0 .or. abs(x(4)) <= 0) then
         slope = all_zero
         status = status_ok
      else if (.not. is_finite(x(4))) then
         if (min(x(1)%re, x(2)%re) > 0) slope = all_zero
         if (min(x(1)%re, x(2)%re) > 0) status = status_ok
      else if (status == status_ok) then
         call inquire(job, x, 0, slope, rung, work)
      else if (any(ending) .and. .not. (job%real_only .and. any(abs(aimag(x)) > 0))) then
         ! The parameter that ends the series is held constant. It has a partial only if the other
         ! ends the series too.
         k = merge(1, 2, ending(1))
         call inquire(job, x, k, slope, rung, work)
         slope%mantissa(k) = (nan, nan)
         if (all(ending)) then
            call inquire(job, x, 2, other, other_rung, work)
            call take_da(other, slope)
            rung = max(rung, other_rung)
            status = status_ok
         end if
      else
         return
      end if
      if (rung > 0 .and. .not. slope%relative + last_rounding <= tolerance(job)) then
         status = status_inaccurate
      end if
   end subroutine search_partials

   pure subroutine take_da(other, slope)
      type(partials), intent(in) :: other
      type(partials), intent(inout) :: slope
      real(dp) :: top, shares(2)

      top = max(merge(other%power, -huge(top), abs(other%mantissa(1)) > 0), &
                merge(slope%power, other%power, any(abs(slope%mantissa(2:)) > 0)))
      shares = 2**min([other%power, slope%power] - top, 0.0_dp)
      slope%mantissa = [other%mantissa(1)*shares(1), slope%mantissa(2:)*shares(2)]
      slope%power = top
      slope%relative = max(slope%relative, other%relative)
   end subroutine take_da

   !> The largest partial stands in the history for the value. With a parameter frozen, the only
   !> route is the series that it ends.
   pure subroutine inquire(given, x, frozen, best, best_rung, work)
      type(request), intent(in) :: given
      complex(dp), intent(in) :: x(4)
      integer, intent(in) :: frozen
      type(partials), intent(out) :: best
      integer, intent(out) :: best_rung
      type(work_count), intent(inout) :: work
      type(request) :: job
      type(task) :: this
      type(history), allocatable :: known
      real(dp) :: budget, share, terms
      integer :: k, rung

      job = request(rtol=given%rtol, unbounded=.true., isa=given%isa, &
                    top_rung=min(given%top_rung, dual_rungs))
      this = task_near(job, x, frozen)
      allocate (known)
      call start_history(job, this, known)
      if (frozen > 0) known%count = 1
      best = no_partials
      best_rung = rung_double
      do k = 1, known%count
         if (has(known%way(k), lacking) .or. form_of(known%way(k)) == form_fraction) then
            known%work(k)%products = infinity
         end if
         if (max(known%work(k)%least_rung, this%least_rung) > rung_double) cycle
         if (.not. is_unsolved(known)) exit
         if (.not. predicted_cost(job, known, k, rung_double) <= second/100) cycle
         call attempt(job, this, x, frozen, k, rung_double, batch_terms, known, best, best_rung)
         ! The lanes have not tried a costly point on its own route, which is the likeliest.
         if (k > 1 .or. .not. (this%costly .and. is_unsolved(known))) cycle
         if (job%top_rung == rung_double) cycle
         if (.not. predicted_cost(job, known, k, rung_double_double) <= second/1000) cycle
         call attempt(job, this, x, frozen, k, rung_double_double, batch_terms, known, best, &
                      best_rung)
      end do

      ! As for values, parameters up to 1000 get what they need. Small ones cannot need much.
      share = largest_square(job, this)/1001.0_dp**2
      budget = second*merge(0.5_dp, max(25*share, 0.25_dp), share > 1)
      do while (is_unsolved(known))
         call next_attempt(job, this, known, budget, k, rung)
         if (k == 0) exit
         terms = min((budget - known%spent)/term_cost(rung), &
                     200*predicted_cost(job, known, k, rung)/term_cost(rung))
         call attempt(job, this, x, frozen, k, rung, terms, known, best, best_rung)
      end do
      work%spent = work%spent + dual_cost*known%spent
   end subroutine inquire

   !> The task whose routes serve the point and its neighbours.
   pure type(task) function task_near(job, x, frozen) result(this)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: x(4)
      integer, intent(in) :: frozen
      type(answer) :: unused
      complex(dp) :: p(3)

      call read_parameters(job, x(1), x(2), x(3), this, unused)
      p = nearby(x(:3))
      this%a = p(1)
      this%b = p(2)
      this%c = p(3)
      this%z = x(4)
      this%degree = endless
      this%real_steps = all(abs(aimag(x)) <= 0) .and. x(4)%re <= 1
      this%real_valued = .false.
      if (frozen > 0) then
         this%degree = degree_of(x(frozen:frozen))
         this%way = route(form_series, abs(x(4)))
      else if (abs(x(4) - 1) <= 0) then
         this%way = route(form_unity, 0)
      else
         this%way = first_route(job, [p, x(4)])
      end if
      ! Doubles leave no room there for the partials beside the value.
      if (abs(x(4)) > 1.0e140_dp .or. abs(x(4)) < 1.0e-140_dp) this%least_rung = rung_multi
      if (abs(x(4) - 1) < 1.0e-140_dp .and. abs(x(4) - 1) > 0) this%least_rung = rung_multi
   end function task_near

   pure subroutine attempt(job, this, x, frozen, k, rung, terms, known, best, best_rung)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      complex(dp), intent(in) :: x(4)
      integer, intent(in) :: frozen, k, rung
      real(dp), intent(in) :: terms
      type(history), intent(inout) :: known
      type(partials), intent(inout) :: best
      integer, intent(inout) :: best_rung
      type(dual_outcome) :: found(1)
      type(estimate) :: largest

      call run_dual_instance(isa_for(job), rung, this%real_steps .and. rung <= rung_double_double, &
                             effort(0, terms), frozen, .false., reshape(x, [4, 1]), &
                             [known%way(k)%code], [1], found)
      associate (slope => found(1)%slope)
         largest = estimate(maxval(abs(slope%mantissa)), slope%error, slope%power, slope%relative)
         call record_attempt(job, this, k, rung, outcome(largest, found(1)%terms, largest, 0), &
                             known)
         if (.not. slope%relative < best%relative) return
         best = slope
         best_rung = rung
      end associate
   end subroutine attempt
end module pyhyp_dual_search
