!> A recurrence f(k+1) = lead f(k) - trail f(k-1) and its error.
!>
!> A recurrence on moduli cannot bound the error of a solution that oscillates. Instead each
!> rounding is carried forward by the recurrence itself, in the form of the sum of their squares:
!> a covariance matrix. By Cauchy's inequality that bounds the sum of their moduli.
module pyhyp_three_term_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair, power_of_two
   use pyhyp_flag_VARIANT, only: flag, pick
   use pyhyp_bound_VARIANT, only: as_double, bound, exponent_of, limited_range, rescale, to_bound, &
                                  operator(+), operator(*)
   use pyhyp_number_VARIANT, only: approximate, bits, is_complex, magnitude, multiply_add, num, &
                                   rescale, rounding, operator(-), operator(*)
   use pyhyp_ball_VARIANT, only: inexact, rescale, unknown_unless
   use pyhyp_scaled_VARIANT, only: normalized, scaled, unscaled
   implicit none (type, external)
   private
   public :: start_recurrence, advance, keep_in_range, last_value

   !> Sums of products of the errors in the last two values, in units of the roundoff squared.
   type :: covariance
      real(dp), dimension(lanes) :: newer, older, mixed_re, mixed_im
   end type covariance

   type, public :: recurrence
      type(num) :: newer, older  !! times 2^power
      real(dp) :: power(lanes)
      type(covariance) :: spread
      type(bound) :: drift
      real(dp) :: charge(lanes)  !! the relative error of a step, in units of roundoff
   end type recurrence

   real(dp), parameter :: per_roundoff(lanes) = bits

contains

   !> The coefficients of a step err by `drift`, and it rounds by `roundings` units of roundoff.
   pure subroutine start_recurrence(before, value, drift, roundings, this)
      type(scaled), intent(in) :: before, value
      type(bound), intent(in) :: drift
      real(dp), intent(in) :: roundings
      type(recurrence), intent(out) :: this
      type(scaled) :: older, newer
      real(dp) :: shift(lanes)

      older = normalized(before)
      newer = normalized(value)
      this%power = max(older%power, newer%power)
      older%mantissa = rescale(older%mantissa, older%power - this%power)
      newer%mantissa = rescale(newer%mantissa, newer%power - this%power)
      shift = exponent_of(older%mantissa%size + newer%mantissa%size)
      older%mantissa = rescale(older%mantissa, -shift)
      newer%mantissa = rescale(newer%mantissa, -shift)
      this%power = this%power + shift
      this%newer = newer%mantissa%value
      this%older = older%mantissa%value
      this%spread = covariance(as_double(rescale(newer%mantissa%error, per_roundoff))**2, &
                               as_double(rescale(older%mantissa%error, per_roundoff))**2, 0, 0)
      this%drift = drift
      this%charge = as_double(rescale(drift, per_roundoff))*1.06_dp + roundings
   end subroutine start_recurrence

   !> One step. A lane that is not live must have lead 1 and trail 0.
   pure subroutine advance(lead, trail, weight, live, this)
      type(num), intent(in) :: lead, trail
      type(bound), intent(in) :: weight  !! the moduli of the summands of lead, added up
      type(flag), intent(in) :: live(lanes)
      type(recurrence), intent(inout) :: this
      type(num) :: next
      type(bound) :: mass

      mass = weight*magnitude(this%newer) + magnitude(trail)*magnitude(this%older)
      call carry(approximate(lead), approximate(trail), &
                 pick(live, this%charge*as_double(mass), 0.0_dp), live, this%spread)
      next = multiply_add(lead, this%newer, -(trail*this%older))
      this%older = this%newer
      this%newer = next
   end subroutine advance

   !> Takes the covariance through a step, which errs by `added`.
   pure subroutine carry(lead, trail, added, live, p)
      type(pair), intent(in) :: lead, trail
      real(dp), intent(in) :: added(:)
      type(flag), intent(in) :: live(:)
      type(covariance), intent(inout) :: p
      ! This much more of the diagonal covers the roundings of these sums.
      real(dp), parameter :: slack = 2.0_dp**(-48)
      real(dp), dimension(lanes) :: diagonal, cross, mixed_re

      diagonal = lead%re**2*p%newer + trail%re**2*p%older
      cross = lead%re*trail%re*p%mixed_re
      mixed_re = lead%re*p%newer - trail%re*p%mixed_re
      if (is_complex) then
         diagonal = diagonal + (lead%im**2*p%newer + trail%im**2*p%older)
         cross = cross + lead%im*trail%im*p%mixed_re &
                 + (lead%re*trail%im - lead%im*trail%re)*p%mixed_im
         mixed_re = mixed_re - trail%im*p%mixed_im
         p%mixed_im = lead%im*p%newer - trail%im*p%mixed_re + trail%re*p%mixed_im
      end if
      p%mixed_re = mixed_re
      p%older = p%newer
      p%newer = diagonal*pick(live, 1 + slack, 1.0_dp) + (added**2 - 2*cross)
   end subroutine carry

   !> Brings the values back to about 1, in the lanes that go on.
   pure subroutine keep_in_range(going_on, this)
      type(flag), intent(in) :: going_on(lanes)
      type(recurrence), intent(inout) :: this
      real(dp) :: shift(lanes)

      shift = pick(going_on, exponent_of(magnitude(this%newer) + magnitude(this%older)), 0.0_dp)
      this%newer = rescale(this%newer, -shift)
      this%older = rescale(this%older, -shift)
      this%power = this%power + shift
      shift = power_of_two(-2*shift)
      this%spread = covariance(this%spread%newer*shift, this%spread%older*shift, &
                               this%spread%mixed_re*shift, this%spread%mixed_im*shift)
   end subroutine keep_in_range

   pure type(scaled) function last_value(this, steps) result(f)
      type(recurrence), intent(in) :: this
      real(dp), intent(in) :: steps(lanes)
      type(bound) :: error

      error = rounding(to_bound(sqrt((steps + 2)*this%spread%newer)))
      f%mantissa = inexact(this%newer, unknown_unless(this%drift*to_bound(steps + 1), error))
      f%power = this%power
      ! Unlimited arithmetic keeps no power apart, and its logarithm looks for none.
      if (.not. limited_range) f = scaled(unscaled(f), 0.0_dp)
   end function last_value
end module pyhyp_three_term_VARIANT
