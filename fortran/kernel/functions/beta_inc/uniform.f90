!> Temme's uniform expansion (DLMF 8.18(ii)), for large p and q within two deviations of the mean.
!>
!> Let w be the distance of t below the mean, in standard deviations, and let the density in
!> log(t/(1-t)) have fallen there by exp(-zeta^2/2). With phi the normal density,
!>    I = exp(tails) times the integral from zeta to infinity of phi f,      f = zeta/w.
!> f solves f - zeta f' = f^3 + c zeta f^2 - d zeta^2 f, with d = 1/(p+q) and c^2 = d (p-q)^2/(pq).
!> That gives its Taylor coefficients, and each power of zeta integrates to erfc and phi.
module pyhyp_beta_uniform_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, operator(.and.)
   use pyhyp_bound_VARIANT, only: as_double, operator(+), operator(*)
   use pyhyp_number_VARIANT, only: approximate, bits, choose, inverse, magnitude, num, one, &
                                   rounding, zero, operator(+), operator(-), operator(*)
   use pyhyp_parts_VARIANT, only: part_of
   use pyhyp_ball_VARIANT, only: ball, exact, inexact, reciprocal, sqrt, twice, &
                                 operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: exp, unscaled
   use pyhyp_beta_point_VARIANT, only: beta_point
   use pyhyp_beta_logarithms_VARIANT, only: log1p_remainder, over_odd
   use pyhyp_beta_density_VARIANT, only: normal_peak
   implicit none (type, external)
   private
   public :: uniform_expansion

   !> It serves from this size of both parameters, and up to this w^2.
   real(dp), parameter, public :: least_large = 64, widest_square = 3.6_dp
   ! There the last of so many terms is below 1e-24.
   integer, parameter :: most_terms = 32

contains

   !> I_u(p, q) is `integral` times exp(tails).
   pure subroutine uniform_expansion(at, goal, integral, steps)
      type(beta_point), intent(in) :: at
      real(dp), intent(in) :: goal
      type(ball), intent(out) :: integral
      real(dp), intent(out) :: steps(lanes)
      type(ball) :: over_p, over_q, zeta, density, width
      type(num) :: c, d, correction

      over_p = reciprocal(at%p)
      over_q = reciprocal(at%q)
      zeta = at%deviation*sqrt(twice(over_p*log1p_remainder(-at%deviation*over_p) &
                                     + over_q*log1p_remainder(at%deviation*over_q)))
      call normal_tail(zeta, integral, density)
      width = sqrt(over_p + over_q)
      c = (over_q%value - over_p%value)*inverse(width%value)
      d = inverse(at%p%value + at%q%value)
      call add_powers(c, d, zeta%value, integral%value, density%value, as_double(width%size), &
                      goal, correction, steps)
      integral = integral + inexact(correction, integral%size*(4*goal) &
                                    + (rounding(integral%size)*8.0_dp + integral%error*2.0_dp) &
                                    *width%size)
   end subroutine uniform_expansion

   !> erfc(zeta/sqrt 2)/2 and phi, for |zeta| up to 2.1 (DLMF 7.6.2). The sum cancels, so it is
   !> taken at the middle of the ball, and the slope carries the error and any partials.
   pure subroutine normal_tail(zeta, integral, density)
      type(ball), intent(in) :: zeta
      type(ball), intent(out) :: integral, density
      type(ball) :: middle, step
      type(num) :: square, total
      integer :: k

      middle = exact(part_of(zeta%value, 0))
      step = inexact(zeta%value - middle%value, zeta%error)
      square = middle%value*middle%value
      total = one
      do k = merge(26, 39, bits <= 53), 1, -1
         total = total*(square*over_odd(k)) + 1.0_dp
      end do
      density = unscaled(exp(exact(square*(-0.5_dp))))*normal_peak()
      integral = -(density*middle*inexact(total, rounding(magnitude(total))*2.5_dp)) + 0.5_dp
      integral = integral - density*step
      density = density - density*middle*step
   end subroutine normal_tail

   !> The sum over k > 0 of f(k) times the integral of zeta^k phi. The nearest singularity of f is
   !> at |zeta|^2 = 4 pi min(p, q), and |f(k)| is below 2 (0.29 width)^k. That bound ends the sum,
   !> since a coefficient may vanish by chance.
   pure subroutine add_powers(c, d, zeta, integral, density, width, goal, total, steps)
      type(num), intent(in) :: c, d, zeta, integral, density
      real(dp), intent(in) :: width(lanes), goal  !! width^2 = 1/p + 1/q
      type(num), intent(out) :: total
      real(dp), intent(out) :: steps(lanes)
      type(num), allocatable :: f(:), square(:)  !! the coefficients of f and f^2
      type(num) :: moment, previous, next, edge, in_square, in_cube
      type(pair) :: near, first
      type(flag) :: live(lanes)
      real(dp) :: majorant(lanes)
      integer :: k, j

      allocate (f(-1:most_terms), square(0:most_terms))
      f(-1) = zero
      f(0) = one
      square(0) = one
      previous = integral
      moment = density
      edge = density
      first = approximate(integral)
      majorant = 2
      total = zero
      steps = 0
      live = when(.true.)
      do k = 1, most_terms
         in_square = zero
         in_cube = c*square(k - 1) - d*f(k - 2)
         do j = 1, k - 1
            in_square = in_square + f(j)*f(k - j)
            in_cube = in_cube + f(j)*square(k - j)
         end do
         f(k) = (in_square + in_cube)*inverse(one*(-2.0_dp - k))
         square(k) = in_square + f(k)*2.0_dp
         total = total + choose(live, f(k)*moment, zero)
         steps = pick(live, real(k, dp), steps)

         edge = edge*zeta
         next = edge + previous*real(k, dp)
         previous = moment
         moment = next
         near = approximate(moment)
         majorant = majorant*(0.29_dp*width)
         live = live .and. when(majorant*(0.29_dp*width)*near%re > goal*first%re)
         if (.not. some(live)) exit
      end do
   end subroutine add_powers
end module pyhyp_beta_uniform_VARIANT
