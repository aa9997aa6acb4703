!> The incomplete beta function for 0 < x < 1 and moderate real a and b of any sign.
!>
!> With one factor of the integrand expanded, B(a, b; z) is z^a times the sum over n of
!> (1-b)_n z^n/(n! (a+n)), which hardly cancels for b < 1. Past z = 1/2 the rest of the integral is
!> expanded about 1. That needs no gamma function, and is smooth through whole b.
module pyhyp_beta_series_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity, ln2
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_route, only: real_valued
   use pyhyp_batch, only: batch, column_x
   use pyhyp_beta_options, only: regularized, upper
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, nearest_integer, pair, power_of_two, &
                                  upper_half
   use pyhyp_flag_VARIANT, only: every, flag, pick, some, when, operator(.and.), operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, to_bound, operator(+)
   use pyhyp_number_VARIANT, only: bits, choose, inverse, magnitude, num, one, real_num, rounding, &
                                   zero, operator(+), operator(*)
   use pyhyp_constants_VARIANT, only: log_of_two
   use pyhyp_ball_VARIANT, only: ball, inexact, log, plain_bound, whole, operator(+), operator(-), &
                                 operator(*)
   use pyhyp_scaled_VARIANT, only: choose, exp, exp_quotient, normalized, scaled, operator(+), &
                                   operator(-), operator(*), operator(/)
   use pyhyp_gamma_VARIANT, only: prepare_stirling, rgamma, stirling_data
   use pyhyp_rows_VARIANT, only: deliver, gather, next_rows, rows
   use pyhyp_sort_VARIANT, only: sort_rows
   implicit none (type, external)
   private
   public :: run_route

   integer, parameter :: most_terms = 1000

contains

   !> See type(instance). The first parameter of the tail is not a pole.
   pure subroutine run_route(job, limits, allowed, points, chosen, left, outcomes, all_terms)
      type(request), intent(in) :: job
      type(effort), intent(in) :: limits
      real(dp), intent(in) :: allowed
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(out) :: left
      type(outcome), intent(inout) :: outcomes(*)
      real(dp), intent(out) :: all_terms
      integer(i8), parameter :: code(lanes) = real_valued
      type(stirling_data) :: data
      type(rows) :: these
      type(pair) :: a, b, x
      type(scaled) :: f
      real(dp) :: terms(lanes), goal
      integer :: start
      logical :: reflected

      reflected = iand(job%options, upper) /= 0
      if (iand(job%options, regularized) /= 0) call prepare_stirling(data)
      if (size(chosen) > lanes .and. lanes > 1) then
         call sort_rows(1 + int(8*points%re(chosen, column_x)), chosen)
      end if
      ! What comes to the second rung has lost digits to cancellation.
      goal = limits%goal*merge(0.25_dp, 2.0_dp**(-36), bits <= 53)
      left = 0
      all_terms = 0
      do start = 0, size(chosen) - 1, lanes
         these = next_rows(chosen, start)
         a = gather(points, merge(2, 1, reflected), these)
         b = gather(points, merge(1, 2, reflected), these)
         x = gather(points, column_x, these)
         terms = 0
         if (reflected) then
            call integrate(a%re, b%re, min(1 - x%re, 0.5_dp), min(x%re, 0.5_dp), goal, f, terms)
         else
            call integrate(a%re, b%re, min(x%re, 0.5_dp), min(1 - x%re, 0.5_dp), goal, f, terms)
         end if
         if (iand(job%options, regularized) /= 0) then
            f = normalized(f)*normalized(rgamma(data, whole(a%re))*rgamma(data, whole(b%re))) &
                /normalized(rgamma(data, whole(a%re) + whole(b%re)))
         end if
         call deliver(job, allowed, f, terms, code, these, points, chosen, left, outcomes)
         all_terms = all_terms + sum(terms)
      end do
   end subroutine run_route

   !> The integral from 0 to z, and from 1/2 to 1-y. One of z and y is 1/2, so both are exact.
   pure subroutine integrate(a, b, z, y, goal, f, terms)
      real(dp), dimension(lanes), intent(in) :: a, b, z, y
      real(dp), intent(in) :: goal
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)
      real(dp), parameter :: half(lanes) = 0.5_dp, none(lanes) = -1
      type(scaled) :: rest
      type(ball) :: total, coefficient, gap
      real(dp) :: pole(lanes)

      call sum_series(a, b, z, none, goal, total, coefficient, terms)
      f = power(z, a)*total
      if (.not. some(when(y < 0.5_dp))) return

      ! The term whose denominator is nearest to zero is taken at both ends together.
      pole = nearest_integer(-b)
      call sum_series(b, a, y, pole, goal, total, coefficient, terms)
      rest = -(power(y, b)*total)
      call sum_series(b, a, half, pole, goal, total, coefficient, terms)
      rest = rest + power(half, b)*total
      gap = whole(pick(when(pole >= 0), b + pole, 0.0_dp))
      total = exp_quotient(-ball_of_log_two(), gap) - exp_quotient(log(whole(y)), gap)
      f = choose(when(y < 0.5_dp), f + (rest + scaled(coefficient*total, pole)), f)
   end subroutine integrate

   pure type(ball) function ball_of_log_two()
      ball_of_log_two = inexact(log_of_two(), rounding(plain_bound(ln2/2)))
   end function ball_of_log_two

   !> x^p. The power of two in x is raised exactly, so that a tiny x costs no digits.
   pure type(scaled) function power(x, p) result(y)
      real(dp), intent(in) :: x(lanes), p(lanes)
      real(dp), dimension(lanes) :: k, head, twos

      k = binary_exponent(x*sqrt(2.0_dp))
      head = upper_half(p)
      twos = nearest_integer(head*k)
      y = exp(whole(p)*log(whole(x*power_of_two(-k))) &
              + (whole(head*k - twos) + whole((p - head)*k))*ball_of_log_two())
      y%power = y%power + twos
   end function power

   !> The sum over n of (1-q)_n x^n/(n! (p+n)), for x up to 1/2, without the term n = `omitted`.
   !> `coefficient` is that term without its p+n.
   pure subroutine sum_series(p, q, x, omitted, goal, series, coefficient, terms)
      real(dp), dimension(lanes), intent(in) :: p, q, x, omitted
      real(dp), intent(in) :: goal
      type(ball), intent(out) :: series, coefficient
      real(dp), intent(inout) :: terms(lanes)
      type(num) :: first, second, numerator, kept, term, total
      type(flag), dimension(lanes) :: here, done
      real(dp), dimension(lanes) :: size, reach, sizes, weighted, count
      real(dp) :: n
      integer :: step

      first = real_num(p)
      second = real_num(-q)
      numerator = one
      kept = zero
      total = zero
      sizes = 0
      weighted = 0
      count = 0
      done = when(.false.)
      do step = 0, most_terms
         n = step
         here = when(abs(omitted - n) < 0.5_dp)
         kept = choose(here, numerator, kept)
         term = choose(here, zero, numerator*inverse(first + n))
         total = total + term
         size = as_double(magnitude(term))
         sizes = sizes + size
         weighted = weighted + size*n
         count = pick(done, count, n)
         ! Ahead of the pole, a denominator may yet be as small as the spacing of doubles.
         reach = pick(when(p + n > 1), 1.0_dp, 2.0_dp**53)*as_double(magnitude(numerator))
         done = done .or. (when(reach <= goal*sizes*max(p + n, 1.0_dp)) &
                           .and. when(abs(n + 1 - q)*x < 0.75_dp*(n + 1)))
         if (every(done)) exit
         numerator = choose(done, zero, numerator*((second + (n + 1))*x*inverse(one*(n + 1))))
      end do
      terms = terms + count
      series = inexact(total, rounding(to_bound(1.25_dp*weighted + (6 + sqrt(count))*sizes)) &
                       + to_bound(pick(done, 4*goal*sizes, infinity)))
      size = as_double(magnitude(kept))
      coefficient = inexact(kept, rounding(to_bound(size*(6 + 1.25_dp*max(omitted, 0.0_dp)))))
   end subroutine sum_series
end module pyhyp_beta_series_VARIANT
