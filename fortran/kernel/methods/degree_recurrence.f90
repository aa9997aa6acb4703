!> The recurrence in the degree of Jacobi's functions, whole or not (DLMF 18.9.1).
!>
!> With f(0) = F(a, b; c; z), f(k) = F(a-k, b+k; c; z) and t = b - a - 1,
!>    f(1) = (1 + B - C z) f(0) - B f(-1),
!>    B = a (c-b) (t+2)/(b (c-a) t),   C = (t+1) (t+2)/(b (c-a)).
module pyhyp_degree_recurrence_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes, nearest_integer, pair
   use pyhyp_flag_VARIANT, only: every, flag, when, operator(.and.), operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, limited_range, nothing, operator(+), &
                                  operator(*), operator(/)
   use pyhyp_number_VARIANT, only: approximate, bits, broadcast, choose, has_partials, inverse, &
                                   magnitude, num, one, real_num, rounding, zero, operator(+), &
                                   operator(-), operator(*)
   use pyhyp_compensated_VARIANT, only: times, times_plus
   use pyhyp_parts_VARIANT, only: on_partials, with_partials
   use pyhyp_ball_VARIANT, only: ball, distance_to_pole, exact, plain_bound, relative_error, &
                                 operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_three_term_VARIANT, only: advance, keep_in_range, last_value, recurrence, &
                                       start_recurrence
   implicit none (type, external)
   private
   public :: plan_steps, raise_degree, plan_polynomial, raise_polynomial

   ! One lane of doubles prepares this many steps at a time, in a loop that vectorises.
   integer, parameter :: ahead = merge(8, 1, lanes == 1 .and. limited_range)

   !> The factors of B and C at the first step. Each grows by 1 a step, and t by 2.
   type :: factors
      type(num) :: minus_a, b, t, b_minus_c, c_minus_a
      logical :: halves  !! they are small multiples of 1/2, whose products are exact doubles
   end type factors

   type :: coefficients
      type(num), dimension(ahead) :: b, c, b_plus_one
   end type coefficients

   !> All that does not depend on z.
   type, public :: degree_plan
      type(factors) :: first
      real(dp) :: steps(lanes)
      integer :: least, most  !! of the steps
      type(bound) :: drift, roundings  !! as in start_recurrence
      type(num) :: slope  !! of a polynomial at degree 1
      !> With fixed parameters, each lane holds a step of its own.
      type(coefficients), allocatable :: shared(:)
   end type degree_plan

   ! Of the fifteen roundings in a step, in units of roundoff.
   real(dp), parameter :: step_rounding = 7
   ! So many steps stay in range for |z| up to 1e9.
   integer, parameter :: run = 16
   ! With a, b, c and the steps below this, no product in B or C has more than 53 bits.
   real(dp), parameter :: largest_half = 25000
   ! A product of three divisors this small can still be inverted.
   real(dp), parameter :: least_divisor = merge(1.0e-40_dp, 0.0_dp, limited_range)

contains

   !> From a and b to a - steps and b + steps. Re a <= -1.
   pure subroutine plan_steps(a, b, c, steps, fixed, plan)
      type(ball), intent(in) :: a, b, c
      real(dp), intent(in) :: steps(lanes)
      logical, intent(in) :: fixed  !! all lanes have the same a, b, c and steps
      type(degree_plan), intent(out) :: plan
      real(dp) :: offset(lanes)
      integer :: k

      plan%steps = steps
      plan%least = minval(int(steps))
      plan%most = maxval(int(steps))
      plan%drift = nothing
      plan%roundings = plain_bound(step_rounding)
      plan%first%halves = bits > 53 .and. limited_range .and. .not. has_partials
      if (plan%first%halves) then
         plan%first%halves = every(is_half(-a) .and. is_half(b) .and. is_half(c) &
                                   .and. when(steps < largest_half))
      end if
      if (plan%first%halves) then
         associate (p => leading(a%value), q => leading(b%value), r => leading(c%value))
            plan%first = factors(-a%value, b%value, real_num(q - p - 1), real_num(q - r), &
                                 real_num(r - p), .true.)
         end associate
      else
         call find_factors(a, b, c, steps, plan)
      end if

      if (.not. (fixed .and. lanes > 1)) return
      offset = [(k, k=0, lanes - 1)]
      allocate (plan%shared(0:(plan%most - 1)/lanes))
      do k = 0, ubound(plan%shared, 1)
         associate (it => plan%shared(k))
            call find_coefficients(plan%first, offset + k*lanes, it%b, it%c, it%b_plus_one)
         end associate
      end do
   end subroutine plan_steps

   pure function leading(x)
      type(num), intent(in) :: x
      real(dp) :: leading(lanes)
      type(pair) :: near
      near = approximate(x)
      leading = near%re
   end function leading

   !> Whether x is exactly one of 1/2, 1, 3/2, ... below the largest.
   pure function is_half(x)
      type(ball), intent(in) :: x
      type(flag) :: is_half(lanes)
      real(dp) :: near(lanes)
      near = nearest_integer(2*leading(x%value))/2
      is_half = when(as_double(magnitude(x%value + real_num(-near)) + x%error) <= 0) &
                .and. when(near > 0) .and. when(near < largest_half)
   end function is_half

   !> With the errors that they bring to each step.
   pure subroutine find_factors(a, b, c, steps, plan)
      type(ball), intent(in) :: a, b, c
      real(dp), intent(in) :: steps(lanes)
      type(degree_plan), intent(inout) :: plan
      type(ball) :: t, b_minus_c, c_minus_a
      type(bound) :: to_b, to_t, to_c, spread

      c_minus_a = c - a
      b_minus_c = b - c
      t = b - a + (-1.0_dp)
      plan%first = factors(-a%value, b%value, t%value, b_minus_c%value, c_minus_a%value, .false.)
      to_b = distance_to_pole(b%value, steps)
      to_t = distance_to_pole(t%value, 2*steps + 1)
      to_c = distance_to_pole(c_minus_a%value, steps)
      plan%drift = relative_error(a) + b%error/to_b + t%error*2.0_dp/to_t + c_minus_a%error/to_c &
                   + b_minus_c%error/distance_to_pole(b_minus_c%value, steps)
      ! Where a divisor passes through 0 there is no recurrence.
      plan%drift = choose(is_lost(b, to_b) .or. is_lost(t, to_t) .or. is_lost(c_minus_a, to_c), &
                          plain_bound(infinity), plan%drift)
      if (has_partials) then
         ! A partial of B is a sum of one term for each factor, and these may cancel.
         spread = on_partials(a%size)/a%size + on_partials(b%size)/to_b &
                  + on_partials(t%size)*2.0_dp/to_t + on_partials(c_minus_a%size)/to_c
         plan%roundings = with_partials(plan%roundings, spread*(2*step_rounding))
      end if
   end subroutine find_factors

   pure function is_lost(divisor, least)
      type(ball), intent(in) :: divisor
      type(bound), intent(in) :: least
      type(flag) :: is_lost(lanes)
      is_lost = when(as_double(with_partials(least, plain_bound(0.0_dp))) &
                     <= as_double(divisor%error) + least_divisor)
   end function is_lost

   !> Of `ahead` steps, from this one on.
   pure subroutine find_coefficients(first, step, b, c, b_plus_one)
      type(factors), intent(in) :: first
      real(dp), intent(in) :: step(lanes)
      type(num), dimension(ahead), intent(out) :: b, c, b_plus_one
      integer :: k

      if (first%halves) then
         do k = 1, ahead
            call from_halves(first, step + (k - 1), b(k), c(k), b_plus_one(k))
         end do
      else
         do k = 1, ahead
            call from_any(first, step + (k - 1), b(k), c(k), b_plus_one(k))
         end do
      end if
   end subroutine find_coefficients

   !> As from_any, in a quarter of the operations.
   pure subroutine from_halves(first, step, b, c, b_plus_one)
      type(factors), intent(in) :: first
      real(dp), intent(in) :: step(lanes)
      type(num), intent(out) :: b, c, b_plus_one
      type(num) :: shared
      real(dp), dimension(lanes) :: t, above, below

      t = leading(first%t) + 2*step
      above = (leading(first%minus_a) + step)*(leading(first%b_minus_c) + step)*(t + 2)
      below = (leading(first%b) + step)*(leading(first%c_minus_a) + step)*t
      shared = inverse(real_num(below))
      b = times(shared, above)
      c = times(shared, t*(t + 1)*(t + 2))
      b_plus_one = times(shared, above + below)
   end subroutine from_halves

   pure subroutine from_any(first, step, b, c, b_plus_one)
      type(factors), intent(in) :: first
      real(dp), intent(in) :: step(lanes)
      type(num), intent(out) :: b, c, b_plus_one
      type(num) :: k, t, shared

      k = real_num(step)
      t = first%t + real_num(2*step)
      shared = times(t + 2.0_dp, inverse(times(times(first%b + k, first%c_minus_a + k), t)))
      b = times(times(first%minus_a + k, first%b_minus_c + k), shared)
      c = times(times(t + 1.0_dp, t), shared)
      b_plus_one = b + 1.0_dp
   end subroutine from_any

   !> From `value` at the a and b of the plan, and `before` at a+1 and b-1.
   pure subroutine raise_degree(plan, z, before, value, result)
      type(degree_plan), intent(in) :: plan
      type(ball), intent(in) :: z
      type(scaled), intent(in) :: before, value
      type(scaled), intent(out) :: result
      type(recurrence) :: f

      call start_recurrence(before, value, plan%steps, plan%drift + relative_error(z), &
                            plan%roundings, f)
      call take_steps(plan, z, f)
      result = last_value(f)
   end subroutine raise_degree

   !> For F(-n, b+n-1; c; z), with whole n >= 0. Its first two degrees are 1 and 1 - b z/c.
   pure subroutine plan_polynomial(n, b, c, fixed, plan)
      real(dp), intent(in) :: n(lanes)
      type(ball), intent(in) :: b, c
      logical, intent(in) :: fixed
      type(degree_plan), intent(out) :: plan

      call plan_steps(-exact(one), b, c, max(n - 1, 0.0_dp), fixed, plan)
      plan%slope = choose(when(n > 0), -b%value*inverse(c%value), zero)
      if (plan%first%halves) return
      plan%drift = plan%drift + relative_error(b) + choose(is_lost(c, c%size), &
                                                           plain_bound(infinity), relative_error(c))
   end subroutine plan_polynomial

   pure subroutine raise_polynomial(plan, z, result)
      type(degree_plan), intent(in) :: plan
      type(ball), intent(in) :: z
      type(scaled), intent(out) :: result
      type(recurrence) :: f
      type(ball) :: first
      type(bound) :: drift, mass

      drift = plan%drift + relative_error(z)
      mass = magnitude(plan%slope)*z%size + plain_bound(1.0_dp)
      first = ball(times_plus(plan%slope, z%value, one), mass, &
                   mass*(drift*1.06_dp + rounding(plan%roundings)))
      call start_recurrence(ball(one, plain_bound(1.0_dp), nothing), first, plan%steps, drift, &
                            plan%roundings, f)
      call take_steps(plan, z, f)
      result = last_value(f)
   end subroutine raise_polynomial

   pure subroutine take_steps(plan, z, f)
      type(degree_plan), intent(in) :: plan
      type(ball), intent(in) :: z
      type(recurrence), intent(inout) :: f
      real(dp), parameter :: offset(lanes) = 0
      type(num), dimension(ahead) :: lead, slope, trail
      type(bound) :: weight(ahead)
      type(num) :: minus_z
      type(flag) :: live(lanes)
      integer :: done, k

      minus_z = -z%value
      do done = 0, plan%most - 1, ahead
         if (lanes > 1 .and. allocated(plan%shared)) then
            associate (it => plan%shared(done/lanes), lane => mod(done, lanes) + 1)
               trail(1) = broadcast(it%b(1), lane)
               slope(1) = broadcast(it%c(1), lane)
               lead(1) = broadcast(it%b_plus_one(1), lane)
            end associate
         else
            call find_coefficients(plan%first, offset + done, trail, slope, lead)
         end if
         do k = 1, ahead
            weight(k) = magnitude(trail(k)) + magnitude(slope(k))*z%size + plain_bound(1.0_dp)
            lead(k) = times_plus(slope(k), minus_z, lead(k))
         end do
         live = when(lanes == 1 .or. done < plan%steps)
         if (lanes > 1 .and. done >= plan%least) then
            lead(1) = choose(live, lead(1), one)
            trail(1) = choose(live, trail(1), zero)
         end if
         do k = 1, min(ahead, plan%most - done)
            call advance(lead(k), trail(k), weight(k), live, f)
         end do
         if (mod(done + ahead, run) == 0) call keep_in_range(when(done + ahead < plan%steps), f)
      end do
   end subroutine take_steps
end module pyhyp_degree_recurrence_VARIANT
