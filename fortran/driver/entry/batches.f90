!> Takes points a batch at a time through their first routes. What that leaves is gathered,
!> classified, and sent up the ladder of precision.
module pyhyp_batches
   use pyhyp_kinds, only: dp, i8
   use pyhyp_status, only: status_deferred, status_invalid, trusted
   use pyhyp_request, only: isa_avx2, isa_baseline, request
   use pyhyp_route, only: route, task
   use pyhyp_batch, only: batch, capacity, column_a, column_b, column_c, column_z, short
   use pyhyp_answer, only: answer, no_value
   use pyhyp_classify, only: classify, is_valid
   use pyhyp_rungs, only: should_yield, work_count
   use pyhyp_table_store, only: table_store
   use pyhyp_first_pass, only: load_point, solve_batch
   use pyhyp_ladder, only: climb
   implicit none (type, external)
   private
   public :: run_point, run_batches

   ! So many points climb together. This bounds the memory of a call.
   integer, parameter :: most_waiting = 1024

   !> The points that the first pass has left.
   type :: remainder
      integer :: count = 0
      type(task), allocatable :: tasks(:)
      type(answer), allocatable :: answers(:)
      integer(i8), allocatable :: place(:)  !! in the caller's arrays
   end type remainder

contains

   pure subroutine run_point(job, a, b, c, z, f, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(batch) :: points
      type(table_store) :: store
      type(work_count) :: work
      type(task) :: tasks(1)
      type(answer) :: answers(1)
      integer :: deferred

      answers = no_value(status_invalid)
      if (is_valid(job)) then
         call load_point([a, b, c, z], points)
         call solve_batch(job, 1.0_dp, points, store, work, deferred)
         if (deferred > 0) then
            call take_row(job, points, 1, tasks(1), answers(1))
            call climb(within_stack(job, 1_i8), tasks, answers, work)
         else
            answers = answer(cmplx(points%f_re(1), points%f_im(1), dp), points%error(1), 0, &
                             points%status(1), 0)
         end if
      end if
      f = answers(1)%value
      error = answers(1)%error
      status = answers(1)%status
   end subroutine run_point

   !> Either the five complex arrays are present, or the five real ones.
   pure subroutine run_batches(job, sizes, total, a, b, c, z, f, real_a, real_b, real_c, x, &
                               real_f, error, status, rung, power)
      type(request), intent(in) :: job
      integer(i8), intent(in) :: sizes(column_a:column_z), total
      complex(dp), intent(in), optional :: a(sizes(1)), b(sizes(2)), c(sizes(3)), z(sizes(4))
      real(dp), intent(in), optional :: real_a(sizes(1)), real_b(sizes(2)), real_c(sizes(3))
      real(dp), intent(in), optional :: x(sizes(4))
      complex(dp), intent(out), optional :: f(total)
      real(dp), intent(out), optional :: real_f(total), error(total), power(total)
      integer, intent(out), optional :: status(total), rung(total)
      type(batch), target :: on_stack(merge(1, 0, total <= short))
      type(batch), allocatable, target :: on_heap
      type(batch), pointer :: points
      type(table_store) :: store
      type(remainder) :: rest
      type(work_count) :: work
      integer(i8) :: first, last, place
      integer :: deferred, i
      logical :: valid

      if (total <= short) then
         points => on_stack(1)
      else
         allocate (on_heap)
         points => on_heap
      end if
      valid = is_valid(job) .and. all(sizes == 1 .or. sizes == total)
      points%fixed = all(sizes(column_a:column_c) == 1)
      points%detailed = present(error) .or. present(rung) .or. present(power)
      last = 0
      do while (valid .and. last < total .and. .not. should_yield(job, work))
         first = last + 1
         points%count = int(min(total - last, int(capacity, i8)))
         last = last + points%count
         points%is_real = present(x)
         if (present(x)) then
            call load_real(real_a, first, column_a, points)
            call load_real(real_b, first, column_b, points)
            call load_real(real_c, first, column_c, points)
            call load_real(x, first, column_z, points)
         else
            call load_complex(a, first, column_a, points)
            call load_complex(b, first, column_b, points)
            call load_complex(c, first, column_c, points)
            call load_complex(z, first, column_z, points)
         end if
         call solve_batch(job, real(total - first + 1, dp)/points%count, points, store, work, &
                          deferred)
         associate (n => points%count)
            if (present(x)) real_f(first:last) = points%f_re(:n)
            if (present(z)) f(first:last) = cmplx(points%f_re(:n), points%f_im(:n), dp)
            if (present(error)) error(first:last) = points%error(:n)
            if (present(status)) status(first:last) = points%status(:n)
            if (present(rung)) rung(first:last) = points%rung(:n)
            if (present(power)) power(first:last) = points%power(:n)
         end associate

         if (deferred > 0) call set_aside(job, points, first, total, rest)
         if (rest%count == 0) cycle
         if (rest%count < most_waiting .and. last < total .and. .not. should_yield(job, work)) cycle
         call climb(within_stack(job, total), rest%tasks(:rest%count), rest%answers(:rest%count), &
                    work)
         do i = 1, rest%count
            call enter(rest%answers(i), rest%place(i), f, real_f, error, status, rung, power)
         end do
         rest%count = 0
      end do
      do place = last + 1, total
         call enter(no_value(merge(status_deferred, status_invalid, valid)), place, f, real_f, &
                    error, status, rung, power)
      end do
   end subroutine run_batches

   !> A search runs many routes for one point, but beside a batch on the stack not in AVX-512.
   pure type(request) function within_stack(job, total)
      type(request), intent(in) :: job
      integer(i8), intent(in) :: total
      within_stack = job
      if (total <= short .and. job%isa /= isa_baseline) within_stack%isa = isa_avx2
   end function within_stack

   pure subroutine load_real(x, first, column, points)
      real(dp), intent(in), contiguous :: x(:)
      integer(i8), intent(in) :: first
      integer, intent(in) :: column
      type(batch), intent(inout) :: points

      if (size(x, kind=i8) > 1) then
         points%re(:points%count, column) = x(first:first + points%count - 1)
      else
         points%re(:rows_of(points, column), column) = x(1)
      end if
   end subroutine load_real

   pure subroutine load_complex(z, first, column, points)
      complex(dp), intent(in), contiguous :: z(:)
      integer(i8), intent(in) :: first
      integer, intent(in) :: column
      type(batch), intent(inout) :: points
      integer :: i

      if (size(z, kind=i8) > 1) then
         do i = 1, points%count
            points%re(i, column) = z(first + i - 1)%re
            points%im(i, column) = z(first + i - 1)%im
         end do
      else
         points%re(:rows_of(points, column), column) = z(1)%re
         points%im(:rows_of(points, column), column) = z(1)%im
      end if
   end subroutine load_complex

   pure integer function rows_of(points, column)
      type(batch), intent(in) :: points
      integer, intent(in) :: column
      rows_of = merge(1, points%count, points%fixed .and. column /= column_z)
   end function rows_of

   !> Adds the deferred rows to the remainder. The first row is the caller's point `first`.
   pure subroutine set_aside(job, points, first, total, rest)
      type(request), intent(in) :: job
      type(batch), intent(in) :: points
      integer(i8), intent(in) :: first, total
      type(remainder), intent(inout) :: rest
      integer :: room, row

      if (.not. allocated(rest%tasks)) then
         room = int(min(total - first + 1, int(most_waiting + capacity, i8)))
         allocate (rest%tasks(room), rest%answers(room), rest%place(room))
      end if
      do row = 1, points%count
         if (points%status(row) /= status_deferred) cycle
         rest%count = rest%count + 1
         rest%place(rest%count) = first + row - 1
         call take_row(job, points, row, rest%tasks(rest%count), rest%answers(rest%count))
      end do
   end subroutine set_aside

   pure subroutine take_row(job, points, row, this, result)
      type(request), intent(in) :: job
      type(batch), intent(in) :: points
      integer, intent(in) :: row
      type(task), intent(out) :: this
      type(answer), intent(out) :: result
      complex(dp) :: x(column_a:column_z)
      integer :: column, i

      do column = column_a, column_z
         i = min(row, rows_of(points, column))
         x(column) = points%re(i, column)
         if (.not. points%is_real) x(column)%im = points%im(i, column)
      end do
      call classify(job, x(column_a), x(column_b), x(column_c), x(column_z), &
                    route(points%code(row), points%rate(row)), this, result)
      this%length = points%length(row)
      if (result%status == status_deferred) result%rung = points%rung(row)
   end subroutine take_row

   pure subroutine enter(result, place, f, real_f, error, status, rung, power)
      type(answer), intent(in) :: result
      integer(i8), intent(in) :: place
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)
      complex(dp) :: value

      value = result%value
      if (.not. present(status)) value = trusted(value, result%status)
      if (present(f)) f(place) = value
      if (present(real_f)) real_f(place) = value%re
      if (present(error)) error(place) = result%error
      if (present(status)) status(place) = result%status
      if (present(rung)) rung(place) = result%rung
      if (present(power)) power(place) = result%power
   end subroutine enter
end module pyhyp_batches
