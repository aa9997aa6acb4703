!> Puts whole gradients of the incomplete beta function, or of its logarithm, in the batch.
!>
!> The partials are first taken of logarithms, where an error common to a number and its partials
!> cancels. All else is done without dual numbers, and each partial gets an error of its own.
module pyhyp_beta_delivery_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: request
   use pyhyp_outcome, only: estimate, last_rounding, outcome, partials
   use pyhyp_batch, only: batch
   use pyhyp_beta_options, only: regularized, upper
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, pair, power_of_two
   use pyhyp_flag_VARIANT, only: some
   use pyhyp_base_bound_VARIANT, only: as_double, bound, to_bound, operator(+), operator(*)
   use pyhyp_base_number_VARIANT, only: approximate, inverse, num, one, rounding, zero, &
                                        operator(+), operator(*)
   use pyhyp_base_ball_VARIANT, only: ball, choose, exact, inexact, operator(+), operator(-), &
                                      operator(*)
   use pyhyp_base_scaled_VARIANT, only: choose, normalized, scaled, unscaled, operator(-), &
                                        operator(*), operator(/)
   use pyhyp_base_beta_tails_VARIANT, only: beta_tail, expanded, factored, quotient, rest_of, wanted
   use pyhyp_ball_VARIANT, only: dual_ball => ball
   use pyhyp_rows_VARIANT, only: rows
   use pyhyp_beta_point_VARIANT, only: beta_point, unit_of
   use pyhyp_beta_tails_VARIANT, only: dual_factored => factored, dual_tail => beta_tail
   implicit none (type, external)
   private
   public :: deliver_beta

   ! The roundings in the logarithmic derivative of a product, as a multiple of its factors'.
   real(dp), parameter :: product_roundings = 6

contains

   !> The derivative in x goes in the place of a third partial. A row that misses `rtol` is added to
   !> chosen(:left), with an outcome that says nothing.
   pure subroutine deliver_beta(job, rtol, norm, found, at, steps, these, points, chosen, left, &
                                outcomes)
      type(request), intent(in) :: job
      real(dp), intent(in) :: rtol, steps(lanes)
      type(dual_factored), intent(in) :: norm
      type(dual_tail), intent(in) :: found
      type(beta_point), intent(in) :: at
      type(rows), intent(in) :: these
      type(batch), intent(inout) :: points
      integer, intent(inout) :: chosen(*), left
      type(outcome), intent(inout) :: outcomes(*)
      type(estimate), parameter :: unknown = estimate(0, infinity, 0, infinity)
      type(scaled) :: y(0:3)
      real(dp), dimension(lanes, 0:3) :: x, power
      real(dp) :: error(lanes)
      integer :: i, k

      call find_gradient(job, norm, found, at, y)
      do k = 1, 2
         y(k)%power = y(k)%power - binary_exponent(unit_of( &
                                   points%re(merge(1, these%index, points%fixed), k)))
      end do
      call judge(job, y, x, power, error)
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
               outcomes(row)%value = unknown
               outcomes(row)%logarithm = unknown
               outcomes(row)%yardstick = unknown
               outcomes(row)%slope = partials(0, 0, infinity)
               outcomes(row)%half_turns = 0
               outcomes(row)%terms = steps(i)
            end if
         end associate
      end do
   end subroutine deliver_beta

   !> The value, its partials for each unit of a and b, and its derivative in x.
   pure subroutine find_gradient(job, dual_norm, found, at, y)
      type(request), intent(in) :: job
      type(dual_factored), intent(in) :: dual_norm
      type(dual_tail), intent(in) :: found
      type(beta_point), intent(in) :: at
      type(scaled), intent(out) :: y(0:3)
      type(beta_tail) :: plain
      type(factored) :: norm, tail, density
      type(scaled) :: small, rest, weight, divisor
      type(ball) :: slopes(2), of_norm(2)
      integer :: k

      plain = beta_tail(value_of(found%scale), ball_of(found%sum), found%other, &
                        value_of(found%front), found%scale_is_front)
      if (iand(job%options, regularized) == 0) norm = value_of(dual_norm)
      y(0) = wanted(job, norm, plain)

      ! The slopes of the logarithm of what is wanted are `weight` times those of the tail's.
      tail = factored(normalized(plain%scale%mantissa*plain%sum), plain%scale%exponent)
      weight = scaled(exact(one), 0.0_dp)
      rest = weight
      if (some(found%other)) then
         small = expanded(tail)
         rest = rest_of(small)
         weight = choose(found%other, -small/rest, weight)
      end if
      call logarithmic_slopes(found%scale, slopes, found%sum)
      if (iand(job%options, regularized) == 0) call logarithmic_slopes(dual_norm, of_norm)
      do k = 1, 2
         y(k) = weight*slopes(k)
         if (iand(job%options, regularized) == 0) y(k) = scaled(unscaled(y(k)) - of_norm(k), 0.0_dp)
         if (.not. job%logarithm) y(k) = y(k)*y(0)
      end do

      density = plain%front
      density%mantissa = density%mantissa*scaled_of(at%p)
      divisor = scaled_of(at%u)*scaled_of(at%v)
      if (job%logarithm) then
         tail%exponent = density%exponent - tail%exponent
         if (found%scale_is_front) tail%exponent = exact(zero)
         density%exponent = choose(found%other, density%exponent, tail%exponent)
         divisor = divisor*choose(found%other, rest, tail%mantissa)
      else if (iand(job%options, regularized) == 0) then
         density = quotient(density, norm)
      end if
      density%mantissa = normalized(density%mantissa)/divisor
      y(3) = expanded(density)
      if (iand(job%options, upper) /= 0) y(3) = -y(3)
   end subroutine find_gradient

   !> Of x times any sum. The size of the mantissa has the slopes of its factors, uncancelled.
   pure subroutine logarithmic_slopes(x, slopes, sum)
      type(dual_factored), intent(in) :: x
      type(ball), intent(out) :: slopes(2)
      type(dual_ball), intent(in), optional :: sum
      type(num) :: over
      type(bound) :: error, per_size

      associate (m => x%mantissa%mantissa, e => x%exponent)
         over = inverse(m%value%value)
         error = e%error%partials + rounding(m%size%partials) &
                 *to_bound(product_roundings/as_double(m%size%value))
         slopes(1) = inexact(e%value%da, error) + exact(m%value%da*over)
         slopes(2) = inexact(e%value%db, error) + exact(m%value%db*over)
      end associate
      if (.not. present(sum)) return
      over = inverse(sum%value%value)
      per_size = to_bound(1/as_double(sum%size%value))
      error = (sum%error%partials + sum%size%partials*per_size*sum%error%value)*per_size
      slopes(1) = slopes(1) + inexact(sum%value%da*over, error)
      slopes(2) = slopes(2) + inexact(sum%value%db*over, error)
   end subroutine logarithmic_slopes

   !> y = x 2^power. See type(outcome) for what each partial is judged against.
   pure subroutine judge(job, y, x, power, error)
      type(request), intent(in) :: job
      type(scaled), intent(in) :: y(0:3)
      real(dp), dimension(lanes, 0:3), intent(out) :: x, power
      real(dp), intent(out) :: error(lanes)
      real(dp), parameter :: vanished = -1080  ! as a power of two
      type(scaled) :: each
      type(pair) :: near
      real(dp), dimension(lanes) :: size, floor, relative
      real(dp) :: doubt(lanes, 0:3)
      integer :: k

      do k = 0, 3
         each = normalized(y(k))
         near = approximate(each%mantissa%value)
         x(:, k) = near%re
         power(:, k) = each%power
         doubt(:, k) = as_double(each%mantissa%error)
      end do
      error = 0
      do k = 0, 3
         size = abs(x(:, k))
         if (k == 1 .or. k == 2) then
            floor = abs(x(:, 0))*power_of_two(power(:, 0) - power(:, k))
            if (job%logarithm) floor = power_of_two(-power(:, k))
            floor = min(floor, abs(x(:, 3 - k))*power_of_two(power(:, 3 - k) - power(:, k)))
            size = max(size, floor)
         end if
         relative = merge(1.002_dp*doubt(:, k)/size, infinity, doubt(:, k) + 0*x(:, k) < size)
         relative = merge(0.0_dp, relative, power(:, k) < vanished .and. relative < 1)
         error = max(error, relative + last_rounding)
      end do
   end subroutine judge

   pure type(ball) function ball_of(x)
      type(dual_ball), intent(in) :: x
      ball_of = ball(x%value%value, x%size%value, x%error%value)
   end function ball_of

   pure type(scaled) function scaled_of(x)
      type(dual_ball), intent(in) :: x
      scaled_of = normalized(scaled(ball_of(x), 0.0_dp))
   end function scaled_of

   pure type(factored) function value_of(x)
      type(dual_factored), intent(in) :: x
      value_of = factored(scaled(ball_of(x%mantissa%mantissa), x%mantissa%power), &
                          ball_of(x%exponent))
   end function value_of
end module pyhyp_beta_delivery_VARIANT
