!> What the attempts at one hard point have shown, and which attempt to make next.
!>
!> An attempt that fails still gives an absolute error, and that error falls with the precision at a
!> known rate. Against the least upper bound on |F| so far, it tells the bits that its route needs.
module pyhyp_history
   use pyhyp_kinds, only: dp, infinity, ln2
   use pyhyp_status, only: status_inaccurate
   use pyhyp_request, only: method_automatic, request, rung_multi
   use pyhyp_formula, only: most_terms
   use pyhyp_method, only: methods
   use pyhyp_outcome, only: estimate, on_axis, outcome
   use pyhyp_route, only: endless, route, task
   use pyhyp_route_code_driver, only: method_of
   use pyhyp_answer, only: answer, no_value, settle, tolerance, vanishing
   use pyhyp_summand, only: summand, summand_of
   use pyhyp_all_routes, only: all_routes, degree_along, most_routes
   use pyhyp_forecast, only: forecast, predict
   use pyhyp_rungs, only: rung_bits, term_cost, top_rung
   implicit none (type, external)
   private
   public :: start_history, record_attempt, next_attempt, route_cost, attempt_cost, is_unsolved
   public :: may_vanish

   !> The routes to one term of the formula.
   type, public :: candidates
      integer :: count
      type(route) :: way(most_routes)
      real(dp) :: degree(most_routes)
      integer :: rung(most_routes)    !! the last one tried, or 0
      type(forecast) :: work(most_routes)  !! with the terms that it took there
      real(dp) :: loss(most_routes)   !! log2 of its error over its unit roundoff, or infinity
      real(dp) :: upper_bound         !! log2 of an upper bound on the term
   end type candidates

   !> An attempt takes route k(t) to each term t, all on one rung. For partials, their yardstick
   !> stands in the place of F.
   type, public :: history
      integer :: terms, least_rung
      type(candidates) :: to(most_terms)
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
      type(summand) :: s
      integer :: t, k

      known%terms = this%formula%terms
      known%least_rung = this%least_rung
      do t = 1, known%terms
         s = summand_of(job, this, t)
         associate (to => known%to(t))
            call all_routes(s, this%way(t), to%way, to%count)
            if (job%method /= method_automatic) to%count = 1
            do k = 1, to%count
               to%degree(k) = degree_along(s, to%way(k))
               to%work(k) = predict(s, to%way(k), to%degree(k))
            end do
            to%rung = 0
            to%loss = infinity
            to%upper_bound = infinity
         end associate
      end do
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

   !> Takes in the outcome of an attempt.
   pure subroutine record_attempt(job, this, k, rung, found, known)
      type(request), intent(in) :: job
      type(task), intent(in) :: this
      integer, intent(in) :: k(most_terms), rung
      type(outcome), intent(in) :: found
      type(history), intent(inout) :: known
      type(answer) :: result
      type(outcome) :: sided
      type(estimate) :: whole, part
      integer :: t

      whole = merge(found%value, found%yardstick, job%partials == 0)
      do t = 1, known%terms
         part = merge(whole, found%summand(t), known%terms == 1)
         associate (to => known%to(t))
            to%rung(k(t)) = rung
            to%work(k(t))%terms = merge(found%terms, found%summand_terms(t), known%terms == 1)
            to%loss(k(t)) = log2_of(part%error, part) + rung_bits(rung)
            if (rung >= this%least_rung) to%upper_bound = min(to%upper_bound, log2_bound(part))
         end associate
      end do
      known%spent = known%spent + attempt_cost(job, known, k, rung)
      if (rung < this%least_rung) return

      known%upper_bound = min(known%upper_bound, log2_bound(whole), &
                              maxval(known%to(:known%terms)%upper_bound) + (known%terms - 1))
      call compare_with_zero(whole, 1, known)
      sided = found
      if (job%logarithm) then
         if (abs(found%half_turns) <= 0) then
            known%log_upper_bound = min(known%log_upper_bound, log2_bound(found%logarithm))
            call compare_with_zero(found%logarithm, 2, known)
         else if (known%sided .and. .not. abs(found%half_turns) < on_axis) then
            sided%half_turns = known%half_turns
         end if
      end if
      call settle(job, this%real_valued, this%mirrored, sided, rung, result)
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

   !> The cheapest attempt that should succeed within the budget; the rung is 0 if there is none.
   pure subroutine next_attempt(job, known, budget, k, rung)
      type(request), intent(in) :: job
      type(history), intent(in) :: known
      real(dp), intent(in) :: budget
      integer, intent(out) :: k(most_terms), rung
      real(dp) :: allowed, least, scores(most_terms)
      integer :: best(most_terms), step, t
      logical :: is_new

      allowed = known%upper_bound + known%log_upper_bound + log(tolerance(job))/ln2 - 2
      if (.not. (job%logarithm .or. job%unbounded)) allowed = max(allowed, vanishing - 2.0_dp)
      least = infinity
      k = 1
      best = 1
      rung = 0
      do step = known%least_rung, top_rung(job)
         is_new = .false.
         do t = 1, known%terms
            call cheapest_route(job, known, t, step, allowed, budget, best(t), scores(t))
            is_new = is_new .or. known%to(t)%rung(best(t)) < step
         end do
         if (.not. (is_new .and. sum(scores(:known%terms)) < least)) cycle
         least = sum(scores(:known%terms))
         k = best
         rung = step
      end do
   end subroutine next_attempt

   !> To term t, on a rung, within the absolute error 2^allowed. If none, the score is infinite.
   pure subroutine cheapest_route(job, known, t, rung, allowed, budget, k, least)
      type(request), intent(in) :: job
      type(history), intent(in) :: known
      integer, intent(in) :: t, rung
      real(dp), intent(in) :: allowed, budget
      integer, intent(out) :: k
      real(dp), intent(out) :: least
      ! A route whose error is unknown may need any number of further attempts.
      real(dp), parameter :: doubt = 30
      real(dp) :: needed, cost
      integer :: j

      least = infinity
      k = 1
      associate (to => known%to(t))
         do j = 1, to%count
            needed = 0
            if (to%loss(j) < infinity) needed = to%loss(j) - allowed
            if (.not. suffices(rung)) cycle
            ! A lone term has no reason to go higher than it must.
            if (known%terms == 1 .and. rung > known%least_rung) then
               if (suffices(rung - 1)) cycle
            end if
            cost = route_cost(job, to, j, rung)
            if (.not. known%spent + cost <= budget) cycle
            if (.not. to%loss(j) < infinity) cost = cost*doubt
            ! While |F| is only bounded, the route with the least error is the likeliest to find it.
            if (.not. known%best%error < 1 .and. needed > 0) then
               cost = cost*(1 + (needed/rung_bits(rung))**2)
            end if
            if (cost >= least) cycle
            least = cost
            k = j
         end do
      end associate

   contains

      !> A route may be run again on its last rung only beside another term, and if it served there.
      pure logical function suffices(step)
         integer, intent(in) :: step
         associate (to => known%to(t))
            suffices = rung_bits(step) >= needed .and. step >= to%work(j)%least_rung &
                       .and. (step > to%rung(j) .or. (step == to%rung(j) .and. known%terms > 1 &
                                                      .and. to%loss(j) < infinity))
         end associate
      end function suffices
   end subroutine cheapest_route

   pure real(dp) function attempt_cost(job, known, k, rung) result(cost)
      type(request), intent(in) :: job
      type(history), intent(in) :: known
      integer, intent(in) :: k(most_terms), rung
      integer :: t

      cost = 0
      do t = 1, known%terms
         cost = cost + route_cost(job, known%to(t), k(t), rung)
      end do
   end function attempt_cost

   pure real(dp) function route_cost(job, to, k, rung) result(cost)
      type(request), intent(in) :: job
      type(candidates), intent(in) :: to
      integer, intent(in) :: k, rung
      real(dp) :: more_bits, terms, gammas

      associate (work => to%work(k), bits => rung_bits(rung))
         more_bits = bits
         if (to%rung(k) > 0) more_bits = bits - rung_bits(to%rung(k))
         ! A series that diverges gives no more digits, but has cost only the terms that it took.
         terms = merge(endless, work%terms, more_bits > 0)
         if (work%decay > 0) terms = work%terms + more_bits*ln2/work%decay*(1 + work%gammas/5)
         terms = min(terms, to%degree(k))*methods(method_of(to%way(k)))%cost
         gammas = work%gammas + work%in_weight
         ! A gamma function, and the exponential and logarithm that nearly every route takes.
         terms = terms + work%products + gammas*(0.12_dp*bits + 15) + 10
         if (gammas > 0 .and. rung >= rung_multi) terms = terms + 0.1_dp*bits
      end associate
      cost = terms*term_cost(job, rung)
   end function route_cost
end module pyhyp_history
