!> Legendre's and Ferrers' Q beside z = 1, for real nu > -1 and a whole order m >= 0.
!>
!> With y = (z-1)/2 and the harmonic numbers H, order 0 is (DLMF 15.8.10)
!>    Q = sum of T(k) (G + H(k)),   T(k) = (nu+1)_k (nu-k+1)_k y^k/k!^2,
!>    G = log |(z+1)/(z-1)|/2 - H(nu).
!> Its slope gives order 1, and the recurrence upward is stable (DLMF 14.10.1 and 14.10.6). That
!> needs none of the gamma functions of the connection formula, whose halves have poles here.
module pyhyp_second_kind_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_batch, only: batch, column_x
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, yes, operator(.and.), operator(.not.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, exponent_of, operator(+), &
                                  operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: from_parts, num, one, rounding, zero, operator(+), operator(*)
   use pyhyp_constants_VARIANT, only: stirling_base, stirling_coefficients, stirling_terms
   use pyhyp_ball_VARIANT, only: ball, choose, exact, inexact, log, plain_bound, reciprocal, &
                                 rescale, sqrt, whole, operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_rows_VARIANT, only: codes_of, deliver, gather, next_rows, rows
   implicit none (type, external)
   private
   public :: run_route

   integer, parameter :: most_terms = 100
   ! So many steps in the order stay in range.
   integer, parameter :: run = 8
   real(dp), parameter :: halve(lanes) = -1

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
      type(rows) :: these
      type(pair) :: degree, order, x
      type(ball) :: nu, harmonic, first, second, quotient
      real(dp) :: terms(lanes)
      integer :: start

      left = 0
      all_terms = 0
      do start = 0, size(chosen) - 1, lanes
         these = next_rows(chosen, start)
         degree = gather(points, 1, these)
         order = gather(points, 2, these)
         x = gather(points, column_x, these)
         nu = whole(degree%re)
         if (start == 0 .or. .not. points%fixed) harmonic = harmonic_number(nu)
         call lowest_orders(nu, harmonic, x%re, first, second, quotient, terms)
         terms = terms + order%re
         call deliver(job, allowed, raise_order(nu, order%re, x%re, quotient, first, second), &
                      terms, codes_of(points, 1, these), these, points, chosen, left, outcomes)
         all_terms = all_terms + sum(terms)
      end do
   end subroutine run_route

   !> psi(nu + 1) plus Euler's constant, by the derivative of Stirling's series.
   pure type(ball) function harmonic_number(nu) result(total)
      type(ball), intent(in) :: nu
      complex(dp), parameter :: euler(2) = [0.5772156649015329_dp, -4.942915152430645e-18_dp]
      type(num) :: coefficient(stirling_terms), tail
      type(ball) :: w, v, above, below
      integer :: k

      ! The sum of 1/(nu + k), as one fraction.
      above = exact(zero)
      below = exact(one)
      do k = 1, stirling_base
         w = nu + real(k, dp)
         above = above*w + below
         below = below*w
      end do
      w = nu + (stirling_base + 1.0_dp)
      v = reciprocal(w)
      call stirling_coefficients(coefficient)
      tail = zero
      do k = stirling_terms, 1, -1
         tail = (tail + coefficient(k)*real(2*k - 1, dp))*(v%value*v%value)
      end do
      total = log(w) - rescale(v, halve) - above*reciprocal(below) &
              + inexact(from_parts(euler(1), euler(2)) + tail*(-1.0_dp), &
                        rounding(plain_bound(3.0_dp)))
   end function harmonic_number

   !> Q of the orders 0 and 1, and the quotient z/sqrt|z^2 - 1|.
   pure subroutine lowest_orders(nu, harmonic, z, first, second, quotient, terms)
      type(ball), intent(in) :: nu, harmonic
      real(dp), intent(in) :: z(lanes)
      type(ball), intent(out) :: first, second, quotient
      real(dp), intent(out) :: terms(lanes)
      type(ball) :: y, above, stretch, term, weight, step, piece, p
      type(bound) :: tail, latest
      type(flag) :: live(lanes)
      real(dp) :: n(lanes), ratio(lanes)
      integer :: k

      y = whole(z) + (-1.0_dp)
      above = whole(z) + 1.0_dp
      stretch = sqrt(above*reciprocal(choose(when(z > 1), y, -y)))
      y = rescale(y, halve)
      weight = log(stretch) - harmonic
      term = exact(one)
      p = term
      first = weight
      second = exact(zero)
      tail = plain_bound(infinity)
      live = yes
      terms = 0
      do k = 1, most_terms
         n = k
         step = reciprocal(whole(n))
         term = term*(((nu + n(1))*step)*((nu + (1 - n(1)))*step)*y)
         weight = weight + step
         piece = term*weight
         p = choose(live, p + term, p)
         first = choose(live, first + piece, first)
         second = choose(live, second + piece*whole(n), second)
         terms = pick(live, n, terms)
         ! With no later ratio above 1/4, the summands of all three sums fall by 3/4 or faster.
         ratio = as_double(y%size)*max(1.0_dp, (as_double(nu%size) + 1)**2/(n + 1)**2)
         latest = (term%size + term%error)*(weight%size + plain_bound(1.0_dp))*(3*n(1))
         tail = choose(live .and. when(ratio <= 0.25_dp), latest, tail)
         live = live .and. .not. tail <= first%error*0.1_dp
         if (.not. some(live)) exit
      end do
      p%error = p%error + tail
      first%error = first%error + tail
      second%error = second%error + tail
      above = reciprocal(above)
      second = stretch*(second - p*above)
      quotient = whole(z)*above*stretch
   end subroutine lowest_orders

   pure type(scaled) function raise_order(nu, m, z, quotient, first, second) result(f)
      type(ball), intent(in) :: nu, quotient, first, second
      real(dp), intent(in) :: m(lanes), z(lanes)
      type(ball) :: older, newer, next
      real(dp), dimension(lanes) :: n, power, shift
      integer :: k

      older = first
      newer = second
      power = 0
      f = scaled(choose(when(m > 0), second, first), power)
      do k = 1, int(maxval(m)) - 1
         n = k
         next = (nu + n(1))*(nu + (1 - n(1)))*older
         next = choose(when(z > 1), next, -next) - whole(2*n)*quotient*newer
         older = newer
         newer = next
         if (mod(k, run) == 0) then
            shift = exponent_of(newer%size + older%size)
            older = rescale(older, -shift)
            newer = rescale(newer, -shift)
            power = power + shift
         end if
         if (.not. some(when(abs(m - (n + 1)) <= 0))) cycle
         f = scaled(choose(when(m > n), newer, f%mantissa), pick(when(m > n), power, f%power))
      end do
   end function raise_order
end module pyhyp_second_kind_VARIANT
