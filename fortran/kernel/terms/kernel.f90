!> Runs points of one kind through the lanes: each term of their formula along its route.
module pyhyp_kernel_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: request
   use pyhyp_formula, only: most_parameters, most_terms
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_route, only: route
   use pyhyp_batch, only: batch, column_x
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_route_code_VARIANT, only: needs_gamma
   use pyhyp_ball_VARIANT, only: ball
   use pyhyp_scaled_VARIANT, only: estimates, in_lane, scaled, to_estimates, operator(+), &
                                   operator(*)
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_continuation_VARIANT, only: follow_route, shared_work
   use pyhyp_weight_VARIANT, only: constant_weight, has_constant, has_gamma, has_powers, &
                                   read_argument, read_parameters, take_powers
   use pyhyp_rows_VARIANT, only: codes_of, deliver, gather, next_rows, rows
   implicit none (type, external)
   private
   public :: run_route

contains

   !> See type(instance).
   pure subroutine run_route(job, limits, allowed, points, chosen, left, outcomes, all_terms)
      type(request), intent(in) :: job
      type(effort), intent(in) :: limits
      real(dp), intent(in) :: allowed
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(out) :: left
      type(outcome), intent(inout) :: outcomes(*)
      real(dp), intent(out) :: all_terms
      type(stirling_data) :: data
      type(shared_work) :: shared(most_terms)
      type(route) :: way(most_terms)
      type(rows) :: these
      type(pair) :: p(most_parameters), x
      type(ball) :: a, b, c, z, one_minus_z
      type(scaled) :: f
      type(scaled), allocatable :: kept(:)  !! the sum so far, and the constant weight of each term
      real(dp), dimension(lanes) :: terms, point_terms, spent
      integer(i8) :: code(lanes)
      integer :: start, t, k
      logical :: gammas

      gammas = .false.
      do t = 1, points%formula%terms
         way(t) = route(points%code(chosen(1), t), 0)
         shared(t)%fixed = points%fixed
         gammas = gammas .or. needs_gamma(way(t)) .or. has_gamma(points%formula%term(t))
      end do
      if (gammas) call prepare_stirling(data)
      if (.not. points%formula%plain) allocate (kept(0:most_terms))
      left = 0
      spent = 0
      do start = 0, size(chosen) - 1, lanes
         these = next_rows(chosen, start)
         x = gather(points, column_x, these)
         do k = 1, points%formula%parameters
            p(k) = gather(points, k, these)
         end do
         point_terms = 0
         ! The first term comes last, as its code has the options of the point.
         do t = points%formula%terms, 1, -1
            code = codes_of(points, t, these)
            call read_parameters(points%formula, t, p, job%partials, a, b, c)
            call read_argument(points%formula, t, x, z, one_minus_z)
            terms = 0
            call follow_route(data, limits, way(t), code, shared(t), a, b, c, z, one_minus_z, f, &
                              terms)
            point_terms = point_terms + terms
            if (points%formula%plain) cycle
            associate (this => points%formula%term(t))
               if (has_constant(this)) then
                  if (start == 0 .or. .not. points%fixed) then
                     kept(t) = constant_weight(data, this, p, job%partials)
                  end if
                  f = f*kept(t)
               end if
               if (has_powers(this)) call take_powers(this, p, job%partials, x, f)
            end associate
            if (points%formula%terms == 1) cycle
            call report_summand(t, f, terms, these, outcomes)
            if (t < points%formula%terms) f = f + kept(0)
            kept(0) = f
         end do
         call deliver(job, allowed, f, point_terms, code, these, points, chosen, left, outcomes)
         spent = spent + point_terms
      end do
      all_terms = sum(spent)
   end subroutine run_route

   !> From these the search learns which route and precision each term needs.
   pure subroutine report_summand(t, f, terms, these, outcomes)
      integer, intent(in) :: t
      type(scaled), intent(in) :: f
      real(dp), intent(in) :: terms(lanes)
      type(rows), intent(in) :: these
      type(outcome), intent(inout) :: outcomes(*)
      type(estimates) :: each
      integer :: i

      each = to_estimates(f)
      do i = 1, these%count
         outcomes(these%index(i))%summand(t) = in_lane(each, i)
         outcomes(these%index(i))%summand_terms(t) = terms(i)
      end do
   end subroutine report_summand
end module pyhyp_kernel_VARIANT
