!> Answers the points at which a function is a weight times a polynomial, before any formula is
!> chosen: at low degree that choice would cost more than the value. The method is in
!> kernel/functions/polynomials.f90.
module pyhyp_whole_degree
   use pyhyp_kinds, only: dp
   use pyhyp_status, only: status_deferred, status_ok
   use pyhyp_request, only: method_automatic, request, rung_double_double
   use pyhyp_formula, only: family_ferrers, real_always, real_nowhere
   use pyhyp_outcome, only: outcome
   use pyhyp_batch, only: batch, capacity, few
   use pyhyp_instances, only: own_polynomials
   use pyhyp_lanes_driver, only: nearest_integer
   use pyhyp_functions, only: functions
   use pyhyp_rungs, only: batch_terms, work_count
   use pyhyp_sort_driver, only: sort_rows
   use pyhyp_first_pass, only: has_real_inputs, try_own_method
   implicit none (type, external)
   private
   public :: may_be_polynomial, solve_polynomials

contains

   !> Without `degree`, as far as the job decides it.
   pure logical function may_be_polynomial(job, degree)
      type(request), intent(in) :: job
      complex(dp), intent(in), optional :: degree
      may_be_polynomial = functions(job%function)%family > 0 .and. job%method == method_automatic &
                          .and. job%top_rung >= rung_double_double
      if (present(degree)) may_be_polynomial = may_be_polynomial .and. is_degree(degree%re)
   end function may_be_polynomial

   elemental logical function is_degree(n)
      real(dp), intent(in) :: n
      is_degree = abs(abs(nearest_integer(n)) - n) <= 0 .and. n <= batch_terms
   end function is_degree

   !> Of a batch that has its points. Those that it does not answer are left status_deferred.
   pure subroutine solve_polynomials(job, points, work, left)
      type(request), intent(in) :: job
      type(batch), intent(inout) :: points
      type(work_count), intent(inout) :: work
      integer, intent(out) :: left
      type(outcome) :: one_outcome(1)
      type(outcome), allocatable :: outcomes(:)
      integer :: rows(capacity), count

      associate (f => points%formula, n => points%count)
         f%form = functions(job%function)%family
         f%parameters = functions(job%function)%parameters
         f%own_method = own_polynomials
         f%principal = .false.
         f%reality = merge(real_always, real_nowhere, has_real_inputs(points))
         points%status(:n) = status_ok
         if (.not. points%is_real) points%f_im(:n) = 0
         if (points%detailed) points%power(:n) = 0
         call find_rows(points, rows, count)
         left = n - count
         if (count == 0 .or. (job%real_only .and. f%reality /= real_always)) then
            left = n
            points%status(:n) = status_deferred
            return
         else if (n == 1) then
            call try_own_method(job, points, rows, count, one_outcome, work)
         else
            allocate (outcomes(n))
            call try_own_method(job, points, rows, count, outcomes, work)
         end if
         points%status(rows(:count)) = status_deferred
         left = left + count
      end associate
   end subroutine solve_polynomials

   !> The rows of whole degree, from the fewest steps to the most. The others are deferred.
   pure subroutine find_rows(points, rows, count)
      type(batch), intent(inout) :: points
      integer, intent(out) :: rows(capacity), count
      real(dp) :: order, steps(capacity)
      integer :: i
      logical :: has_order, serves

      has_order = points%formula%form >= family_ferrers
      count = 0
      do i = 1, merge(1, points%count, points%fixed)
         order = merge(abs(points%re(i, 2)), 0.0_dp, has_order)
         serves = is_degree(points%re(i, 1)) .and. is_degree(order) .and. order <= points%re(i, 1)
         if (.not. points%is_real) then
            serves = serves .and. all(abs(points%im(i, 1:merge(2, 1, has_order))) <= 0)
         end if
         if (serves) then
            count = count + 1
            rows(count) = i
            steps(count) = points%re(i, 1) - order
         else
            points%status(i) = status_deferred
         end if
      end do
      if (points%fixed) then
         count = count*points%count
         do i = 1, count
            rows(i) = i
         end do
      else if (count > few) then
         call sort_rows(1 + int(min(steps(:count)/2, 3*sqrt(steps(:count)))), rows(:count))
      end if
   end subroutine find_rows
end module pyhyp_whole_degree
