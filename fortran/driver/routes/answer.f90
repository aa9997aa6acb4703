!> From a kernel's outcome to a double, its relative error and its status.
module pyhyp_answer
   use pyhyp_kinds, only: dp, infinity, nan, pi
   use pyhyp_status, only: status_inaccurate, status_invalid, status_ok, status_overflow, &
                           status_singular, status_underflow
   use pyhyp_request, only: request
   use pyhyp_outcome, only: estimate, last_rounding, on_axis, outcome, partials
   use pyhyp_formula, only: form_infinite, form_minus_infinite, form_one, form_undefined, form_zero
   use pyhyp_lanes_driver, only: power_of_two
   implicit none (type, external)
   private
   public :: tolerance, settle, closed_form, no_value, answer_of_form

   type, public :: answer
      complex(dp) :: value
      real(dp) :: error
      real(dp) :: power  !! of two, left out of the value if the job is unbounded
      integer :: status
      integer :: rung
      type(partials) :: slope  !! on request. The error and the status are then theirs.
   end type answer

   type(partials), parameter :: no_partials = partials((nan, nan), 0, infinity)
   ! Error estimates are of first order, so a looser tolerance than this is not used.
   real(dp), parameter :: loosest = 1.0e-3_dp
   ! Half of the least subnormal number, as a power of two.
   integer, parameter, public :: vanishing = minexponent(1.0_dp) - digits(1.0_dp) - 1

contains

   pure real(dp) function tolerance(job)
      type(request), intent(in) :: job
      tolerance = min(job%rtol, loosest)
   end function tolerance

   !> The status is status_inaccurate until the outcome is good enough to stop.
   pure subroutine settle(job, real_valued, mirrored, found, rung, result)
      type(request), intent(in) :: job
      logical, intent(in) :: real_valued, mirrored  !! as in type(task)
      type(outcome), intent(in) :: found
      integer, intent(in) :: rung
      type(answer), intent(out) :: result
      type(estimate) :: x

      x = found%value
      if (mirrored) x%mantissa = conjg(x%mantissa)
      if (real_valued) x%mantissa%im = 0
      if (job%logarithm) x = principal_logarithm(real_valued, mirrored, found)
      result%value = x%mantissa
      result%error = x%relative + last_rounding
      result%power = 0
      result%status = status_ok
      result%rung = rung
      if (job%partials /= 0) then
         result%power = x%power
         result%slope = partials(found%slope%mantissa, found%slope%power, result%error)
         if (mirrored) result%slope%mantissa = conjg(result%slope%mantissa)
         if (real_valued) result%slope%mantissa%im = 0
         result%error = found%yardstick%relative + last_rounding
         if (result%error <= tolerance(job)) return
         ! A partial that is zero beside a zero F is right once its error is below double range.
         if (.not. job%unbounded .and. found%yardstick%power < vanishing - 2 &
             .and. found%yardstick%error < 4) then
            result%error = last_rounding
         else
            result%status = status_inaccurate
         end if
         return
      end if
      if (x%power <= -1000) result%error = result%error + last_rounding  ! a part may be subnormal
      if (.not. result%error <= tolerance(job)) result%status = status_inaccurate
      if (result%status == status_ok .and. is_unwanted(job, x%mantissa)) then
         result = no_value(status_invalid)
      else if (abs(x%power) <= 0) then
         return
      else if (abs(x%power) < 1000) then
         result%value = cmplx(x%mantissa%re*power_of_two(x%power), &
                              x%mantissa%im*power_of_two(x%power), dp)
      else if (job%unbounded) then
         if (x%relative > 0) result%power = x%power
      else
         call settle_range(x, result)
      end if
   end subroutine settle

   pure subroutine settle_range(x, result)
      type(estimate), intent(in) :: x
      type(answer), intent(inout) :: result
      integer :: power

      power = 0
      if (abs(x%power) < infinity) power = int(min(max(x%power, -1.0e4_dp), 1.0e4_dp))
      result%value = cmplx(scale(x%mantissa%re, power), scale(x%mantissa%im, power), dp)
      if (abs(x%mantissa) + x%error <= 0) return
      if (power > 0) then
         if (max(abs(result%value%re), abs(result%value%im)) < infinity) return
         if (power > maxexponent(1.0_dp) + 1 .and. x%relative < loosest) result%status = status_ok
         if (result%status == status_ok) result%status = status_overflow
         result%error = infinity
      else if (abs(result%value) < tiny(1.0_dp)) then
         if (power < vanishing .and. abs(x%mantissa) + x%error < 8) then
            if (x%error < 2.0_dp**min(vanishing - power, 3)) result%status = status_ok
         end if
         if (result%status == status_ok) result%status = status_underflow
         result%error = result%error + scale(1/abs(x%mantissa), min(vanishing - power, 9))
         result%error = min(result%error, 1.0_dp)
      end if
   end subroutine settle_range

   pure type(estimate) function principal_logarithm(real_valued, mirrored, found) result(x)
      logical, intent(in) :: real_valued, mirrored
      type(outcome), intent(in) :: found
      logical :: is_real

      is_real = real_valued .or. found%half_turns >= on_axis
      x = found%logarithm
      if (is_real) x%mantissa%im = 0
      if (.not. abs(found%half_turns) <= 0) then
         x%mantissa = x%mantissa*power_of_two(x%power) &
                      + cmplx(0, pi*merge(1.0_dp, found%half_turns, is_real), dp)
         x%error = x%error*power_of_two(x%power)
         x%power = 0
         x%relative = merge(1.01_dp*x%error/abs(x%mantissa) + last_rounding, infinity, &
                            x%error < 0.005_dp*abs(x%mantissa))
      end if
      if (mirrored .and. .not. is_real) x%mantissa = conjg(x%mantissa)
   end function principal_logarithm

   !> The answer where the function is exactly 0, 1 or infinite. A finite one has zero partials.
   pure type(answer) function closed_form(job, value) result(x)
      type(request), intent(in) :: job
      real(dp), intent(in) :: value

      x = answer(value, 0, 0, status_ok, 0, partials(0, 0, 0))
      if (job%logarithm) x%value = cmplx(log(abs(value)), merge(pi, 0.0_dp, value < 0), dp)
      if (is_unwanted(job, x%value)) then
         x = no_value(status_invalid)
      else if (.not. abs(x%value%re) < infinity) then
         x%status = status_singular
         x%error = infinity
         x%slope = no_partials
      end if
   end function closed_form

   !> For the forms that need no formula.
   pure type(answer) function answer_of_form(job, form) result(x)
      type(request), intent(in) :: job
      integer, intent(in) :: form

      select case (form)
      case (form_zero, form_one)
         x = closed_form(job, merge(0.0_dp, 1.0_dp, form == form_zero))
      case (form_infinite, form_minus_infinite)
         x = closed_form(job, merge(infinity, -infinity, form == form_infinite))
      case (form_undefined)
         x = no_value(status_singular)
      case default
         x = no_value(status_invalid)
      end select
   end function answer_of_form

   !> The logarithm of a negative number, where a real value is asked for.
   pure logical function is_unwanted(job, value)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: value
      is_unwanted = job%logarithm .and. job%real_only .and. abs(value%im) > 0
   end function is_unwanted

   pure type(answer) function no_value(status)
      integer, intent(in) :: status
      no_value = answer((nan, nan), infinity, 0, status, 0, no_partials)
   end function no_value
end module pyhyp_answer
