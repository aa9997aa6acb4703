!> The series in w, where z = 4w/(1+w)^2 maps the unit disc onto the cut plane.
module pyhyp_conformal_series_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_route, only: endless
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: every, some, when
   use pyhyp_bound_VARIANT, only: as_double, bound, limited_range, nothing, rescale, &
                                  underflow_floor, operator(+), operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: has_partials, magnitude, multiply_add, num, one, rescale, &
                                   zero, operator(+), operator(*)
   use pyhyp_ball_VARIANT, only: ball, exact, plain_bound, twice, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_summation_VARIANT, only: makes_tables, product_limit, quotient_limit, record, &
                                      stride, summation
   use pyhyp_term_ratio_VARIANT, only: divisor, divisor_at, term_ratio
   use pyhyp_partial_sum_VARIANT, only: add_term, checkpoint, compensated, degree, end_lanes, &
                                        error_of_product, finish_sum, in_stride, join_stride, &
                                        kept_steps, line, partial_sum, start_sum, stride_sum, &
                                        tail_factor
   implicit none (type, external)
   private
   public :: conformal_series

   !> What the adjoint recurrence needs of the first steps.
   type :: kept_terms
      type(num), dimension(0:kept_steps) :: near, far
      type(bound) :: added(0:kept_steps)
   end type kept_terms

contains

   !> (1+x)^(-2a) F(a, b; c; 4x/(1+x)^2). With p = 2a and q = 2a-c its coefficients obey
   !>    (n+1)(n+c) g(n+1) = 2(2b-c)(n+a) g(n) + (n-1+p)(n+q) g(n-1).
   pure subroutine conformal_series(a, b, c, at, result)
      type(ball), intent(in) :: a, b, c
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: result
      ! Each caller that inlines this gets its own copy. The wider instances would then not fit a
      ! small stack, and hardly feel an allocation.
      integer, parameter :: most_stack_bits = 8*12000
      type(kept_terms), allocatable :: on_heap

      if (storage_size(on_heap) > most_stack_bits) then
         allocate (on_heap)
         call sum_terms(a, b, c, at, on_heap, result)
      else
         block
            type(kept_terms) :: on_stack
            call sum_terms(a, b, c, at, on_stack, result)
         end block
      end if
   end subroutine conformal_series

   pure subroutine sum_terms(a, b, c, at, kept, result)
      type(ball), intent(in) :: a, b, c
      type(summation), intent(inout) :: at
      type(kept_terms), intent(out) :: kept
      type(scaled), intent(out) :: result
      type(partial_sum) :: this
      type(stride_sum) :: run
      type(ball) :: p, q, weight
      type(line) :: in_near, in_far
      type(divisor) :: below, ahead(stride)
      type(num) :: weighted_x, square, near(stride), far(stride), term, previous, next
      type(bound) :: near_size, far_size, size, size_before, error, error_before, passed, added
      type(bound) :: over(stride), least, factor
      real(dp) :: shift(lanes), r(lanes), n, m, scale, bounded_from
      logical :: has_errors, is_due, scaled_down
      integer :: i, k

      p = twice(a)
      q = p - c
      weight = twice(twice(b) - c)
      weighted_x = weight%value*at%x%value
      square = at%x%value*at%x%value
      call start_sum(p%size + q%size + c%size, 2, 2*min(degree(a), endless/2), at, this, run)
      has_errors = .not. every(p%error + q%error + weight%error <= nothing)
      least = this%radius*this%radius
      if (has_errors) then
         in_near = line((a%error*(weight%size + weight%error) + weight%error*a%size)*this%radius, &
                        weight%error*this%radius)
         in_far = error_of_product(p, q, least)
         in_far%base = in_far%base + q%error*least
      end if
      term = one
      previous = zero
      size = plain_bound(1.0_dp)
      size_before = nothing
      error = nothing
      error_before = nothing
      factor = nothing
      scale = 1
      bounded_from = 0
      n = 0
      k = 0
      do while (some(this%live))
         do
            ! Dual numbers overlap their divisions only in a loop of their own. The others lose by
            ! that: one lane could not vectorise the next loop.
            do i = 1, merge(stride, 0, has_partials)
               ahead(i) = divisor_at(c%value, n + in_stride(i), this%last)
            end do
            do i = 1, stride
               m = n + in_stride(i)
               if (has_partials) below = ahead(i)
               if (.not. has_partials) below = divisor_at(c%value, m, this%last)
               near(i) = term_ratio(a%value + m, weighted_x, below)
               far(i) = term_ratio(p%value + (m - 1), q%value + m, square, below)
               over(i) = below%size
            end do
            do i = 1, stride
               next = multiply_add(near(i), term, far(i)*previous)
               previous = term
               term = next

               near_size = magnitude(near(i))
               far_size = magnitude(far(i))
               if (makes_tables) near_size = near_size*this%stretch
               if (makes_tables) far_size = far_size*this%stretch**2
               added = far_size*size_before + near_size*size
               if (has_errors) then
                  added = added*this%drift &
                          + ((in_far%base + in_far%slope*n)*size_before + added*c%error*(n + 1) &
                             + (in_near%base + in_near%slope*n)*size)*(over(i)*1.06_dp)
               else
                  added = added*this%drift
               end if
               passed = far_size*error_before + underflow_floor + near_size*error
               size_before = size
               error_before = error
               error = passed + added
               if (compensated) then
                  kept%near(k) = near(i)
                  kept%far(k) = far(i)
                  kept%added(k) = added
                  k = min(k + 1, kept_steps)
               end if
               n = n + 1
               if (makes_tables) scale = scale*this%stretch
               call record(at, int(n), term)
               call add_term(n, term, error, scale, run, size)
            end do
            call join_stride(n, (size + size_before)*least, at, this, run, is_due)
            if (is_due) exit
         end do

         if (checkpoint(n) > bounded_from) then
            ! No later term exceeds this times the larger of the two before it.
            bounded_from = checkpoint(n)
            r = as_double(this%radius)
            if (.not. limited_range) r = max(r, tiny(n))
            factor = tail_factor(r*(as_double(weight%size + weight%error) &
                                    *quotient_limit(a, c, bounded_from) &
                                    + r*product_limit(p + (-1.0_dp), q, c, exact(one), &
                                                      bounded_from)), c, bounded_from)
         end if
         call end_lanes(n, (size + size_before)*least, (size + size_before)*factor, at, this, run, &
                        scaled_down, shift)
         if (.not. scaled_down) cycle
         term = rescale(term, shift)
         previous = rescale(previous, shift)
         size = rescale(size, shift)
         size_before = rescale(size_before, shift)
         error = rescale(error, shift)
         error_before = rescale(error_before, shift)
      end do
      call finish_sum(n, c, this, run, at, result, kept%added, kept%near, kept%far)
   end subroutine sum_terms
end module pyhyp_conformal_series_VARIANT
