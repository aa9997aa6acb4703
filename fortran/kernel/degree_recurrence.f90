!> The recurrence in the degree of Jacobi's functions, whole or not (DLMF 18.9.1).
!>
!> With f = F(a, b; c; z), d = f - F(a+1, b-1; c; z) and t = b - a - 1, a step to a-1 and b+1 is
!>    d := B d - C z f,   f := f + d,
!>    B = a (c-b) (t+2)/(b (c-a) t),   C = (t+1) (t+2)/(b (c-a)).
!>
!> A recurrence on moduli cannot bound the error of a solution that oscillates. Instead each
!> rounding is carried forward by the recurrence itself, in the form of the sum of their squares:
!> a covariance matrix. By Cauchy's inequality that bounds the sum of their moduli.
module pyhyp_degree_recurrence_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_lanes_VARIANT, only: lanes, pair, power_of_two
   use pyhyp_flag_VARIANT, only: flag, pick, when
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, exponent_of, rescale, to_bound, &
                                  operator(+), operator(*), operator(/), operator(<=)
   use pyhyp_number_VARIANT, only: approximate, bits, choose, constant, inverse, is_complex, &
                                   magnitude, num, real_num, rescale, rounding, to_num, zero, &
                                   operator(+), operator(-), operator(*)
   use pyhyp_ball_VARIANT, only: ball, distance_to_pole, inexact, plain_bound, relative_error, &
                                 rescale, unknown_unless, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: normalized, scaled
   implicit none (type, external)
   private
   public :: raise_degree

   !> The factors of B and C at the first step. Each grows by 1 a step, and t by 2.
   type :: factors
      type(ball) :: minus_a, b, t, b_minus_c, c_minus_a
   end type factors

   !> Sums of products of the errors in f and d, in units of the roundoff squared.
   type :: covariance
      real(dp), dimension(lanes) :: ff, dd, fd_re, fd_im
   end type covariance

   ! Of the thirteen roundings in B d, in units of roundoff.
   real(dp), parameter :: step_rounding = 6
   ! This many steps cannot leave the range between two rescalings, for |z| up to 1e30.
   integer, parameter :: run = 4

contains

   !> F(a - steps, b + steps; c; z) from `value` at a, b and `before` at a+1, b-1.
   !> Re a <= -1 and Re b >= 1.
   pure subroutine raise_degree(a, b, c, z, steps, fixed, before, value, result)
      type(ball), intent(in) :: a, b, c, z
      real(dp), intent(in) :: steps(lanes)
      logical, intent(in) :: fixed  !! all lanes have the same a, b, c and steps
      type(scaled), intent(in) :: before, value
      type(scaled), intent(out) :: result
      real(dp), parameter :: per_roundoff(lanes) = bits
      type(factors) :: first
      type(covariance) :: spread
      type(scaled) :: older, newer
      type(num) :: f, d, b_step, c_step, kept, added, b_ahead, c_ahead
      type(bound) :: drift, to_pole, error
      real(dp), dimension(lanes) :: power, shift, charge, at_step
      type(flag) :: live(lanes)
      integer :: k, i

      first = factors(-a, b, b - a + (-1.0_dp), b - c, c - a)
      to_pole = distance_to_pole(first%c_minus_a%value, steps)
      drift = relative_error(first%minus_a) + relative_error(b) + relative_error(first%t)*2.0_dp &
              + first%b_minus_c%error/distance_to_pole(first%b_minus_c%value, steps) &
              + first%c_minus_a%error/to_pole + relative_error(z)
      charge = as_double(rescale(drift, per_roundoff))*1.06_dp + step_rounding

      older = normalized(before)
      newer = normalized(value)
      power = max(older%power, newer%power)
      older%mantissa = rescale(older%mantissa, older%power - power)
      newer%mantissa = rescale(newer%mantissa, newer%power - power)
      shift = exponent_of(older%mantissa%size + newer%mantissa%size)
      older%mantissa = rescale(older%mantissa, -shift)
      newer%mantissa = rescale(newer%mantissa, -shift)
      power = power + shift
      f = newer%mantissa%value
      d = f - older%mantissa%value
      spread%ff = as_double(rescale(newer%mantissa%error, per_roundoff))**2
      spread%dd = spread%ff + (as_double(rescale(older%mantissa%error, per_roundoff)) &
                               + as_double(older%mantissa%size + newer%mantissa%size))**2
      spread%fd_re = spread%ff
      spread%fd_im = 0

      do k = 0, maxval(int(steps)) - 1
         live = when(k < steps)
         if (fixed .and. lanes > 1) then
            ! The lanes make the coefficients of as many steps at once.
            if (mod(k, lanes) == 0) then
               call coefficients(first, real([(k + i, i=0, lanes - 1)], dp), b_ahead, c_ahead)
            end if
            b_step = from_lane(b_ahead, mod(k, lanes) + 1)
            c_step = from_lane(c_ahead, mod(k, lanes) + 1)
         else
            at_step = k
            call coefficients(first, at_step, b_step, c_step)
            if (lanes > 1) b_step = choose(live, b_step, zero)
            if (lanes > 1) c_step = choose(live, c_step, zero)
         end if
         c_step = -(c_step*z%value)
         kept = b_step*d
         added = c_step*f
         d = kept + added
         f = f + d
         call carry(approximate(b_step), approximate(c_step), &
                    charge*as_double(magnitude(kept) + magnitude(added)), &
                    as_double(magnitude(f)), live, spread)
         if (mod(k, run) < run - 1) cycle
         shift = pick(live, exponent_of(magnitude(f) + magnitude(d)), 0.0_dp)
         f = rescale(f, -shift)
         d = rescale(d, -shift)
         power = power + shift
         shift = power_of_two(-2*shift)
         spread = covariance(spread%ff*shift, spread%dd*shift, spread%fd_re*shift, &
                             spread%fd_im*shift)
      end do

      ! Where c - a passes through 0 there is no recurrence.
      drift = choose(to_pole <= first%c_minus_a%error, plain_bound(infinity), drift)
      error = rounding(to_bound(sqrt((2*steps + 2)*spread%ff)))
      result%mantissa = inexact(f, unknown_unless(drift*to_bound(steps + 1), error))
      result%power = power
   end subroutine raise_degree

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

   !> One lane's number in all of them.
   pure type(num) function from_lane(x, i) result(y)
      type(num), intent(in) :: x
      integer, intent(in) :: i
      type(pair) :: high, low

      high = approximate(x)
      y = constant(cmplx(high%re(i), high%im(i), dp))
      if (bits <= 53) return
      low = approximate(x - to_num(high))
      y = y + constant(cmplx(low%re(i), low%im(i), dp))
   end function from_lane

   !> Takes the covariance through d := b d + g f and f := f + d, which err by `in_d` and `in_f`.
   pure subroutine carry(b, g, in_d, in_f, live, p)
      type(pair), intent(in) :: b, g
      real(dp), intent(in) :: in_d(:), in_f(:)
      type(flag), intent(in) :: live(lanes)
      type(covariance), intent(inout) :: p
      ! This much of the diagonal is added to it, and covers the roundings of these sums.
      real(dp), parameter :: slack = 2.0_dp**(-44)
      real(dp), dimension(lanes) :: x_re, x_im, y_re, y_im, scale, dd

      ! x and y are the products of the old f and d with the conjugate of the new d.
      x_re = g%re*p%ff + b%re*p%fd_re
      y_re = g%re*p%fd_re + b%re*p%dd
      scale = g%re**2*p%ff + b%re**2*p%dd
      if (is_complex) then
         x_re = x_re + b%im*p%fd_im
         y_re = y_re - g%im*p%fd_im
         x_im = b%re*p%fd_im - b%im*p%fd_re - g%im*p%ff
         y_im = -(g%re*p%fd_im + g%im*p%fd_re + b%im*p%dd)
         scale = scale + g%im**2*p%ff + b%im**2*p%dd
      end if
      dd = g%re*x_re + b%re*y_re + (in_d**2 + slack*scale)
      if (is_complex) dd = dd - (g%im*x_im + b%im*y_im)
      p%ff = pick(live, p%ff + 2*x_re + dd + (in_f**2 + slack*(p%ff + scale)), p%ff)
      p%dd = dd
      p%fd_re = x_re + dd
      if (is_complex) p%fd_im = x_im
   end subroutine carry
end module pyhyp_degree_recurrence_VARIANT
