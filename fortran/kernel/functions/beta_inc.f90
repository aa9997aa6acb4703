!> The incomplete beta function for a, b > 0 and 0 < x < 1, at a cost that does not grow with a and b.
!>
!> One of three methods finds a regularized tail that is not next to 1. The other tail, either
!> logarithm and the function without regularization follow from it. A number is held as a mantissa
!> and an exponent of e until the end, so that its logarithm needs no exponential.
module pyhyp_beta_inc_VARIANT
   use pyhyp_kinds, only: dp, ln2
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_batch, only: batch, capacity, column_x
   use pyhyp_beta_options, only: regularized, upper
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, nearest_integer, pair
   use pyhyp_flag_VARIANT, only: every, flag, pick, some, when, operator(.and.), operator(.not.)
   use pyhyp_bound_VARIANT, only: as_double, exponent_of, to_bound, operator(+), operator(*)
   use pyhyp_number_VARIANT, only: approximate, bits, has_partials, zero
   use pyhyp_ball_VARIANT, only: ball, choose, exact, plain_bound, whole, operator(+), &
                                 operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: choose, exp, log, normalized, scaled, scaled_zero, unscaled, &
                                   operator(-), operator(*), operator(/)
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_rows_VARIANT, only: gather, next_rows, rows
   use pyhyp_sort_VARIANT, only: sort_by_key
   use pyhyp_beta_point_VARIANT, only: beta_point, beta_result, find_deviation, is_exchanged, &
                                       parameter_at, point_at
   use pyhyp_beta_logarithms_VARIANT, only: log1p_ratio
   use pyhyp_beta_density_VARIANT, only: beta_gammas, complete_beta, density_exponent, &
                                         prepare_gammas
   use pyhyp_beta_fraction_VARIANT, only: beta_fraction, expected_steps
   use pyhyp_beta_uniform_VARIANT, only: least_large, uniform_expansion, widest_square
   use pyhyp_beta_small_VARIANT, only: small_parameter
   use pyhyp_beta_delivery_VARIANT, only: deliver_beta
   implicit none (type, external)
   private
   public :: run_route

   ! The keys of the methods. The fraction has all up to its own, by length.
   integer, parameter :: by_fraction = 16, by_expansion = 17, by_series = 18, at_end = 19

   !> mantissa e^exponent
   type :: factored
      type(scaled) :: mantissa
      type(ball) :: exponent
   end type factored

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
      type(beta_result) :: found
      type(factored) :: complete
      type(rows) :: these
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
               if (iand(job%options, regularized) == 0) then
                  call complete_beta(gammas, first, second, complete%mantissa, complete%exponent)
               end if
               prepared = points%fixed
            end if
            block
               type(rows) :: place
               place = next_rows(order(:ends(method)), start)
               call solve(job, method, goal, data, gammas, complete, &
                          point_at(first, second, x%re, high(place%index), low(place%index), &
                                   lost(place%index)), found, steps)
            end block
            call deliver_beta(job, 1024*limits%goal, found, a%re, b%re, steps, these, points, &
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
      if (.not. (job%logarithm .or. has_partials)) near_one = near_one .and. is_other(job, exchanged)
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

   pure subroutine solve(job, method, goal, data, gammas, complete, at, found, steps)
      type(request), intent(in) :: job
      integer, intent(in) :: method
      real(dp), intent(in) :: goal
      type(stirling_data), intent(in) :: data
      type(beta_gammas), intent(in) :: gammas
      type(factored), intent(in) :: complete  !! B(a, b), unless the job is regularized
      type(beta_point), intent(in) :: at
      type(beta_result), intent(out) :: found
      real(dp), intent(out) :: steps(lanes)
      type(factored) :: tail, front  !! front is u^p v^q/(p B(p, q))
      type(ball) :: f
      type(flag) :: other(lanes)

      other = is_other(job, at%exchanged)
      if (method == by_fraction .or. has_partials) then
         front%mantissa = normalized(scaled(at%q, 0.0_dp))*gammas%over_sum*gammas%factor
         front%exponent = density_exponent(gammas, at)
         ! The reciprocal of a parameter next to the top of the range is subnormal.
         front%exponent%error = front%exponent%error + (front%exponent%size + plain_bound(4.0_dp)) &
                                *to_bound(max(as_double(gammas%top%size), 1.0e290_dp)*2.0_dp**(-1000) &
                                          *2.0_dp**(-71))
      end if
      tail = factored(scaled_zero(), exact(zero))
      steps = 0
      select case (method)
      case (by_fraction)
         call beta_fraction(at, goal, f, steps)
         tail = factored(normalized(front%mantissa*f), front%exponent)
      case (by_expansion)
         call uniform_expansion(at, goal, f, steps)
         tail = factored(scaled(f, 0.0_dp), gammas%tails)
      case (by_series)
         call small_parameter(data, at, goal, tail%mantissa, steps)
         other = .not. other
      case default
      end select

      if (job%logarithm) then
         call take_logarithm(job, complete, tail, other, found)
      else
         call take_value(job, complete, tail, other, found)
      end if
      if (has_partials) then
         found%slope = slope_in_x(job, complete, tail, other, method == by_fraction, front, at)
      end if
   end subroutine solve

   pure subroutine take_value(job, complete, tail, other, found)
      type(request), intent(in) :: job
      type(factored), intent(in) :: complete, tail
      type(flag), intent(in) :: other(lanes)
      type(beta_result), intent(inout) :: found
      type(factored) :: share
      type(scaled) :: small

      if (iand(job%options, regularized) /= 0) then
         small = expanded(tail)
         found%value = choose(other, rest_of(small), small)
         if (has_partials) found%varying = choose(other, -small, small)
      else
         share = tail
         if (some(other)) then
            share%mantissa = choose(other, rest_of(expanded(tail)), tail%mantissa)
            share%exponent = choose(other, exact(zero), tail%exponent)
         end if
         found%value = expanded(times(share, complete))
         if (has_partials) found%varying = found%value
      end if
   end subroutine take_value

   pure subroutine take_logarithm(job, complete, tail, other, found)
      type(request), intent(in) :: job
      type(factored), intent(in) :: complete, tail
      type(flag), intent(in) :: other(lanes)
      type(beta_result), intent(inout) :: found
      type(scaled) :: small

      found%value = scaled_zero()
      if (.not. every(other)) found%value = scaled(log(tail%mantissa) + tail%exponent, 0.0_dp)
      if (some(other)) then
         small = -expanded(tail)
         found%value = choose(other, small*log1p_ratio(unscaled(normalized(small))), found%value)
      end if
      if (iand(job%options, regularized) == 0) then
         found%value = scaled(unscaled(normalized(found%value)) &
                              + (log(complete%mantissa) + complete%exponent), 0.0_dp)
      end if
      if (has_partials) found%varying = found%value
   end subroutine take_logarithm

   !> The derivative in x of what the job asks for.
   pure type(scaled) function slope_in_x(job, complete, tail, other, same_exponent, front, at) result(y)
      type(request), intent(in) :: job
      type(factored), intent(in) :: complete, tail, front
      type(flag), intent(in) :: other(lanes)
      logical, intent(in) :: same_exponent  !! of the tail and the front
      type(beta_point), intent(in) :: at
      type(factored) :: density
      type(scaled) :: divisor

      density = factored(front%mantissa*normalized(scaled(at%p, 0.0_dp)), front%exponent)
      divisor = normalized(scaled(at%u, 0.0_dp))*normalized(scaled(at%v, 0.0_dp))
      if (job%logarithm) then
         if (same_exponent) then
            density%exponent = choose(other, front%exponent, exact(zero))
         else
            density%exponent = choose(other, front%exponent, front%exponent - tail%exponent)
         end if
         y = tail%mantissa
         if (some(other)) y = choose(other, rest_of(expanded(tail)), y)
         divisor = divisor*normalized(y)
      else if (iand(job%options, regularized) == 0) then
         density = times(density, complete)
      end if
      density%mantissa = normalized(density%mantissa)/divisor
      y = expanded(density)
      if (iand(job%options, upper) /= 0) y = -y
   end function slope_in_x

   pure type(factored) function times(x, y)
      type(factored), intent(in) :: x, y
      times = factored(x%mantissa*y%mantissa, x%exponent + y%exponent)
   end function times

   !> 1 - x
   pure type(scaled) function rest_of(x)
      type(scaled), intent(in) :: x
      rest_of = scaled(-unscaled(x) + 1.0_dp, 0.0_dp)
   end function rest_of

   !> A number that underflows for certain, with its partials, is raised to one that still does.
   !> So its exponent need not be known to the last digit.
   pure type(scaled) function expanded(x)
      type(factored), intent(in) :: x
      real(dp), parameter :: vanished = -1100  ! as a power of two
      type(pair) :: near
      real(dp) :: least(lanes)

      near = approximate(x%exponent%value)
      least = nearest_integer((vanished - x%mantissa%power - exponent_of(x%mantissa%mantissa%size))*ln2)
      associate (room => max(exponent_of(x%exponent%size) + 1, 0.0_dp)*ln2 &
                 + as_double(x%exponent%error))
         expanded = x%mantissa*exp(choose(when(near%re + room < least), whole(least), x%exponent))
      end associate
   end function expanded
end module pyhyp_beta_inc_VARIANT
