!> F, F' and F'' for real z from one set of tables, and their common scale.
module pyhyp_derivative_tables
   use pyhyp_kinds, only: dp, ln2, ln2_low
   use pyhyp_status, only: status_deferred, status_ok
   use pyhyp_request, only: request, rung_double, rung_double_double
   use pyhyp_formula, only: most_parameters
   use pyhyp_method, only: method_one, method_series
   use pyhyp_outcome, only: outcome, vanishing_power
   use pyhyp_route, only: real_steps, real_valued, route, task
   use pyhyp_batch, only: batch, capacity, column_x
   use pyhyp_instance, only: instance
   use pyhyp_table, only: table
   use pyhyp_lanes_driver, only: binary_exponent, nearest_integer, power_of_two
   use pyhyp_answer, only: answer, tolerance
   use pyhyp_function_hyp_2f1, only: complement
   use pyhyp_forms, only: choose_form, describe
   use pyhyp_classify, only: classify
   use pyhyp_dispatch, only: instance_for
   use pyhyp_ladder, only: is_ordinary
   use pyhyp_table_store, only: least_share, make_table
   implicit none (type, external)
   private
   public :: from_tables, weigh, share_scale

   !> The value is part(order) 2^power(order).
   type, public :: derivative_set
      complex(dp) :: part(0:2)
      real(dp) :: power(0:2)
      real(dp) :: error
      integer :: status = status_deferred
   end type derivative_set

contains

   !> Works on chosen(:left), and leaves there the points that it cannot answer.
   pure subroutine from_tables(job, p, z, chosen, left, found)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(most_parameters)  !! of the refined function, with the order 0
      complex(dp), intent(in), contiguous :: z(:)
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(inout) :: left
      type(derivative_set), intent(inout), contiguous :: found(:)
      type(request) :: forced
      type(task) :: model
      type(route) :: way
      type(answer) :: decided
      type(table) :: made
      type(instance) :: kernel
      type(batch), allocatable :: points
      type(outcome), allocatable :: outcomes(:, :)
      real(dp) :: pace
      integer :: form, rows(capacity), rung, total, start, unused, i, j

      if (left < least_share) return
      model%p = p
      model%x = 0.5_dp
      form = choose_form(job, p, model%x)
      if (form <= 0) return
      call describe(job, form, model%formula)
      forced = job
      forced%method = merge(method_one, method_series, iand(job%options, complement) /= 0)
      model%way = route(forced%method, 0)
      call classify(forced, model, decided)
      if (decided%status /= status_deferred) return
      if (.not. is_ordinary(model)) return
      way = model%way(1)
      ! Each derivative is at most about this much larger than the one before.
      pace = 1 + abs(p(1)) + abs(p(2)) + abs(p(1)*p(2)/p(3))
      allocate (points, outcomes(0:2, min(left, capacity)))
      points%fixed = .true.
      points%is_real = .true.
      points%formula = model%formula
      points%code(1, 1) = way%code + merge(real_steps + real_valued, 0, model%real_steps)

      do rung = rung_double, rung_double_double
         if (left < least_share) return
         way%rate = max(maxval(real(z(chosen(:left))))*(1 + 1.0e-6_dp), 0.05_dp)
         call make_table(job, rung, model%formula, p, way, 2, made)
         if (.not. made%usable) return
         total = left
         left = 0
         kernel = instance_for(job, rung, model%real_steps, capacity)
         do start = 0, total - 1, capacity
            points%count = min(capacity, total - start)
            do j = 1, points%count
               rows(j) = j
               points%re(j, column_x) = z(chosen(start + j))%re
            end do
            call kernel%run_table(job, made, -1.0_dp, points, rows(:points%count), unused, outcomes)
            do j = 1, points%count
               i = chosen(start + j)
               call judge(job, outcomes(:, j), pace, found(i))
               if (found(i)%status == status_ok) then
                  if (iand(job%options, complement) == 0) call weigh(job, z(i)%re, found(i))
               else
                  left = left + 1
                  chosen(left) = i
               end if
            end do
         end do
      end do
   end subroutine from_tables

   pure subroutine judge(job, outcomes, pace, found)
      type(request), intent(in) :: job
      type(outcome), intent(in) :: outcomes(0:2)
      real(dp), intent(in) :: pace
      type(derivative_set), intent(out) :: found
      real(dp), dimension(0:2) :: share, sizes, errors
      real(dp) :: envelope

      found%part = outcomes%value%mantissa
      found%power = outcomes%value%power
      share = power_of_two(found%power - maxval(found%power))
      sizes = max(abs(found%part%re), abs(found%part%im))*share
      envelope = max(sizes(0), sizes(1)/pace, sizes(2)/pace**2)
      errors = outcomes%value%error*share/max(sizes, envelope) + epsilon(pace)
      found%error = maxval(errors)
      if (all(errors <= tolerance(job))) found%status = status_ok
   end subroutine judge

   !> Multiplies the derivatives by their powers of 1-x.
   pure subroutine weigh(job, given, found)
      type(request), intent(in) :: job
      real(dp), intent(in) :: given
      type(derivative_set), intent(inout) :: found
      real(dp) :: factor, shift
      integer :: order

      factor = merge(given, 1 - given, iand(job%options, complement) /= 0)
      shift = binary_exponent(factor)
      factor = factor*power_of_two(-shift)
      do order = 1, 2
         found%part(order) = times(found%part(order), merge(factor, factor**2, order == 1))
         found%power(order) = found%power(order) + order*shift
      end do
   end subroutine weigh

   pure subroutine share_scale(found, f, log_scale)
      type(derivative_set), intent(in) :: found
      complex(dp), intent(out) :: f(0:)
      real(dp), intent(out) :: log_scale
      ! A short head of log 2, whose multiples are exact.
      real(dp), parameter :: head = anint(ln2*2.0_dp**20)/2.0_dp**20, rest = (ln2 - head) + ln2_low
      real(dp) :: sizes(0:2), top, shift(0:2), half(0:2)

      sizes = abs(found%part%re) + abs(found%part%im)
      top = maxval(merge(found%power + binary_exponent(sizes), vanishing_power, sizes > 0))
      if (abs(top) < 300 .or. abs(top) > 1.0e14_dp) top = 0
      log_scale = top*ln2
      shift = merge(found%power - top, 0.0_dp, sizes > 0)
      ! In two halves, as one power of two may be out of range. The first also undoes a rounding.
      half = nearest_integer(shift/2)
      f(0:2) = times(found%part, power_of_two(half)*(1 + ((top*head - log_scale) + top*rest)))
      f(0:2) = times(f(0:2), power_of_two(shift - half))
   end subroutine share_scale

   elemental complex(dp) function times(x, factor)
      complex(dp), intent(in) :: x
      real(dp), intent(in) :: factor
      times = cmplx(x%re*factor, x%im*factor, dp)
   end function times
end module pyhyp_derivative_tables
