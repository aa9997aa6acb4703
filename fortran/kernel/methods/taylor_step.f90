!> A Taylor step of the hypergeometric equation.
module pyhyp_taylor_step_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, yes, operator(.and.), operator(.not.), &
                                 operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, nothing, to_bound, operator(+), &
                                  operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: choose, num, one, zero, operator(*)
   use pyhyp_ball_VARIANT, only: ball, choose, exact, inexact, reciprocal, rescale, twice, &
                                 operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: normalized, scaled, operator(*)
   use pyhyp_summation_VARIANT, only: negligible, product_limit, summation
   implicit none (type, external)
   private
   public :: taylor_step

contains

   !> The solution at centre + h, h = at%x, from its value and slope at the centre. Its terms obey
   !>    t(n+2) centre (1 - centre) (n+2) = (n (2 centre - 1) + (a+b+1) centre - c) h t(n+1)
   !>                                       + (a+n)(b+n) h^2 t(n)/(n+1).
   pure subroutine taylor_step(a, b, c, centre, value, slope, at, f, terms)
      type(ball), intent(in) :: a, b, c, centre
      type(scaled), intent(in) :: value, slope
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: f
      !> Those of the sum, with its power of two. The limit on the work must leave them room.
      type(num), intent(out), optional :: terms(0:)
      type(scaled) :: first, second
      type(ball) :: stride, growth, offset, square, older, newer, next, total, over_n, over_next
      type(bound) :: mass, edge, tail
      real(dp), dimension(lanes) :: power, linear, quadratic, contraction
      type(flag) :: live(lanes), done(lanes)
      real(dp) :: n

      first = normalized(value)
      second = normalized(slope*at%x)
      power = max(first%power, second%power)
      older = rescale(first%mantissa, first%power - power)
      newer = rescale(second%mantissa, second%power - power)
      total = older + newer
      stride = at%x*reciprocal(centre*(-centre + 1.0_dp))
      growth = (twice(centre) + (-1.0_dp))*stride
      offset = ((a + b + 1.0_dp)*centre - c)*stride
      square = at%x*stride
      over_next = exact(one)
      mass = older%size + newer%size
      tail = nothing
      if (present(terms)) then
         terms = zero
         terms(0) = older%value
         terms(1) = newer%value
      end if
      live = yes
      n = 0
      do while (some(live))
         over_n = over_next
         over_next = reciprocal(exact(one*(n + 2)))
         next = ((growth*exact(one*n) + offset)*newer + (a + n)*(b + n)*square*over_n*older) &
                *over_next
         older = newer
         newer = next
         total = choose(live, total + next, total)
         if (present(terms)) terms(int(n) + 2) = choose(live, next%value, zero)
         mass = mass + next%size
         n = n + 1
         at%terms = at%terms + pick(live, 4.0_dp, 0.0_dp)
         if (mod(int(n), 4) /= 2) cycle  ! the test costs more than a step

         ! The recurrence on moduli never outgrows the root of its characteristic equation.
         linear = as_double(growth%size) + as_double(offset%size)/(n + 2)
         quadratic = as_double(square%size)*product_limit(a, b, exact(one), exact(one*2.0_dp), n)
         contraction = linear/2 + sqrt(linear**2/4 + quadratic)
         contraction = merge(contraction, 1.0_dp, contraction < 1)
         edge = (older%size + older%error + newer%size + newer%error) &
                *to_bound(contraction/(1 - contraction))
         done = edge <= negligible(at, total%value, mass)
         ! A term of which nothing is known leaves no hope for the sum.
         done = done .or. .not. next%error*0.0_dp <= nothing
         done = live .and. (done .or. when(4*n >= at%limits%terms))
         tail = choose(done, edge, tail)
         live = live .and. .not. done
      end do
      f = scaled(inexact(total%value, total%error + tail), power)
   end subroutine taylor_step
end module pyhyp_taylor_step_VARIANT
