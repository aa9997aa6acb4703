!> Rounds dual numbers to outcomes. A value and its partials can be too far apart to share a power
!> of two, so each gets its own.
module pyhyp_report_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_request, only: request
   use pyhyp_formula, only: formula
   use pyhyp_outcome, only: estimate, outcome
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_base_bound_VARIANT, only: as_double, bound, choose, exponent_of, limited_range, &
                                       nothing, rescale, underflow_floor, operator(+), &
                                       operator(*), operator(<=)
   use pyhyp_base_number_VARIANT, only: approximate, magnitude, rescale
   use pyhyp_number_VARIANT, only: num
   use pyhyp_parts_VARIANT, only: part_of, parts
   use pyhyp_scaled_VARIANT, only: scaled
   implicit none (type, external)
   private
   public :: report

   ! A product rounds its partials three times where it rounds its value once.
   real(dp), parameter :: more_roundings = 1.5_dp
   ! A magnitude is up to 2.4% above the modulus, and the value may be off by 0.1%.
   real(dp), parameter :: slack = 1/1.026_dp, value_known = 2.0_dp**(-10)

contains

   !> See arithmetic/report.f90.
   pure subroutine report(job, source, f, code, rows, outcomes)
      type(request), intent(in) :: job
      type(formula), intent(in) :: source
      type(scaled), intent(in) :: f
      integer(i8), intent(in) :: code(lanes)
      integer, intent(in), contiguous :: rows(:)
      type(outcome), intent(inout) :: outcomes(:)
      type(num) :: part
      type(pair) :: near(0:parts)
      type(bound) :: sizes(0:parts), in_value, in_partials, least, largest, upper, lower
      real(dp), dimension(lanes) :: shift, check, value_error, value_ratio, error, yardstick, ratio
      real(dp) :: power(lanes, 0:parts)
      integer :: i, k

      in_value = f%mantissa%error%value + underflow_floor
      in_partials = f%mantissa%error%partials*more_roundings + underflow_floor
      check = 0
      do k = parts, 0, -1
         part = part_of(f%mantissa%value, k)
         sizes(k) = magnitude(part%value)
         shift = exponent_of(sizes(k) + merge(in_value, nothing, k == 0))
         near(k) = approximate(rescale(part%value, -shift))
         power(:, k) = f%power + shift
         check = check + abs(near(k)%re) + abs(near(k)%im)
      end do
      value_error = as_double(rescale(in_value, -shift))
      value_ratio = relative(value_error, as_double(rescale(sizes(0), -shift)))

      least = sizes(1 + trailz(job%partials))
      largest = least
      do k = 2, parts
         if (.not. btest(job%partials, k - 1)) cycle
         least = lesser(least, sizes(k))
         largest = greater(largest, sizes(k))
      end do
      upper = greater(least, lesser(sizes(0) + in_value, largest))
      lower = choose(in_value <= sizes(0)*value_known, sizes(0), nothing)
      lower = greater(least, lesser(lower, largest))
      shift = exponent_of(upper + in_partials)
      yardstick = as_double(rescale(upper, -shift))
      ! If nothing is known of the value or of one partial, nothing is known of the others.
      error = merge(as_double(rescale(in_partials, -shift)), infinity, &
                    check + value_error < infinity)
      ratio = relative(error, as_double(rescale(lower, -shift)))

      do i = 1, size(rows)
         associate (this => outcomes(rows(i)))
            this%value = estimate(cmplx(near(0)%re(i), near(0)%im(i), dp), value_error(i), &
                                  power(i, 0), value_ratio(i))
            do k = 1, parts
               this%slope%mantissa(k) = cmplx(near(k)%re(i), near(k)%im(i), dp)
               this%slope%power(k) = power(i, k)
            end do
            this%yardstick = estimate(yardstick(i), error(i), f%power(i) + shift(i), ratio(i))
         end associate
      end do
   end subroutine report

   pure type(bound) function lesser(x, y)
      type(bound), intent(in) :: x, y
      lesser = choose(x <= y, x, y)
   end function lesser

   pure type(bound) function greater(x, y)
      type(bound), intent(in) :: x, y
      greater = choose(x <= y, y, x)
   end function greater

   !> Only limbs, which cannot underflow, have exact zeros.
   elemental real(dp) function relative(error, size)
      real(dp), intent(in) :: error, size
      relative = merge(error/(slack*size - error), infinity, error < slack*size .and. size < 4)
      if (.not. limited_range .and. error + size <= 0) relative = 0
   end function relative
end module pyhyp_report_VARIANT
