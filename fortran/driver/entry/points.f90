!> Divides the points of a call by the formula that serves them, and runs each part.
!>
!> In all of these either z and f are present, or x and real_f. The other outputs are optional.
module pyhyp_points
   use pyhyp_kinds, only: dp, i8
   use pyhyp_status, only: status_ok, trusted
   use pyhyp_request, only: request, rung_double
   use pyhyp_formula, only: by_options, by_parameters, formula, most_parameters, real_form
   use pyhyp_outcome, only: partials
   use pyhyp_column, only: column, column_of, element, load_column
   use pyhyp_functions, only: functions
   use pyhyp_answer, only: answer_of_form
   use pyhyp_forms, only: choose_form, describe
   use pyhyp_rungs, only: work_count
   use pyhyp_sort_driver, only: sort_by_key
   use pyhyp_patches, only: from_patches, suits_patches
   use pyhyp_whole_degree, only: may_be_polynomial
   use pyhyp_batches, only: enter, run_batches, run_polynomials
   implicit none (type, external)
   private
   public :: run_points, run_some

   ! Points that share their patches, or are divided by form together. This bounds the memory.
   integer(i8), parameter :: block_size = 32768

contains

   !> The job is valid, and each input has one element or `total`.
   pure subroutine run_points(job, parameters, total, work, z, f, x, real_f, error, status, rung, &
                              power, slopes)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: total
      type(work_count), intent(inout) :: work
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)
      type(partials), intent(inout), optional :: slopes(*)
      integer(i8), allocatable :: left(:)
      integer(i8) :: before
      integer :: count
      logical :: polynomials

      polynomials = may_be_polynomial(job)
      if (polynomials .and. parameters(1)%size == 1) then
         polynomials = may_be_polynomial(job, element(parameters(1), 1))
      end if
      if (polynomials) then
         allocate (left(min(total, block_size)))
         count = 0
         do before = 0, total - 1, block_size
            call run_polynomials(job, parameters, before + 1, min(before + block_size, total), &
                                 work, left, count, z, f, x, real_f, error, status, rung, power)
            if (count == total) exit
            call run_some(job, parameters, left(:count), work, z, f, x, real_f, error, status, &
                          rung, power)
         end do
         if (count < total) return
      end if
      call run_forms(job, parameters, total, work, z, f, x, real_f, error, status, rung, power, &
                     slopes)
   end subroutine run_points

   !> Each point by the formula that its function picks.
   pure recursive subroutine run_forms(job, parameters, total, work, z, f, x, real_f, error, &
                                       status, rung, power, slopes)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: total
      type(work_count), intent(inout) :: work
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)
      type(partials), intent(inout), optional :: slopes(*)
      type(formula) :: source
      complex(dp) :: p(most_parameters)
      integer, allocatable :: forms(:), order(:)
      integer(i8) :: before
      integer :: ends(0:2*real_form), form, n, i
      logical :: fixed, patched

      if (total == 0) return
      fixed = all(parameters%size == 1)
      p = 0
      if (fixed) p(:size(parameters)) = element(parameters, 1)
      form = 0
      associate (choice => functions(job%function)%choice)
         if (choice == by_options .or. (choice == by_parameters .and. fixed)) then
            form = choose_form(job, p(:size(parameters)), (0.0_dp, 0.0_dp))
         end if
      end associate
      if (form > 0) then
         call describe(job, form, source)
         patched = fixed .and. .not. present(power)
         if (patched) patched = suits_patches(job, source, p, total)
         if (patched .and. present(z)) patched = size(z, kind=i8) > 1 .and. all(abs(aimag(z)) <= 0)
         if (patched .and. present(x)) patched = size(x, kind=i8) > 1
         if (patched) then
            call through_patches(job, source, parameters, p, total, work, z, f, x, real_f, error, &
                                 status, rung)
         else
            call run_batches(job, source, parameters, 1_i8, total, work, z, f, x, real_f, error, &
                             status, rung, power, slopes)
         end if
         return
      end if

      allocate (forms(min(total, block_size)))
      do before = 0, total - 1, block_size
         n = int(min(total - before, block_size))
         call choose_forms(job, parameters, before, z, x, forms(:n))
         if (forms(1) > 0 .and. all(forms(:n) == forms(1))) then
            call describe(job, forms(1), source)
            call run_batches(job, source, parameters, before + 1, before + n, work, z, f, x, &
                             real_f, error, status, rung, power, slopes)
            cycle
         end if
         if (.not. allocated(order)) allocate (order(size(forms)))
         call sort_by_key(max(forms(:n), 0) + 1, order(:n), ends)
         do i = 1, ends(1)
            call enter(answer_of_form(job, forms(order(i))), before + order(i), f, real_f, error, &
                       status, rung, power, slopes)
         end do
         do form = 1, ubound(ends, 1) - 1
            if (ends(form + 1) == ends(form)) cycle
            call describe(job, form, source)
            call run_some(job, parameters, before + order(ends(form) + 1:ends(form + 1)), work, z, &
                          f, x, real_f, error, status, rung, power, slopes, source)
         end do
      end do
   end subroutine run_forms

   !> For the points that follow the first `before`.
   pure subroutine choose_forms(job, parameters, before, z, x, forms)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: before
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      integer, intent(out) :: forms(:)
      integer, parameter :: run = 32
      real(dp), dimension(run, most_parameters) :: re, im
      complex(dp) :: p(most_parameters)
      integer :: start, n, i, k

      do start = 0, size(forms) - 1, run
         n = min(run, size(forms) - start)
         do k = 1, size(parameters)
            call load_column(parameters(k), before + start + 1, n, re(:, k), im(:, k))
         end do
         do i = 1, n
            do k = 1, size(parameters)
               p(k) = cmplx(re(i, k), im(i, k), dp)
            end do
            forms(start + i) = choose_form(job, p(:size(parameters)), &
                                           argument_at(before + start + i, z, x))
         end do
      end do
   end subroutine choose_forms

   pure complex(dp) function argument_at(place, z, x)
      integer(i8), intent(in) :: place
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      if (present(z)) then
         argument_at = z(min(place, size(z, kind=i8)))
      else
         argument_at = x(min(place, size(x, kind=i8)))
      end if
   end function argument_at

   !> Only the points at these places. If they are known to share a formula, it is given.
   pure recursive subroutine run_some(job, parameters, places, work, z, f, x, real_f, error, &
                                      status, rung, power, slopes, source)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: places(:)
      type(work_count), intent(inout) :: work
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)
      type(partials), intent(inout), optional :: slopes(*)
      type(formula), intent(in), optional :: source
      type(column) :: gathered(size(parameters))
      complex(dp), allocatable, target :: copies(:, :)  !! f, z and the parameters
      real(dp), allocatable :: errors(:), powers(:)
      integer, allocatable :: statuses(:), rungs(:)
      type(partials), allocatable :: found(:)
      integer(i8) :: n, i
      integer :: k

      n = size(places)
      if (n == 0) return
      allocate (copies(n, -1:merge(0, size(parameters), all(parameters%size == 1))), statuses(n))
      if (present(error)) allocate (errors(n))
      if (present(rung)) allocate (rungs(n))
      if (present(power)) allocate (powers(n))
      if (present(slopes)) allocate (found(n))
      do i = 1, n
         copies(i, 0) = argument_at(places(i), z, x)
      end do
      gathered = parameters
      do k = 1, size(parameters)
         if (parameters(k)%size == 1) cycle
         copies(:, k) = element(parameters(k), places)
         gathered(k) = column_of(copies(:, k))
      end do
      if (present(source)) then
         call run_batches(job, source, gathered, 1_i8, n, work, copies(:, 0), copies(:, -1), &
                          error=errors, status=statuses, rung=rungs, power=powers, slopes=found)
      else
         call run_forms(job, gathered, n, work, copies(:, 0), copies(:, -1), error=errors, &
                        status=statuses, rung=rungs, power=powers, slopes=found)
      end if
      if (.not. present(status)) copies(:, -1) = trusted(copies(:, -1), statuses)
      if (present(f)) f(places) = copies(:, -1)
      if (present(real_f)) real_f(places) = real(copies(:, -1))
      if (present(error)) error(places) = errors
      if (present(status)) status(places) = statuses
      if (present(rung)) rung(places) = rungs
      if (present(power)) power(places) = powers
      if (present(slopes)) slopes(places) = found
   end subroutine run_some

   !> For a z that is real, and the fixed parameters p.
   pure subroutine through_patches(job, source, parameters, p, total, work, z, f, x, real_f, &
                                   error, status, rung)
      type(request), intent(in) :: job
      type(formula), intent(in) :: source
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in) :: p(most_parameters)
      integer(i8), intent(in) :: total
      type(work_count), intent(inout) :: work
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*)
      integer, intent(inout), optional :: status(*), rung(*)
      real(dp), allocatable :: points(:), values(:), errors(:)
      integer, allocatable :: left(:)
      integer(i8) :: before, last
      integer :: n, count

      n = int(min(total, block_size))
      allocate (left(n))
      if (present(error)) allocate (errors(n))
      if (present(z)) allocate (points(n), values(n))
      do before = 0, total - 1, block_size
         last = min(before + block_size, total)
         n = int(last - before)
         if (present(x)) then
            call from_patches(job, source, p, x(before + 1:last), real_f(before + 1:last), left, &
                              count, errors)
         else
            points(:n) = real(z(before + 1:last))
            call from_patches(job, source, p, points(:n), values(:n), left, count, errors)
            f(before + 1:last) = values(:n)
         end if
         if (present(error)) error(before + 1:last) = errors(:n)
         if (present(status)) status(before + 1:last) = status_ok
         if (present(rung)) rung(before + 1:last) = rung_double
         call run_some(job, parameters, before + left(:count), work, z, f, x, real_f, error, &
                       status, rung, source=source)
      end do
   end subroutine through_patches
end module pyhyp_points
