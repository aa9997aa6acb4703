!> What the attempts at one hard point have shown, and which attempt to make next.
!>
!> An attempt that fails still gives an absolute error, and that error falls with the precision at a
!> known rate. Against the least upper bound on |F| so far, it tells the bits that its route needs.
module pyhyp_history
   use pyhyp_kinds, only: dp, infinity, ln2
   use pyhyp_status, only: status_inaccurate
   use pyhyp_request, only: request, rung_multi
   use pyhyp_outcome, only: estimate, on_axis, outcome
   use pyhyp_route, only: conformal_halves, endless, form_conformal, form_one, near_integer, &
                          route, task
   use pyhyp_route_code_driver, only: form_of, has
   use pyhyp_answer, only: answer, no_value, settle, tolerance, vanishing
   use pyhyp_all_routes, only: all_routes, degree_along, most_routes
   use pyhyp_forecast, only: forecast, predict
   use pyhyp_rungs, only: rung_bits, rungs, term_cost
   implicit none (type, external)
   private
   public :: start_history, record_attempt, next_attempt, predicted_cost, is_unsolved, may_vanish

   type, public :: history
      integer :: count
      type(route) :: way(most_routes)
      real(dp) :: degree(most_routes)
      integer :: rung(most_routes)    !! the last one tried, or 0
      type(forecast) :: work(most_routes)  !! with the terms that it took there
      real(dp) :: loss(most_routes)   !! log2 of its error over its unit roundoff, or infinity
      real(dp) :: upper_bound         !! log2 of an upper bound on |F|
      real(dp) :: log_upper_bound     !! the same for |log F|, but at most 0
      !> For F and for log F: some ball of finite radius has held zero, and some ball has not.
      logical :: held_zero(2), missed_zero(2)
      !> Where `sided`, the half turns of a logarithm that the kernel finds too near its cut.
      real(dp) :: half_turns
      logical :: sided
      real(dp) :: spent
      type(answer) :: best
   end type history

contains

   pure subroutine start_history(job, this, known)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(history), intent(out) :: known
      integer :: k

      call all_routes(job, this, known%way, known%count)
      known%rung = 0
      do k = 1, known%count
         known%degree(k) = degree_along(job, this, known%way(k))
         known%work(k) = predict(job, this, known%way(k), known%degree(k))
      end do
      known%loss = infinity
      known%upper_bound = infinity
      known%log_upper_bound = 0
      known%held_zero = .false.
      known%missed_zero = .false.
      known%sided = .false.
      known%spent = 0
      known%best = no_value(status_inaccurate)
   end subroutine start_history

   pure logical function is_unsolved(known)
      type(history), intent(in) :: known
      is_unsolved = known%best%status == status_inaccurate
   end function is_unsolved

   !> Whether the numbers computed so far leave room for F, and for log F, to be zero.
   pure function may_vanish(known)
      type(history), intent(in) :: known
      logical :: may_vanish(2)
      may_vanish = known%held_zero .and. .not. known%missed_zero
   end function may_vanish

   pure subroutine compare_with_zero(x, which, known)
      type(estimate), intent(in) :: x
      integer, intent(in) :: which
      type(history), intent(inout) :: known
      if (.not. abs(x%mantissa) + x%error < infinity) return
      ! The error is an estimate, so a ball that only just misses zero proves nothing.
      if (abs(x%mantissa) <= 4*x%error) then
         known%held_zero(which) = .true.
      else
         known%missed_zero(which) = .true.
      end if
   end subroutine compare_with_zero

   !> Takes in the outcome of route k on a rung.
   pure subroutine record_attempt(job, this, k, rung, found, known)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      integer, intent(in) :: k, rung
      type(outcome), intent(in) :: found
      type(history), intent(inout) :: known
      type(answer) :: result
      type(outcome) :: sided

      known%rung(k) = rung
      known%work(k)%terms = found%terms
      known%spent = known%spent + predicted_cost(job, known, k, rung)
      known%loss(k) = log2_of(found%value%error, found%value) + rung_bits(rung)
      if (rung < this%least_rung) return

      known%upper_bound = min(known%upper_bound, log2_bound(found%value))
      call compare_with_zero(found%value, 1, known)
      sided = found
      if (job%logarithm) then
         if (abs(found%half_turns) <= 0) then
            known%log_upper_bound = min(known%log_upper_bound, log2_bound(found%logarithm))
            call compare_with_zero(found%logarithm, 2, known)
         else if (known%sided .and. .not. abs(found%half_turns) < on_axis) then
            sided%half_turns = known%half_turns
         end if
      end if
      call settle(job, this, sided, rung, result)
      if (result%status /= status_inaccurate .and. is_unsolved(known)) then
         known%best = result
      else if ((result%status /= status_inaccurate .or. is_unsolved(known)) &
               .and. result%error <= known%best%error) then
         known%best = result
      end if
   end subroutine record_attempt

   pure real(dp) function log2_of(size, x)
      real(dp), intent(in) :: size
      type(estimate), intent(in) :: x
      log2_of = log(max(size, tiny(size)))/ln2 + x%power
      if (.not. (size < infinity .and. log2_of < infinity)) log2_of = infinity
   end function log2_of

   pure real(dp) function log2_bound(x)
      type(estimate), intent(in) :: x
      log2_bound = log2_of(abs(x%mantissa) + x%error, x)
   end function log2_bound

   !> The cheapest attempt that should succeed within the budget; k is 0 if there is none.
   pure subroutine next_attempt(job, this, known, budget, k, rung)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      type(history), intent(in) :: known
      real(dp), intent(in) :: budget
      integer, intent(out) :: k, rung
      ! A route whose error is unknown may need any number of further attempts.
      real(dp), parameter :: doubt = 30
      real(dp) :: allowed, needed, cost, least
      integer :: j, step, top

      allowed = known%upper_bound + known%log_upper_bound + log(tolerance(job))/ln2 - 2
      if (.not. (job%logarithm .or. job%unbounded)) allowed = max(allowed, vanishing - 2.0_dp)
      top = min(rungs, job%top_rung)
      least = infinity
      k = 0
      rung = 0
      do j = 1, known%count
         needed = 0
         if (known%loss(j) < infinity) needed = known%loss(j) - allowed
         do step = max(known%rung(j) + 1, this%least_rung, known%work(j)%least_rung), top
            if (rung_bits(step) >= needed) exit
         end do
         if (step > top) cycle
         cost = predicted_cost(job, known, j, step)
         if (.not. known%spent + cost <= budget) cycle
         if (.not. known%loss(j) < infinity) cost = cost*doubt
         ! While |F| is only bounded, the route with the least error is the likeliest to find it.
         if (.not. known%best%error < 1 .and. needed > 0) then
            cost = cost*(1 + (needed/rung_bits(step))**2)
         end if
         if (cost >= least) cycle
         least = cost
         k = j
         rung = step
      end do
   end subroutine next_attempt

   pure real(dp) function predicted_cost(job, known, k, rung) result(cost)
      type(request), intent(in) :: job
      type(history), intent(in) :: known
      integer, intent(in) :: k, rung
      real(dp) :: more_bits, terms, gammas

      associate (way => known%way(k), work => known%work(k), bits => rung_bits(rung))
         more_bits = bits
         if (known%rung(k) > 0) more_bits = bits - rung_bits(known%rung(k))
         gammas = 0
         if (form_of(way) >= form_one) gammas = merge(16, 7, has(way, near_integer))
         terms = endless
         if (work%decay > 0) terms = work%terms + more_bits*ln2/work%decay*(1 + gammas/5)
         terms = min(terms, known%degree(k))
         if (form_of(way) == form_conformal .or. has(way, conformal_halves)) terms = 1.7_dp*terms
         if (job%regularized) gammas = gammas + 1
         ! A gamma function, and the exponential and logarithm that nearly every route takes.
         terms = terms + work%products + gammas*(0.12_dp*bits + 15) + 10
         if (gammas > 0 .and. rung >= rung_multi) terms = terms + 0.1_dp*bits
      end associate
      cost = terms*term_cost(rung)
   end function predicted_cost
end module pyhyp_history
