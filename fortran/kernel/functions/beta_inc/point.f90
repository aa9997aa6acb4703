!> A point of the incomplete beta function, with a, b > 0, as its methods want it.
module pyhyp_beta_point_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, pair, power_of_two, rounding_of_sum, &
                                  upper_half
   use pyhyp_flag_VARIANT, only: flag, when
   use pyhyp_bound_VARIANT, only: to_bound, operator(+)
   use pyhyp_number_VARIANT, only: bits, has_partials, magnitude, num, real_num, rounding, zero, &
                                   operator(+), operator(-), operator(*)
   use pyhyp_parts_VARIANT, only: part_of, variable
   use pyhyp_ball_VARIANT, only: ball, choose, exact, inexact, operator(+), operator(-)
   implicit none (type, external)
   private
   public :: point_at, is_exchanged, find_deviation, parameter_at, unit_of

   !> I_u(p, q) is the tail on the side of the mean where x lies: either (p, q, u, v) is
   !> (a, b, x, 1-x), or it is exchanged to (b, a, 1-x, x).
   type, public :: beta_point
      type(ball) :: p, q, u, v
      type(ball) :: deviation  !! p - (p+q)u, which is at least -1
      type(flag) :: exchanged(lanes)
   end type beta_point

contains

   !> Partials are taken per this much of a parameter. They share one bound on their errors, so
   !> that in a tiny parameter must not dwarf the other.
   elemental real(dp) function unit_of(a)
      real(dp), intent(in) :: a
      unit_of = power_of_two(min(binary_exponent(a) + 3, 0.0_dp))
   end function unit_of

   !> The first parameter, or the second.
   pure type(ball) function parameter_at(a, which) result(y)
      real(dp), intent(in) :: a(lanes)
      integer, intent(in) :: which
      type(num) :: value
      value = real_num(a)
      if (has_partials) value = value + variable(pair(0.0_dp, 0.0_dp), which)*unit_of(a)
      y = exact(value)
   end function parameter_at

   !> a - (a+b)x = high + low, to within `lost`, however much it cancels. The products of halves are
   !> exact, so it does not matter whether the compiler fuses them with the sums.
   pure subroutine find_deviation(a, b, x, high, low, lost)
      real(dp), dimension(lanes), intent(in) :: a, b, x
      real(dp), dimension(lanes), intent(out) :: high, low, lost
      real(dp), dimension(lanes) :: a1, b1, x1, small

      a1 = upper_half(a)
      b1 = upper_half(b)
      x1 = upper_half(x)
      high = a
      low = 0
      lost = 0
      call subtract(a1*x1, high, low, lost)
      call subtract(b1*x1, high, low, lost)
      call subtract(a1*(x - x1), high, low, lost)
      call subtract((a - a1)*x1, high, low, lost)
      call subtract(b1*(x - x1), high, low, lost)
      call subtract((b - b1)*x1, high, low, lost)
      call subtract((a - a1)*(x - x1), high, low, lost)
      call subtract((b - b1)*(x - x1), high, low, lost)
      small = rounding_of_sum(high, low)
      high = high + low
      low = small
   end subroutine find_deviation

   pure subroutine subtract(piece, high, low, lost)
      real(dp), intent(in) :: piece(lanes)
      real(dp), dimension(lanes), intent(inout) :: high, low, lost
      real(dp) :: small(lanes)

      small = rounding_of_sum(high, -piece)
      high = high - piece
      lost = lost + abs(rounding_of_sum(low, small))
      low = low + small
   end subroutine subtract

   !> Whether x > (a+1)/(a+b+2).
   elemental type(flag) function is_exchanged(x, deviation)
      real(dp), intent(in) :: x, deviation
      is_exchanged = when(deviation + (1 - 2*x) < 0)
   end function is_exchanged

   pure type(beta_point) function point_at(a, b, x, high, low, lost) result(at)
      type(ball), intent(in) :: a, b
      real(dp), dimension(lanes), intent(in) :: x, high, low, lost  !! of find_deviation
      type(ball) :: lower, upper, deviation
      type(num) :: slope

      lower = exact(real_num(x))
      upper = -lower + 1.0_dp
      slope = zero
      if (has_partials) then
         slope = (a%value - part_of(a%value, 0))*upper%value - (b%value - part_of(b%value, 0))*x
      end if
      deviation = inexact(real_num(high) + real_num(low) + slope, &
                          to_bound(lost + merge(abs(low), 0.0_dp, bits <= 53)))
      if (has_partials) deviation%error = deviation%error + rounding(magnitude(slope))
      at%exchanged = is_exchanged(x, high)
      at%p = choose(at%exchanged, b, a)
      at%q = choose(at%exchanged, a, b)
      at%u = choose(at%exchanged, upper, lower)
      at%v = choose(at%exchanged, lower, upper)
      at%deviation = choose(at%exchanged, -deviation, deviation)
   end function point_at
end module pyhyp_beta_point_VARIANT
