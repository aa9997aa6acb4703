!> Gauss's series where Re b or Re c is negative, by the recurrence that lowers both (DLMF 15.5.18
!> after Pfaff's transformation).
!>
!> With a and x positive, the series of F(a, b+N; c+N; x) has positive terms once b+N and c+N are
!> positive. For |x| < 1, F is the minimal solution as N grows (Gil, Segura and Temme, Math. Comp.
!> 76, 2007), so the way down is stable as a rule, also where F oscillates. Where it is not, the
!> error says so. With g(k) = F(a, b+k; c+k; x)/Gamma(c+k),
!>    g(k-1) = (c+k-1 + (b-a+k) x) g(k) - (c-a+k) (b+k) x g(k+1).
module pyhyp_contiguous_recurrence_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: flag, pick, when, operator(.and.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, operator(+), operator(*), operator(/)
   use pyhyp_number_VARIANT, only: choose, is_complex, magnitude, num, one, real_num, zero, &
                                   operator(+), operator(*)
   use pyhyp_ball_VARIANT, only: ball, distance_to_pole, nearest_whole, plain_bound, reciprocal, &
                                 relative_error, whole, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: normalized, scaled, operator(*), operator(/)
   use pyhyp_products_VARIANT, only: rising
   use pyhyp_summation_VARIANT, only: summation
   use pyhyp_gauss_series_VARIANT, only: gauss_series
   use pyhyp_three_term_VARIANT, only: advance, keep_in_range, last_value, recurrence, &
                                       start_recurrence
   implicit none (type, external)
   private
   public :: sum_by_descent

   ! Six roundings bear on the trailing product, in units of roundoff.
   real(dp), parameter :: step_rounding = merge(8, 6, is_complex)
   ! A step costs about as much as this many terms of a series.
   real(dp), parameter :: step_cost = 1.5_dp
   ! The squares of the errors stay in range for this many steps, if the factors are in between.
   integer, parameter :: run = 4
   real(dp), parameter :: least_factor = 1.0e-20_dp, largest_factor = 1.0e12_dp

contains

   pure subroutine sum_by_descent(a, b, c, at, result)
      type(ball), intent(in) :: a, b, c
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: result
      type(ball) :: top_b, top_c
      type(scaled) :: before, value
      type(flag) :: possible(lanes)
      real(dp) :: steps(lanes)

      steps = max(1 - min(nearest_whole(b%value), nearest_whole(c%value)), 1.0_dp)
      possible = when(steps <= at%limits%terms) &
                 .and. when(as_double(a%size + b%size + c%size) < largest_factor) &
                 .and. when(as_double(distance_to_pole(c%value, steps)) > least_factor)
      steps = pick(possible, steps, 1.0_dp)
      top_b = b + whole(steps)
      top_c = c + whole(steps)
      call gauss_series(a, top_b, top_c, at, value)
      call gauss_series(a, top_b + 1.0_dp, top_c + 1.0_dp, at, before)
      call step_down(a, b, c, at%x, steps, normalized(before)*reciprocal(top_c), value, result)
      result = normalized(result)/rising(c, steps)
      result%mantissa%error = choose(possible, result%mantissa%error, plain_bound(infinity))
      at%terms = at%terms + step_cost*steps
   end subroutine sum_by_descent

   !> g(0) from `before` = g(steps + 1) and `value` = g(steps).
   pure subroutine step_down(a, b, c, x, steps, before, value, result)
      type(ball), intent(in) :: a, b, c, x
      real(dp), intent(in) :: steps(lanes)
      type(scaled), intent(in) :: before, value
      type(scaled), intent(out) :: result
      type(ball) :: b_minus_a, c_minus_a
      type(recurrence) :: g
      type(num) :: k, plain, scaled_part, lead, trail
      type(flag) :: live(lanes)
      integer :: done

      b_minus_a = b - a
      c_minus_a = c - a
      call start_recurrence(before, value, steps, relative_error(x) + drift(b) + drift(c) &
                            + drift(b_minus_a) + drift(c_minus_a), plain_bound(step_rounding), g)
      do done = 0, maxval(int(steps)) - 1
         live = when(done < steps)
         k = real_num(steps - done)
         plain = c%value + real_num(steps - (done + 1))
         scaled_part = (b_minus_a%value + k)*x%value
         lead = plain + scaled_part
         trail = (c_minus_a%value + k)*(b%value + k)*x%value
         if (lanes > 1) lead = choose(live, lead, one)
         if (lanes > 1) trail = choose(live, trail, zero)
         call advance(lead, trail, magnitude(plain) + magnitude(scaled_part), live, g)
         if (mod(done, run) == run - 1) call keep_in_range(when(done + 1 < steps), g)
      end do
      result = last_value(g)

   contains

      !> The largest relative error of p + k.
      pure type(bound) function drift(p)
         type(ball), intent(in) :: p
         drift = p%error/distance_to_pole(p%value, steps + 1)
      end function drift
   end subroutine step_down
end module pyhyp_contiguous_recurrence_VARIANT
