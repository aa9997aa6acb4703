!> The recurrence in the degree of Jacobi's functions, whole or not (DLMF 18.9.1).
!>
!> With f(0) = F(a, b; c; z), f(k) = F(a-k, b+k; c; z) and t = b - a - 1,
!>    f(1) = (1 + B - C z) f(0) - B f(-1),
!>    B = a (c-b) (t+2)/(b (c-a) t),   C = (t+1) (t+2)/(b (c-a)).
module pyhyp_degree_recurrence_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: flag, when
   use pyhyp_bound_VARIANT, only: bound, choose, limited_range, operator(+), operator(*), &
                                  operator(/), operator(<=)
   use pyhyp_number_VARIANT, only: approximate, choose, from_parts, inverse, magnitude, num, one, &
                                   real_num, to_num, zero, operator(+), operator(-), operator(*)
   use pyhyp_ball_VARIANT, only: ball, distance_to_pole, plain_bound, relative_error, operator(+), &
                                 operator(-)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_three_term_VARIANT, only: advance, keep_in_range, last_value, recurrence, &
                                       start_recurrence
   implicit none (type, external)
   private
   public :: raise_degree

   !> The factors of B and C at the first step. Each grows by 1 a step, and t by 2.
   type :: factors
      type(ball) :: minus_a, b, t, b_minus_c, c_minus_a
   end type factors

   ! Of the fifteen roundings in a step, in units of roundoff.
   real(dp), parameter :: step_rounding = 7
   ! Steps are prepared so many at a time. They stay in range for |z| up to 1e9. Limbs would
   ! gain nothing from a long run, and fill the stack.
   integer, parameter :: run = merge(max(lanes, 16), 2, limited_range)

contains

   !> F(a - steps, b + steps; c; z) from `value` at a, b and `before` at a+1, b-1.
   !> Re a <= -1 and Re b >= 1.
   pure subroutine raise_degree(a, b, c, z, steps, fixed, before, value, result)
      type(ball), intent(in) :: a, b, c, z
      real(dp), intent(in) :: steps(lanes)
      logical, intent(in) :: fixed  !! all lanes have the same a, b, c and steps
      type(scaled), intent(in) :: before, value
      type(scaled), intent(out) :: result
      type(factors) :: first
      type(recurrence) :: f
      type(num) :: b_step(run), c_step(run), lead, trail
      type(bound) :: drift, to_pole, weight
      type(flag) :: live(lanes)
      integer :: most, start, i

      first = factors(-a, b, b - a + (-1.0_dp), b - c, c - a)
      to_pole = distance_to_pole(first%c_minus_a%value, steps)
      drift = relative_error(first%minus_a) + relative_error(b) + relative_error(first%t)*2.0_dp &
              + first%b_minus_c%error/distance_to_pole(first%b_minus_c%value, steps) &
              + first%c_minus_a%error/to_pole + relative_error(z)
      ! Where c - a passes through 0 there is no recurrence.
      drift = choose(to_pole <= first%c_minus_a%error, plain_bound(infinity), drift)
      call start_recurrence(before, value, drift, step_rounding, f)

      most = maxval(int(steps))
      do start = 0, most - 1, run
         call prepare(first, start, min(run, most - start), fixed, b_step, c_step)
         do i = 1, min(run, most - start)
            trail = b_step(i)
            lead = c_step(i)*z%value
            weight = magnitude(trail) + magnitude(lead) + plain_bound(1.0_dp)
            lead = (trail + 1.0_dp) - lead
            live = when(start + i <= steps)
            if (lanes > 1 .and. .not. fixed) then
               lead = choose(live, lead, one)
               trail = choose(live, trail, zero)
            end if
            call advance(lead, trail, weight, live, f)
         end do
         call keep_in_range(when(start + run < steps), f)
      end do
      result = last_value(f, steps)
   end subroutine raise_degree

   !> B and C for the steps after `start`.
   pure subroutine prepare(first, start, count, fixed, b, c)
      type(factors), intent(in) :: first
      integer, intent(in) :: start, count
      logical, intent(in) :: fixed
      type(num), intent(out) :: b(run), c(run)
      type(num) :: each_b, each_c
      real(dp) :: step(lanes)
      integer :: i, k

      if (fixed .and. lanes > 1) then
         ! The lanes make the coefficients of as many steps at once.
         do k = 0, count - 1, lanes
            do i = 1, lanes
               step(i) = start + k + i - 1
            end do
            call coefficients(first, step, each_b, each_c)
            call spread_lanes(each_b, b(k + 1:k + lanes))
            call spread_lanes(each_c, c(k + 1:k + lanes))
         end do
      else
         do i = 1, count
            step = start + i - 1
            call coefficients(first, step, b(i), c(i))
         end do
      end if
   end subroutine prepare

   pure subroutine coefficients(first, step, b, c)
      type(factors), intent(in) :: first
      real(dp), intent(in) :: step(lanes)
      type(num), intent(out) :: b, c
      type(num) :: k, t, shared

      k = real_num(step)
      t = first%t%value + real_num(2*step)
      shared = (t + 2.0_dp)*inverse((first%b%value + k)*(first%c_minus_a%value + k)*t)
      b = (first%minus_a%value + k)*(first%b_minus_c%value + k)*shared
      c = (t + 1.0_dp)*t*shared
   end subroutine coefficients

   !> each(i) has lane i of x in all its lanes.
   pure subroutine spread_lanes(x, each)
      type(num), intent(in) :: x
      type(num), intent(out) :: each(lanes)
      type(pair) :: high, low
      integer :: i

      high = approximate(x)
      low = approximate(x - to_num(high))
      do i = 1, lanes
         each(i) = from_parts(cmplx(high%re(i), high%im(i), dp), cmplx(low%re(i), low%im(i), dp))
      end do
   end subroutine spread_lanes
end module pyhyp_degree_recurrence_VARIANT
