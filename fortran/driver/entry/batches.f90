!> Takes points of one formula a batch at a time through their first routes. What that leaves is
!> gathered, classified, and sent up the ladder of precision.
module pyhyp_batches
   use pyhyp_kinds, only: dp, i8
   use pyhyp_status, only: status_deferred, trusted
   use pyhyp_request, only: request
   use pyhyp_formula, only: formula
   use pyhyp_outcome, only: partials
   use pyhyp_route, only: route, task
   use pyhyp_column, only: column, load_column
   use pyhyp_batch, only: batch, capacity, column_x
   use pyhyp_answer, only: answer, answer_of_form, no_value
   use pyhyp_forms, only: choose_form, describe
   use pyhyp_first_routes, only: load_point, read_row
   use pyhyp_classify, only: classify
   use pyhyp_rungs, only: should_yield, work_count
   use pyhyp_table_store, only: table_store
   use pyhyp_first_pass, only: solve_batch
   use pyhyp_whole_degree, only: may_be_polynomial, solve_polynomials
   use pyhyp_ladder, only: climb
   use pyhyp_large_stack, only: c_funloc, on_large_stack
   implicit none (type, external)
   private
   public :: run_point, run_polynomials, run_batches, enter

   !> The points that the first pass has left.
   type :: remainder
      integer :: count = 0
      type(task), allocatable :: tasks(:)
      type(answer), allocatable :: answers(:)
      integer(i8), allocatable :: place(:)  !! in the caller's arrays
   end type remainder

contains

   pure subroutine run_point(job, p, z, f, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(batch) :: points
      type(table_store) :: store
      type(work_count) :: work
      type(task) :: tasks(1)
      type(answer) :: answers(1)
      integer :: form, deferred

      deferred = 1
      if (may_be_polynomial(job, p(1))) then
         points%formula%parameters = size(p)
         call load_point(p, z, points)
         call solve_polynomials(job, points, work, deferred)
      end if
      form = 0
      if (deferred > 0) form = choose_form(job, p, z)
      if (form > 0) then
         call describe(job, form, points%formula)
         call load_point(p, z, points)
         call solve_batch(job, 1.0_dp, points, store, work, deferred)
      end if
      if (deferred == 0) then
         f = cmplx(points%f_re(1), points%f_im(1), dp)
         error = points%error(1)
         status = points%status(1)
         return
      else if (form > 0) then
         call take_row(job, points, 1, tasks(1), answers(1))
         call on_large_stack(c_funloc(climb), job, tasks, answers, work)
      else
         answers = answer_of_form(job, form)
      end if
      f = answers(1)%value
      error = answers(1)%error
      status = answers(1)%status
   end subroutine run_point

   !> Points `from` to `to`. Either z and f are present, or x and real_f.
   pure subroutine run_batches(job, source, parameters, from, to, work, z, f, x, real_f, error, &
                               status, rung, power, slopes)
      type(request), intent(in) :: job
      type(formula), intent(in) :: source
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: from, to
      type(work_count), intent(inout) :: work
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)
      type(partials), intent(inout), optional :: slopes(*)
      type(batch) :: points
      type(table_store) :: store
      type(remainder) :: rest
      integer(i8) :: first, last, place
      integer :: deferred, i

      if (job%partials /= 0) allocate (points%slope(capacity))
      points%formula = source
      points%fixed = all(parameters%size == 1)
      points%is_real = present(x)
      points%detailed = present(error) .or. present(rung) .or. present(power)
      last = from - 1
      do while (last < to .and. .not. should_yield(job, work))
         first = last + 1
         points%count = int(min(to - last, int(capacity, i8)))
         last = last + points%count
         call load_batch(parameters, first, z, x, points)
         call solve_batch(job, real(to - first + 1, dp)/points%count, points, store, work, deferred)
         call store_rows(points, 1, points%count, first - 1, f, real_f, error, status, rung, power)
         if (present(slopes)) slopes(first:last) = points%slope(:points%count)

         if (deferred > 0) call set_aside(job, points, first, to, rest)
         if (rest%count == 0) cycle
         if (last < to .and. .not. should_yield(job, work)) then
            if (rest%count < most_waiting(job)) cycle
         end if
         call climb(job, rest%tasks(:rest%count), rest%answers(:rest%count), work)
         do i = 1, rest%count
            call enter(rest%answers(i), rest%place(i), f, real_f, error, status, rung, power, &
                       slopes)
         end do
         rest%count = 0
      end do
      do place = last + 1, to
         call enter(no_value(status_deferred), place, f, real_f, error, status, rung, power, slopes)
      end do
   end subroutine run_batches

   !> Answers what whole_degree.f90 can of points `from` to `to`. The others are left(:count).
   pure subroutine run_polynomials(job, parameters, from, to, work, left, count, z, f, x, real_f, &
                                   error, status, rung, power)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: from, to
      type(work_count), intent(inout) :: work
      integer(i8), intent(out) :: left(:)
      integer, intent(out) :: count
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)
      type(batch), allocatable :: points
      integer(i8) :: before
      integer :: deferred, done, row

      allocate (points)
      points%fixed = all(parameters%size == 1)
      points%is_real = present(x)
      points%detailed = present(error) .or. present(rung) .or. present(power)
      count = 0
      do before = from - 1, to - 1, capacity
         points%count = int(min(to - before, int(capacity, i8)))
         if (should_yield(job, work)) then
            deferred = points%count
            points%status = status_deferred
         else
            call load_batch(parameters, before + 1, z, x, points)
            call solve_polynomials(job, points, work, deferred)
         end if
         ! An output may be an input too, so the rows that are left must not be written.
         done = 0
         do row = 1, merge(points%count, 0, deferred > 0)
            if (points%status(row) /= status_deferred) cycle
            call store_rows(points, done + 1, row - 1, before, f, real_f, error, status, rung, &
                            power)
            done = row
            count = count + 1
            left(count) = before + row
         end do
         call store_rows(points, done + 1, points%count, before, f, real_f, error, status, rung, &
                         power)
      end do
   end subroutine run_polynomials

   !> Rows i to j go to the caller's points, of which so many come before the batch.
   pure subroutine store_rows(points, i, j, before, f, real_f, error, status, rung, power)
      type(batch), intent(in) :: points
      integer, intent(in) :: i, j
      integer(i8), intent(in) :: before
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)

      if (j < i) return
      associate (first => before + i, last => before + j)
         if (present(real_f)) real_f(first:last) = points%f_re(i:j)
         if (present(f)) f(first:last) = cmplx(points%f_re(i:j), points%f_im(i:j), dp)
         if (present(error)) error(first:last) = points%error(i:j)
         if (present(status)) status(first:last) = points%status(i:j)
         if (present(rung)) rung(first:last) = points%rung(i:j)
         if (present(power)) power(first:last) = points%power(i:j)
      end associate
   end subroutine store_rows

   pure subroutine load_batch(parameters, first, z, x, points)
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: first
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      type(batch), intent(inout) :: points
      integer :: rows, i

      rows = merge(1, points%count, points%fixed)
      associate (n => points%count, re => points%re, im => points%im)
         do i = 1, size(parameters)
            if (present(x)) call load_column(parameters(i), first, rows, re(:, i))
            if (present(z)) call load_column(parameters(i), first, rows, re(:, i), im(:, i))
         end do
         if (present(x)) then
            if (size(x, kind=i8) > 1) re(:n, column_x) = x(first:first + n - 1)
            if (size(x, kind=i8) == 1) re(:n, column_x) = x(1)
         else if (size(z, kind=i8) > 1) then
            do i = 1, n
               re(i, column_x) = z(first + i - 1)%re
               im(i, column_x) = z(first + i - 1)%im
            end do
         else
            re(:n, column_x) = z(1)%re
            im(:n, column_x) = z(1)%im
         end if
      end associate
   end subroutine load_batch

   !> Adds the deferred rows to the remainder. The first row is the caller's point `first`.
   pure subroutine set_aside(job, points, first, last, rest)
      type(request), intent(in) :: job
      type(batch), intent(in) :: points
      integer(i8), intent(in) :: first, last
      type(remainder), intent(inout) :: rest
      integer :: room, row

      if (.not. allocated(rest%tasks)) then
         room = int(min(last - first + 1, int(most_waiting(job) + capacity, i8)))
         allocate (rest%tasks(room), rest%answers(room), rest%place(room))
      end if
      do row = 1, points%count
         if (points%status(row) /= status_deferred) cycle
         rest%count = rest%count + 1
         rest%place(rest%count) = first + row - 1
         call take_row(job, points, row, rest%tasks(rest%count), rest%answers(rest%count))
      end do
   end subroutine set_aside

   !> So many points climb together. This bounds the memory of a call. A tenth of all gradients
   !> climb, and they gain from being sorted among more.
   pure integer function most_waiting(job)
      type(request), intent(in) :: job
      most_waiting = merge(1024, 4096, job%partials == 0)
   end function most_waiting

   pure subroutine take_row(job, points, row, this, result)
      type(request), intent(in) :: job
      type(batch), intent(in) :: points
      integer, intent(in) :: row
      type(task), intent(out) :: this
      type(answer), intent(out) :: result
      integer :: t

      this%formula = points%formula
      call read_row(points, row, this%p, this%x)
      do t = 1, this%formula%terms
         this%way(t) = route(points%code(row, t), points%rate(row, t))
      end do
      this%length = points%length(row)
      call classify(job, this, result)
      if (result%status == status_deferred) result%rung = points%rung(row)
   end subroutine take_row

   !> Puts an answer in the caller's arrays.
   pure subroutine enter(result, place, f, real_f, error, status, rung, power, slopes)
      type(answer), intent(in) :: result
      integer(i8), intent(in) :: place
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)
      type(partials), intent(inout), optional :: slopes(*)
      complex(dp) :: value

      value = result%value
      if (.not. present(status)) value = trusted(value, result%status)
      if (present(f)) f(place) = value
      if (present(real_f)) real_f(place) = value%re
      if (present(error)) error(place) = result%error
      if (present(status)) status(place) = result%status
      if (present(rung)) rung(place) = result%rung
      if (present(power)) power(place) = result%power
      if (present(slopes)) slopes(place) = result%slope
   end subroutine enter
end module pyhyp_batches
