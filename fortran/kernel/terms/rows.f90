!> Moves points from the rows of a batch into lanes, and their values back.
module pyhyp_rows_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: request
   use pyhyp_outcome, only: last_rounding, outcome
   use pyhyp_route, only: real_valued
   use pyhyp_batch, only: batch, column_x
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, flag, holds, includes, pick, when, operator(.and.)
   use pyhyp_bound_VARIANT, only: as_double
   use pyhyp_number_VARIANT, only: approximate, has_partials, is_complex, rescale
   use pyhyp_scaled_VARIANT, only: least_modulus, scaled
   use pyhyp_report_VARIANT, only: report
   implicit none (type, external)
   private
   public :: next_rows, gather, codes_of, deliver

   !> The row in each lane. Lanes past the count repeat the last.
   type, public :: rows
      integer :: index(lanes), count
   end type rows

contains

   pure type(rows) function next_rows(chosen, start) result(these)
      integer, intent(in), contiguous :: chosen(:)
      integer, intent(in) :: start
      integer :: i

      these%count = min(lanes, size(chosen) - start)
      if (these%count == lanes) then
         these%index = chosen(start + 1:start + lanes)
      else
         do i = 1, lanes
            these%index(i) = chosen(start + min(i, these%count))
         end do
      end if
   end function next_rows

   pure type(pair) function gather(points, column, these) result(x)
      type(batch), intent(in) :: points
      integer, intent(in) :: column
      type(rows), intent(in) :: these

      x%im = 0
      if (points%fixed .and. column /= column_x) then
         x%re = points%re(1, column)
         if (is_complex .and. .not. points%is_real) x%im = points%im(1, column)
      else
         x%re = points%re(these%index, column)
         if (is_complex .and. .not. points%is_real) x%im = points%im(these%index, column)
      end if
   end function gather

   !> The routes to term t.
   pure function codes_of(points, t, these) result(code)
      type(batch), intent(in) :: points
      integer, intent(in) :: t
      type(rows), intent(in) :: these
      integer(i8) :: code(lanes)
      if (points%fixed) then
         code = points%code(these%index(1), t)
      else
         code = points%code(these%index, t)
      end if
   end function codes_of

   !> A value far inside the range of a double, and within `allowed`, goes straight to the batch.
   !> Any other gets an outcome, and its row is added to chosen(:left).
   pure subroutine deliver(job, allowed, f, terms, code, these, points, chosen, left, outcomes)
      type(request), intent(in) :: job
      real(dp), intent(in) :: allowed
      type(scaled), intent(in) :: f
      real(dp), intent(in) :: terms(lanes)
      integer(i8), intent(in) :: code(lanes)
      type(rows), intent(in) :: these
      type(batch), intent(inout) :: points
      integer, intent(inout) :: chosen(*), left
      type(outcome), intent(inout) :: outcomes(*)
      type(pair) :: near
      type(flag) :: good(lanes)
      real(dp), dimension(lanes) :: least, error
      integer :: i

      good = when(.false.)
      if (allowed > 0 .and. .not. has_partials) then
         least = least_modulus(f%mantissa)
         error = as_double(f%mantissa%error)
         good = when(error < allowed*least) .and. when(least > 1.0e-100_dp) &
                .and. when(least < 1.0e100_dp) .and. when(abs(f%power) < 600)
         near = approximate(rescale(f%mantissa%value, f%power))
         if (is_complex) near%im = pick(includes(code, real_valued), 0.0_dp, near%im)
         do i = 1, lanes
            points%f_re(these%index(i)) = near%re(i)
            if (is_complex) points%f_im(these%index(i)) = near%im(i)
         end do
         if (points%detailed) then
            error = error/least + last_rounding
            do i = 1, lanes
               points%error(these%index(i)) = error(i)
            end do
         end if
         if (every(good)) return
      end if
      call report(job, points%formula, f, code, these%index(:these%count), outcomes(:points%count))
      do i = 1, these%count
         if (holds(good(i))) cycle
         left = left + 1
         chosen(left) = these%index(i)
         outcomes(these%index(i))%terms = terms(i)
      end do
   end subroutine deliver
end module pyhyp_rows_VARIANT
