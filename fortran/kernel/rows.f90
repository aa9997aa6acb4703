!> Moves points from the rows of a batch into lanes, and their values back.
module pyhyp_rows_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: request
   use pyhyp_outcome, only: last_rounding, outcome
   use pyhyp_route, only: real_valued
   use pyhyp_batch, only: batch, column_z
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, flag, holds, includes, pick, when, operator(.and.)
   use pyhyp_bound_VARIANT, only: as_double
   use pyhyp_number_VARIANT, only: approximate, is_complex, rescale
   use pyhyp_scaled_VARIANT, only: estimates, in_lane, least_modulus, scaled, to_estimates
   use pyhyp_family_VARIANT, only: take_logarithm
   implicit none (type, external)
   private
   public :: next_rows, gather, codes_of, deliver, report

   !> The row in each lane. Lanes past the count repeat the last.
   type, public :: rows
      integer :: index(lanes), count
      logical :: adjacent  !! they follow each other in the batch
   end type rows

contains

   pure type(rows) function next_rows(chosen, start) result(these)
      integer, intent(in), contiguous :: chosen(:)
      integer, intent(in) :: start
      integer :: i
      integer, parameter :: offsets(lanes) = [(i, i=0, lanes - 1)]

      these%adjacent = .false.
      these%count = min(lanes, size(chosen) - start)
      if (these%count == lanes) then
         these%index = chosen(start + 1:start + lanes)
         these%adjacent = iany(these%index - these%index(1) - offsets) == 0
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
      logical :: has_im

      has_im = is_complex .and. .not. points%is_real
      x%im = 0
      if (points%fixed .and. column /= column_z) then
         x%re = points%re(1, column)
         if (has_im) x%im = points%im(1, column)
      else if (these%adjacent) then
         associate (first => these%index(1))
            x%re = points%re(first:first + lanes - 1, column)
            if (has_im) x%im = points%im(first:first + lanes - 1, column)
         end associate
      else
         x%re = points%re(these%index, column)
         if (has_im) x%im = points%im(these%index, column)
      end if
   end function gather

   pure subroutine scatter(x, these, column)
      real(dp), intent(in) :: x(lanes)
      type(rows), intent(in) :: these
      real(dp), intent(inout) :: column(*)
      integer :: i

      if (these%adjacent) then
         column(these%index(1):these%index(1) + lanes - 1) = x
      else
         do i = 1, lanes
            column(these%index(i)) = x(i)
         end do
      end if
   end subroutine scatter

   pure function codes_of(points, these) result(code)
      type(batch), intent(in) :: points
      type(rows), intent(in) :: these
      integer(i8) :: code(lanes)
      if (points%fixed) then
         code = points%code(these%index(1))
      else
         code = points%code(these%index)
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
      type(outcome) :: found(lanes)
      type(pair) :: near
      type(flag) :: good(lanes)
      real(dp), dimension(lanes) :: least, error
      integer :: i

      good = when(.false.)
      if (allowed > 0) then
         least = least_modulus(f%mantissa)
         error = as_double(f%mantissa%error)
         good = when(error < allowed*least) .and. when(least > 1.0e-100_dp) &
                .and. when(least < 1.0e100_dp) .and. when(abs(f%power) < 600)
         near = approximate(rescale(f%mantissa%value, f%power))
         if (is_complex) near%im = pick(includes(code, real_valued), 0.0_dp, near%im)
         call scatter(near%re, these, points%f_re)
         if (is_complex) call scatter(near%im, these, points%f_im)
         if (points%detailed) then
            error = error/least + last_rounding
            call scatter(error, these, points%error)
         end if
         if (every(good)) return
      end if
      call report(job, f, terms, code, found)
      do i = 1, these%count
         if (holds(good(i))) cycle
         left = left + 1
         chosen(left) = these%index(i)
         outcomes(these%index(i)) = found(i)
      end do
   end subroutine deliver

   pure subroutine report(job, f, terms, code, found)
      type(request), intent(in) :: job
      type(scaled), intent(in) :: f
      real(dp), intent(in) :: terms(lanes)
      integer(i8), intent(in) :: code(lanes)
      type(outcome), intent(out) :: found(lanes)
      type(estimates) :: each
      real(dp) :: half_turns(lanes)
      logical :: is_real(lanes)
      integer :: i

      each = to_estimates(f)
      do i = 1, lanes
         found(i)%value = in_lane(each, i)
         found(i)%terms = terms(i)
      end do
      if (.not. job%logarithm) return
      is_real = holds(includes(code, real_valued))
      call take_logarithm(f, is_real, each, half_turns)
      do i = 1, lanes
         found(i)%logarithm = in_lane(each, i)
         found(i)%half_turns = half_turns(i)
      end do
   end subroutine report
end module pyhyp_rows_VARIANT
