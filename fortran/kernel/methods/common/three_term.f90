!> A recurrence f(k+1) = lead f(k) - trail f(k-1), compensated, and its error.
!>
!> A recurrence on moduli cannot bound the error of a solution that oscillates. Instead each
!> rounding is carried forward by the recurrence itself, in the form of the sum of their squares:
!> a covariance matrix. By Cauchy's inequality that bounds the sum of their moduli.
!>
!> The errors of partials obey the same recurrence, and have a second matrix. Each step adds to
!> them its rounding, and the errors of the values times the partials of lead and trail.
module pyhyp_three_term_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes, pair, power_of_two
   use pyhyp_flag_VARIANT, only: flag, pick
   use pyhyp_exact_product_VARIANT, only: multiply_add
   use pyhyp_bound_VARIANT, only: as_double, bound, exponent_of, limited_range, rescale, to_bound, &
                                  operator(+), operator(*)
   use pyhyp_number_VARIANT, only: approximate, bits, has_partials, is_complex, magnitude, num, &
                                   rescale, rounding, operator(-)
   use pyhyp_compensated_VARIANT, only: extent, looseness, renormalized, times, times_plus
   use pyhyp_parts_VARIANT, only: on_partials, with_partials
   use pyhyp_ball_VARIANT, only: ball, inexact, rescale, unknown_unless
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
      type(covariance) :: spread(merge(2, 1, has_partials))  !! of the values, and of their partials
      type(bound) :: drift
      type(bound) :: charge  !! the relative error of a step, in units of roundoff
      real(dp) :: steps(lanes)
   end type recurrence

   !> So many steps are to follow. The coefficients of each err by `drift`, and it rounds by
   !> `roundings` units of roundoff. Values that are not scaled must be of moderate size.
   interface start_recurrence
      module procedure start_from_balls, start_from_scaled
   end interface start_recurrence

   real(dp), parameter :: per_roundoff(lanes) = bits
   integer, parameter :: partials = merge(2, 1, has_partials)

contains

   pure subroutine start_from_balls(before, value, steps, drift, roundings, this)
      type(ball), intent(in) :: before, value
      real(dp), intent(in) :: steps(lanes)
      type(bound), intent(in) :: drift, roundings
      type(recurrence), intent(out) :: this

      this%newer = value%value
      this%older = before%value
      this%power = 0
      this%spread(1) = apart(value%error, before%error)
      if (has_partials) then
         this%spread(partials) = apart(on_partials(value%error), on_partials(before%error))
      end if
      this%drift = drift
      this%charge = rescale(drift, per_roundoff)*1.06_dp + roundings*looseness
      this%steps = steps
   end subroutine start_from_balls

   !> Of two independent errors.
   pure type(covariance) function apart(newer, older)
      type(bound), intent(in) :: newer, older
      apart = covariance(as_double(rescale(newer, per_roundoff))**2, &
                         as_double(rescale(older, per_roundoff))**2, 0, 0)
   end function apart

   pure subroutine start_from_scaled(before, value, steps, drift, roundings, this)
      type(scaled), intent(in) :: before, value
      real(dp), intent(in) :: steps(lanes)
      type(bound), intent(in) :: drift, roundings
      type(recurrence), intent(out) :: this
      type(scaled) :: older, newer
      real(dp), dimension(lanes) :: power, shift

      older = normalized(before)
      newer = normalized(value)
      power = max(older%power, newer%power)
      older%mantissa = rescale(older%mantissa, older%power - power)
      newer%mantissa = rescale(newer%mantissa, newer%power - power)
      shift = exponent_of(older%mantissa%size + newer%mantissa%size)
      call start_from_balls(rescale(older%mantissa, -shift), rescale(newer%mantissa, -shift), &
                            steps, drift, roundings, this)
      this%power = power + shift
   end subroutine start_from_scaled

   !> One step. A lane that is not live must have lead 1 and trail 0.
   pure subroutine advance(lead, trail, weight, live, this)
      type(num), intent(in) :: lead, trail
      type(bound), intent(in) :: weight  !! the moduli of the summands of lead, added up
      type(flag), intent(in) :: live(lanes)
      type(recurrence), intent(inout) :: this
      type(num) :: next
      type(bound) :: added
      real(dp), dimension(lanes) :: from_values, in_partials

      added = this%charge*(weight*extent(this%newer) + magnitude(trail)*extent(this%older))
      if (has_partials) then
         from_values = as_double(on_partials(weight))**2*this%spread(1)%newer &
                       + as_double(on_partials(magnitude(trail)))**2*this%spread(1)%older
         in_partials = sqrt(3*(as_double(on_partials(added))**2 + (this%steps + 2)*from_values))
         call carry(approximate(lead), approximate(trail), in_partials, live, this%spread(partials))
      end if
      call carry(approximate(lead), approximate(trail), as_double(added), live, this%spread(1))
      next = times_plus(lead, this%newer, -times(trail, this%older))
      this%older = this%newer
      this%newer = next
   end subroutine advance

   !> Takes the covariance through a step, which errs by `added`.
   pure subroutine carry(lead, trail, added, live, p)
      type(pair), intent(in) :: lead, trail
      real(dp), intent(in) :: added(lanes)
      type(flag), intent(in) :: live(lanes)
      type(covariance), intent(inout) :: p
      ! This much more of the diagonal covers the roundings of these sums, and the floor underflow.
      real(dp), parameter :: slack = 2.0_dp**(-48), floor = 2.0_dp**(-900)
      real(dp), dimension(lanes) :: diagonal, rest, mixed_re

      diagonal = multiply_add(lead%re**2, p%newer, trail%re**2*p%older)
      rest = multiply_add(-2*lead%re, trail%re*p%mixed_re, multiply_add(added, added, floor))
      mixed_re = multiply_add(lead%re, p%newer, -(trail%re*p%mixed_re))
      if (is_complex) then
         diagonal = diagonal + (lead%im**2*p%newer + trail%im**2*p%older)
         rest = rest - 2*(lead%im*trail%im*p%mixed_re &
                          + (lead%re*trail%im - lead%im*trail%re)*p%mixed_im)
         mixed_re = mixed_re - trail%im*p%mixed_im
         p%mixed_im = lead%im*p%newer - trail%im*p%mixed_re + trail%re*p%mixed_im
      end if
      p%mixed_re = mixed_re
      p%older = p%newer
      p%newer = pick(live, multiply_add(diagonal, 1 + slack, rest), p%newer)
   end subroutine carry

   !> Brings the values back to about 1, in the lanes that go on.
   pure subroutine keep_in_range(going_on, this)
      type(flag), intent(in) :: going_on(:)
      type(recurrence), intent(inout) :: this
      real(dp) :: shift(lanes)
      integer :: k

      shift = pick(going_on, exponent_of(magnitude(this%newer) + magnitude(this%older)), 0.0_dp)
      this%newer = rescale(renormalized(this%newer), -shift)
      this%older = rescale(renormalized(this%older), -shift)
      this%power = this%power + shift
      shift = power_of_two(-2*shift)
      do k = 1, partials
         associate (p => this%spread(k))
            p = covariance(p%newer*shift, p%older*shift, p%mixed_re*shift, p%mixed_im*shift)
         end associate
      end do
   end subroutine keep_in_range

   pure type(scaled) function last_value(this) result(f)
      type(recurrence), intent(in) :: this
      type(bound) :: error

      error = to_bound(sqrt((this%steps + 2)*this%spread(1)%newer))
      if (has_partials) then
         error = with_partials(error, to_bound(sqrt((this%steps + 2)*this%spread(partials)%newer)))
      end if
      f%mantissa = inexact(renormalized(this%newer), &
                           unknown_unless(this%drift*to_bound(this%steps + 1), rounding(error)))
      f%power = this%power
      ! Unlimited arithmetic keeps no power apart, and its logarithm looks for none.
      if (.not. limited_range) f = scaled(unscaled(f), 0.0_dp)
   end function last_value
end module pyhyp_three_term_VARIANT
