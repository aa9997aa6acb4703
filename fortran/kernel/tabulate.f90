!> Makes the table of a route. It is compiled for one lane of double-doubles.
module pyhyp_tabulate_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, estimate
   use pyhyp_route, only: form_one, task
   use pyhyp_table, only: longest_table, polynomial, rings, table
   use pyhyp_lanes_VARIANT, only: lanes, pair, rough_modulus
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_bound_VARIANT, only: as_double
   use pyhyp_number_VARIANT, only: approximate, one
   use pyhyp_ball_VARIANT, only: ball, exact
   use pyhyp_scaled_VARIANT, only: scaled, to_estimates
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_series_VARIANT, only: summation
   use pyhyp_connection_VARIANT, only: parameters
   use pyhyp_expansion_VARIANT, only: expand, expansion, orientation, transform
   use pyhyp_family_VARIANT, only: is_weighted, read_parameter, shift_parameters
   implicit none (type, external)
   private
   public :: tabulate

contains

   !> For the parameters and route of `model`, out to its rate. The goal is an absolute error.
   pure subroutine tabulate(job, goal, model, made)
      type(request), intent(in) :: job
      real(dp), intent(in) :: goal
      type(task), intent(in) :: model
      type(table), intent(out) :: made
      type(stirling_data) :: data
      type(ball) :: a, b, c
      type(parameters) :: abc
      type(orientation) :: turn
      type(expansion) :: plan
      type(summation) :: at(3)
      type(scaled) :: factor, sums(3)
      integer :: k

      made%way = model%way
      made%skipped = model%skipped
      made%weighted = is_weighted(job)
      made%count = 1
      if (made%way%form >= form_one) made%count = merge(3, 2, made%way%near_integer)
      if (made%count > 1 .or. job%regularized) call prepare_stirling(data)
      a = read_parameter(pair(model%a%re, model%a%im), job%low(1))
      b = read_parameter(pair(model%b%re, model%b%im), job%low(2))
      c = read_parameter(pair(model%c%re, model%c%im), job%low(3))
      if (made%weighted) then
         call shift_parameters(job, data, [model%skipped], a, b, c, factor)
         made%factor = rounded(factor)
      end if

      turn%reflect_a = when(made%way%reflect_a)
      turn%reflect_b = when(made%way%reflect_b)
      turn%swap = when(made%way%swap)
      call transform(a, b, c, made%way, turn, abc, plan)
      do k = 1, made%count
         at(k)%x = exact(one)
         at(k)%limits = effort(goal, longest_table)
         at(k)%reach = made%way%rate
         allocate (at(k)%coefficient(0:longest_table))
      end do
      call expand(data, abc, at, plan, sums)

      made%outer = rounded(scaled(plan%outer, 0.0_dp))
      made%inner = rounded(scaled(plan%inner, 0.0_dp))
      if (made%count > 1) then
         made%gap = rounded(scaled(plan%gap, 0.0_dp))
         made%eps = rounded(scaled(plan%eps, 0.0_dp))
         do k = 1, 2*made%count - 2
            made%weight(k) = rounded(plan%weight(k))
         end do
      end if
      made%usable = .true.
      do k = 1, made%count
         call cut_off(at(k), goal, made%series(k))
         made%series(k)%error = goal + maxval(as_double(sums(k)%mantissa%error))
         ! Beyond radius 1, a coefficient that has underflowed could still count.
         made%usable = made%usable .and. made%series(k)%error < 1 .and. all(sums(k)%power < 1) &
                       .and. at(k)%recorded*log(made%way%rate) < 400
      end do
   end subroutine tabulate

   pure type(estimate) function rounded(x)
      type(scaled), intent(in) :: x
      type(estimate) :: each(lanes)
      call to_estimates(x, each)
      rounded = each(1)
   end function rounded

   !> Rounds the coefficients, and finds in each ring the degree that leaves a tail below the goal.
   pure subroutine cut_off(at, goal, series)
      type(summation), intent(in) :: at
      real(dp), intent(in) :: goal
      type(polynomial), intent(out) :: series
      type(pair) :: near
      real(dp) :: radius(rings), power(rings), term(rings, 0:longest_table), tail(rings)
      integer :: n

      radius = [(at%reach*n/rings, n=1, rings)]
      power = 1
      do n = 0, at%recorded
         near = approximate(at%coefficient(n))
         series%coefficient(n) = cmplx(near%re(1), near%im(1), dp)
         term(:, n) = rough_modulus(near%re(1), near%im(1))*power
         ! The floor keeps slow subnormal numbers away.
         power = max(power*radius, 1.0e-200_dp)
      end do
      tail = 0
      series%degree = 0
      do n = at%recorded, 1, -1
         tail = tail + term(:, n)
         series%degree = series%degree + merge(0, 1, tail <= goal)
      end do
   end subroutine cut_off
end module pyhyp_tabulate_VARIANT
