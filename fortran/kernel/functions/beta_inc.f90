!> The incomplete beta function for a, b > 0 and 0 < x < 1, in a time that does not grow with them.
!>
!> One of three methods finds a regularized tail that is not next to 1. All else follows from it.
module pyhyp_beta_inc_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_batch, only: batch, capacity, column_x
   use pyhyp_beta_options, only: regularized, upper
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, pair
   use pyhyp_flag_VARIANT, only: flag, pick, when, operator(.and.), operator(.not.)
   use pyhyp_number_VARIANT, only: bits, has_partials, one, zero
   use pyhyp_ball_VARIANT, only: ball, exact
   use pyhyp_scaled_VARIANT, only: normalized, scaled
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_rows_VARIANT, only: gather, next_rows, rows
   use pyhyp_sort_VARIANT, only: sort_by_key
   use pyhyp_beta_point_VARIANT, only: beta_point, find_deviation, is_exchanged, parameter_at, &
                                       point_at
   use pyhyp_beta_tails_VARIANT, only: beta_tail, factored
   use pyhyp_beta_density_VARIANT, only: beta_gammas, front_of, norm_of, prepare_gammas
   use pyhyp_beta_fraction_VARIANT, only: beta_fraction, expected_steps
   use pyhyp_beta_uniform_VARIANT, only: least_large, uniform_expansion, widest_square
   use pyhyp_beta_small_VARIANT, only: small_parameter
   use pyhyp_beta_delivery_VARIANT, only: deliver_beta
   implicit none (type, external)
   private
   public :: run_route

   ! The keys of the methods. The fraction has all up to its own, by length.
   integer, parameter :: by_fraction = 16, by_expansion = 17, by_series = 18, at_end = 19

contains

   !> See type(instance). It also takes the end of the interval at which the tail is all of it.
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
      type(beta_gammas) :: gammas
      type(beta_point) :: at
      type(beta_tail) :: found
      type(factored) :: norm
      type(rows) :: these, place
      type(pair) :: a, b, x
      type(ball) :: first, second
      real(dp), dimension(capacity + lanes) :: high, low, lost
      real(dp) :: steps(lanes), goal
      integer :: key(capacity + lanes), order(capacity), sorted(capacity), ends(0:at_end)
      integer :: n, method, start, i
      logical :: prepared

      n = size(chosen)
      do start = 0, n - 1, lanes
         these = next_rows(chosen, start)
         a = gather(points, 1, these)
         b = gather(points, 2, these)
         x = gather(points, column_x, these)
         call find_deviation(a%re, b%re, x%re, high(start + 1), low(start + 1), lost(start + 1))
         key(start + 1:start + lanes) = key_of(job, a%re, b%re, x%re, high(start + 1))
      end do
      if (n > 1) then
         call sort_by_key(key(:n), order(:n), ends)
      else
         order(1) = 1
         ends = merge(1, 0, [(i, i=0, at_end)] >= key(1))
      end if
      sorted(:n) = chosen(order(:n))
      ends(by_fraction - 1) = 0

      call prepare_stirling(data)
      ! What comes to the second rung may have lost digits to cancellation.
      goal = limits%goal*merge(1.0_dp, 2.0_dp**(-16), bits <= 53)
      prepared = .false.
      left = 0
      all_terms = 0
      do method = by_fraction, at_end
         do start = ends(method - 1), ends(method) - 1, lanes
            these = next_rows(sorted(:ends(method)), start)
            a = gather(points, 1, these)
            b = gather(points, 2, these)
            x = gather(points, column_x, these)
            first = parameter_at(a%re, 1)
            second = parameter_at(b%re, 2)
            if (.not. prepared) then
               call prepare_gammas(data, first, second, gammas)
               if (iand(job%options, regularized) == 0) norm = norm_of(gammas, first, second)
               prepared = points%fixed
            end if
            place = next_rows(order(:ends(method)), start)
            at = point_at(first, second, x%re, high(place%index), low(place%index), &
                          lost(place%index))
            call solve(job, method, goal, data, gammas, at, found, steps)
            call deliver_beta(job, 1024*limits%goal, norm, found, at, steps, these, points, &
                              chosen, left, outcomes)
            all_terms = all_terms + 2*sum(steps)
         end do
      end do
   end subroutine run_route

   pure function key_of(job, a, b, x, deviation) result(key)
      type(request), intent(in) :: job
      real(dp), dimension(lanes), intent(in) :: a, b, x, deviation
      integer :: key(lanes)
      real(dp), dimension(lanes) :: p, q, u, square, choice
      type(flag), dimension(lanes) :: exchanged, near_one

      exchanged = is_exchanged(x, deviation)
      p = pick(exchanged, b, a)
      q = pick(exchanged, a, b)
      u = pick(exchanged, 1 - x, x)
      square = deviation/min(a, b)*deviation*(1 + min(a, b)/max(a, b))
      choice = 1
      if (lanes > 1) then
         choice = expected_steps(p, q, u, pick(exchanged, x, 1 - x), abs(deviation), square)
         choice = binary_exponent((choice/4)**4) + 1
         choice = pick(when(choice > 1), min(choice, real(by_fraction, dp)), 1.0_dp)
      end if
      choice = pick(when(min(a, b) >= least_large) .and. when(square <= widest_square), &
                    real(by_expansion, dp), choice)
      ! I_u(p, q) is about ((q+1)u)^p. Next to 1, the fraction will do for the plain value alone.
      near_one = when(p < 1) .and. when(q > 2*p) &
                 .and. when(-p*(binary_exponent((q + 1)*u) + 1) < 0.3_dp)
      if (.not. (job%logarithm .or. has_partials)) then
         near_one = near_one .and. is_other(job, exchanged)
      end if
      choice = pick(near_one, real(by_series, dp), choice)
      key = int(pick(when(u > 0), choice, real(at_end, dp)))
   end function key_of

   !> Whether the tail that is wanted is 1 - I_u(p, q).
   pure function is_other(job, exchanged)
      type(request), intent(in) :: job
      type(flag), intent(in) :: exchanged(lanes)
      type(flag) :: is_other(lanes)
      is_other = exchanged
      if (iand(job%options, upper) /= 0) is_other = .not. exchanged
   end function is_other

   pure subroutine solve(job, method, goal, data, gammas, at, found, steps)
      type(request), intent(in) :: job
      integer, intent(in) :: method
      real(dp), intent(in) :: goal
      type(stirling_data), intent(in) :: data
      type(beta_gammas), intent(in) :: gammas
      type(beta_point), intent(in) :: at
      type(beta_tail), intent(out) :: found
      real(dp), intent(out) :: steps(lanes)

      found%other = is_other(job, at%exchanged)
      found%scale_is_front = method == by_fraction
      if (method == by_fraction .or. has_partials) found%front = front_of(gammas, at)
      select case (method)
      case (by_fraction)
         call beta_fraction(at, goal, found%sum, steps)
         found%scale = found%front
      case (by_expansion)
         call uniform_expansion(at, goal, found%sum, steps)
         found%scale = factored(scaled(exact(one), 0.0_dp), gammas%tails)
      case (by_series)
         call small_parameter(data, at, goal, found%sum, steps)
         found%scale = factored(normalized(scaled(at%p, 0.0_dp)), exact(zero))
         found%other = .not. found%other
      case default
         found%sum = exact(zero)
         found%scale = factored(scaled(exact(one), 0.0_dp), exact(zero))
         steps = 0
      end select
   end subroutine solve
end module pyhyp_beta_inc_VARIANT
