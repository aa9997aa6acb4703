!> Gauss's series (DLMF 15.2.1).
module pyhyp_gauss_series_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: every, flag, some, when, operator(.and.), operator(.not.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, limited_range, nothing, rescale, &
                                  underflow_floor, operator(+), operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: has_partials, magnitude, num, one, rescale, operator(+), &
                                   operator(*)
   use pyhyp_ball_VARIANT, only: ball, exact, plain_bound
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_summation_VARIANT, only: euler_remainder, is_recorded, makes_tables, product_limit, &
                                      record, stride, summation
   use pyhyp_term_ratio_VARIANT, only: divisor, divisor_at, term_ratio
   use pyhyp_partial_sum_VARIANT, only: add_term, checkpoint, compensated, degree, end_lanes, &
                                        error_of_product, finish_sum, in_stride, join_stride, &
                                        kept_steps, line, partial_sum, start_sum, stride_sum, &
                                        tail_factor
   implicit none (type, external)
   private
   public :: gauss_series

contains

   !> F(a, b; c; x), or its terms to x^last.
   pure subroutine gauss_series(a, b, c, at, result, last)
      type(ball), intent(in) :: a, b, c
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: result
      real(dp), intent(in), optional :: last(lanes)
      type(partial_sum) :: this
      type(stride_sum) :: run
      type(line) :: in_top
      type(divisor) :: below
      type(num) :: ratio(stride), term, ratios(0:merge(0, kept_steps, has_partials))
      type(num), allocatable :: dual_ratios(:)  !! too many for a small stack
      type(bound) :: over(stride), growth, size, error, added, all_added(0:kept_steps)
      type(bound) :: least, factor, tail
      real(dp) :: ends(lanes), shift(lanes), limit(lanes), n, m, scale, bounded_from
      type(flag) :: slow(lanes)
      logical :: has_errors, is_due, scaled_down
      integer :: i, k

      if (has_partials) allocate (dual_ratios(0:kept_steps))
      ends = min(degree(a), degree(b))
      if (present(last)) ends = min(ends, last)
      call start_sum(a%size + b%size + c%size, 1, ends, at, this, run)
      has_errors = .not. every(a%error + b%error + c%error <= nothing)
      if (has_errors) in_top = error_of_product(a, b, this%radius)
      least = choose(this%radius <= plain_bound(1.0_dp), this%radius, plain_bound(1.0_dp))
      term = one
      size = plain_bound(1.0_dp)
      error = nothing
      factor = nothing
      slow = when(.false.)
      scale = 1
      bounded_from = 0
      n = 0
      k = 0
      do while (some(this%live))
         do
            ! The ratios do not wait for each other, so one lane can vectorise this loop.
            do i = 1, stride
               m = n + in_stride(i)
               below = divisor_at(c%value, m, this%last)
               ratio(i) = term_ratio(a%value + m, b%value + m, at%x%value, below)
               over(i) = below%size
            end do
            do i = 1, stride
               term = term*ratio(i)
               growth = magnitude(ratio(i))
               if (makes_tables) growth = growth*this%stretch
               added = growth*this%drift
               if (has_errors) then
                  added = added + (in_top%base + in_top%slope*n + growth*c%error*(n + 1))*over(i) &
                          *1.06_dp
               end if
               added = added*size
               error = growth*error + (added + underflow_floor)
               if (compensated) then
                  if (has_partials) dual_ratios(k) = ratio(i)
                  if (.not. has_partials) ratios(k) = ratio(i)
                  all_added(k) = added
                  k = min(k + 1, kept_steps)
               end if
               n = n + 1
               if (makes_tables) scale = scale*this%stretch
               call record(at, int(n), term)
               call add_term(n, term, error, scale, run, size)
            end do
            call join_stride(n, size*least, at, this, run, is_due)
            if (is_due) exit
         end do

         if (checkpoint(n) > bounded_from .and. some(when(n < this%last))) then
            bounded_from = checkpoint(n)
            limit = as_double(this%radius)
            if (.not. limited_range) limit = max(limit, tiny(n))
            limit = limit*product_limit(a, b, c, exact(one), bounded_from)
            factor = tail_factor(limit, c, bounded_from)
            slow = .not. when(limit < 0.9_dp)
         end if
         tail = size*factor
         if (some(slow .and. this%live) .and. .not. (is_recorded(at) .or. present(last))) then
            tail = size*choose(slow, euler_remainder(a, b, c, at%x, n, factor), factor)
         end if
         call end_lanes(n, size*least, tail, at, this, run, scaled_down, shift)
         if (.not. scaled_down) cycle
         term = rescale(term, shift)
         size = rescale(size, shift)
         error = rescale(error, shift)
      end do
      if (has_partials) call finish_sum(n, c, this, run, at, result, all_added, dual_ratios)
      if (.not. has_partials) call finish_sum(n, c, this, run, at, result, all_added, ratios)
   end subroutine gauss_series
end module pyhyp_gauss_series_VARIANT
