!> The recurrence in the degree of Jacobi's functions, whole or not (DLMF 18.9.1).
!>
!> With f(0) = F(a, b; c; z), f(k) = F(a-k, b+k; c; z) and t = b - a - 1,
!>    f(1) = (1 + B - C z) f(0) - B f(-1),
!>    B = a (c-b) (t+2)/(b (c-a) t),   C = (t+1) (t+2)/(b (c-a)).
module pyhyp_degree_recurrence_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: flag, when
   use pyhyp_bound_VARIANT, only: bound, choose, limited_range, operator(+), operator(*), &
                                  operator(/), operator(<=)
   use pyhyp_number_VARIANT, only: broadcast, choose, inverse, magnitude, multiply_add, num, one, &
                                   real_num, zero, operator(+), operator(-), operator(*)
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

   type, public :: coefficients
      type(num) :: b, c, b_plus_one
   end type coefficients

   ! Of the fifteen roundings in a step, in units of roundoff.
   real(dp), parameter :: step_rounding = 7
   ! So many steps stay in range for |z| up to 1e9.
   integer, parameter :: run = 16
   ! One lane of doubles prepares as many steps at a time, in a loop that vectorises.
   integer, parameter :: ahead = merge(run, 1, lanes == 1 .and. limited_range)

contains

   !> F(a - steps, b + steps; c; z) from `value` at a, b and `before` at a+1, b-1.
   !> Re a <= -1 and Re b >= 1.
   pure subroutine raise_degree(a, b, c, z, steps, fixed, kept, before, value, result)
      type(ball), intent(in) :: a, b, c, z
      real(dp), intent(in) :: steps(lanes)
      logical, intent(in) :: fixed  !! all lanes have the same a, b, c and steps
      type(coefficients), allocatable, intent(inout) :: kept(:)  !! for the next call, if fixed
      type(scaled), intent(in) :: before, value
      type(scaled), intent(out) :: result
      type(factors) :: first
      type(recurrence) :: f
      type(num), dimension(ahead) :: each_b, each_c, each_sum
      type(num) :: minus_z, c_step, lead, trail
      type(bound) :: drift, to_pole, weight
      type(flag) :: live(lanes)
      real(dp), dimension(lanes) :: offset, step
      integer :: least, most, done, i, k
      logical :: shared, known

      first = factors(-a, b, b - a + (-1.0_dp), b - c, c - a)
      to_pole = distance_to_pole(first%c_minus_a%value, steps)
      drift = relative_error(first%minus_a) + relative_error(b) + relative_error(first%t)*2.0_dp &
              + first%b_minus_c%error/distance_to_pole(first%b_minus_c%value, steps) &
              + first%c_minus_a%error/to_pole + relative_error(z)
      ! Where c - a passes through 0 there is no recurrence.
      drift = choose(to_pole <= first%c_minus_a%error, plain_bound(infinity), drift)
      call start_recurrence(before, value, drift, step_rounding, f)

      ! With fixed parameters, the lanes make the coefficients of as many steps at once.
      shared = fixed .and. lanes > 1
      offset = [(merge(k, 0, shared), k=0, lanes - 1)]
      minus_z = -z%value
      least = minval(int(steps))
      most = maxval(int(steps))
      known = allocated(kept)
      if (shared .and. .not. known) allocate (kept(0:most/lanes))
      do done = 0, most - 1
         i = merge(mod(done, lanes), mod(done, ahead), shared) + 1
         if (i == 1 .and. .not. known) then
            do k = 1, ahead
               step = offset + (done + k - 1)
               call find_coefficients(first, step, each_b(k), each_c(k), each_sum(k))
            end do
            if (shared) kept(done/lanes) = coefficients(each_b(1), each_c(1), each_sum(1))
         end if
         if (shared) then
            trail = broadcast(kept(done/lanes)%b, i)
            c_step = broadcast(kept(done/lanes)%c, i)
            lead = broadcast(kept(done/lanes)%b_plus_one, i)
         else
            trail = each_b(min(i, ahead))
            c_step = each_c(min(i, ahead))
            lead = each_sum(min(i, ahead))
         end if
         weight = magnitude(trail) + magnitude(c_step)*z%size + plain_bound(1.0_dp)
         lead = multiply_add(c_step, minus_z, lead)
         live = when(done < steps)
         if (done >= least) then
            lead = choose(live, lead, one)
            trail = choose(live, trail, zero)
         end if
         call advance(lead, trail, weight, live, f)
         if (mod(done, run) == run - 1) call keep_in_range(when(done + 1 < steps), f)
      end do
      result = last_value(f, steps)
   end subroutine raise_degree

   pure subroutine find_coefficients(first, step, b, c, b_plus_one)
      type(factors), intent(in) :: first
      real(dp), intent(in) :: step(lanes)
      type(num), intent(out) :: b, c, b_plus_one
      type(num) :: k, t, shared

      k = real_num(step)
      t = first%t%value + real_num(2*step)
      shared = (t + 2.0_dp)*inverse((first%b%value + k)*(first%c_minus_a%value + k)*t)
      b = (first%minus_a%value + k)*(first%b_minus_c%value + k)*shared
      c = (t + 1.0_dp)*t*shared
      b_plus_one = b + 1.0_dp
   end subroutine find_coefficients
end module pyhyp_degree_recurrence_VARIANT
