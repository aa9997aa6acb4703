!> Puts whole gradients of the incomplete beta function, or of its logarithm, in the batch.
module pyhyp_beta_delivery_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: request
   use pyhyp_outcome, only: estimate, last_rounding, outcome, partials
   use pyhyp_batch, only: batch
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, pair, power_of_two
   use pyhyp_base_bound_VARIANT, only: as_double
   use pyhyp_base_number_VARIANT, only: base => num, approximate
   use pyhyp_rows_VARIANT, only: rows
   use pyhyp_beta_point_VARIANT, only: beta_result, unit_of
   implicit none (type, external)
   private
   public :: deliver_beta

   ! A product rounds its partials three times where it rounds its value once.
   real(dp), parameter :: more_roundings = 1.5_dp

contains

   !> The derivative in x goes in the place of a third partial. A row that misses `rtol` is added to
   !> chosen(:left), with an outcome that says nothing.
   pure subroutine deliver_beta(job, rtol, found, a, b, steps, these, points, chosen, left, outcomes)
      type(request), intent(in) :: job
      real(dp), intent(in) :: rtol
      type(beta_result), intent(in) :: found
      real(dp), dimension(lanes), intent(in) :: a, b, steps
      type(rows), intent(in) :: these
      type(batch), intent(inout) :: points
      integer, intent(inout) :: chosen(*), left
      type(outcome), intent(inout) :: outcomes(*)
      type(estimate), parameter :: unknown = estimate(0, infinity, 0, infinity)
      real(dp), dimension(lanes, 0:3) :: x, power, errors
      real(dp), dimension(lanes) :: per_a, per_b, doubt, floor, error
      integer :: i, k

      per_a = 1/unit_of(a)
      per_b = 1/unit_of(b)
      associate (f => found%value%mantissa, d => found%varying%mantissa, dx => found%slope%mantissa)
         x(:, 0) = rounded(f%value%value)
         x(:, 1) = rounded(d%value%da)*per_a
         x(:, 2) = rounded(d%value%db)*per_b
         x(:, 3) = rounded(dx%value%value)
         errors(:, 0) = as_double(f%error%value)/abs(x(:, 0))
         errors(:, 3) = as_double(dx%error%value)/abs(x(:, 3))
         doubt = as_double(d%error%partials)*more_roundings
      end associate
      power(:, 0) = found%value%power
      power(:, 1) = found%varying%power
      power(:, 2) = found%varying%power
      power(:, 3) = found%slope%power

      ! See type(outcome) for what each partial is judged against.
      floor = abs(x(:, 0))*power_of_two(power(:, 0) - power(:, 1))
      if (job%logarithm) floor = power_of_two(-power(:, 1))
      floor = min(floor, max(abs(x(:, 1)), abs(x(:, 2))))
      errors(:, 1) = doubt*per_a/max(abs(x(:, 1)), floor)
      errors(:, 2) = doubt*per_b/max(abs(x(:, 2)), floor)
      error = 1.002_dp*max(errors(:, 0), errors(:, 1), errors(:, 2), errors(:, 3)) + last_rounding
      do k = 0, 3
         error = merge(error, infinity, errors(:, k) + 0*x(:, k) < 1)
         doubt = binary_exponent(x(:, k))
         x(:, k) = x(:, k)*power_of_two(-doubt)
         power(:, k) = power(:, k) + doubt
      end do

      do i = 1, these%count
         associate (row => these%index(i))
            if (error(i) <= rtol) then
               points%f_re(row) = x(i, 0)
               points%power(row) = power(i, 0)
               points%error(row) = error(i)
               points%slope(row) = partials(cmplx(x(i, 1:), kind=dp), power(i, 1:), error(i))
            else
               left = left + 1
               chosen(left) = row
               outcomes(row) = outcome(unknown, steps(i), unknown, 0, partials(0, 0, infinity), &
                                       unknown, unknown, 0)
            end if
         end associate
      end do
   end subroutine deliver_beta

   pure function rounded(x)
      type(base), intent(in) :: x
      real(dp) :: rounded(lanes)
      type(pair) :: near
      near = approximate(x)
      rounded = near%re
   end function rounded
end module pyhyp_beta_delivery_VARIANT
