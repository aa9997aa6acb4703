!> One block of any function, for the extension's C and, with explicit shapes, for f2py.
module pyhyp_python_solve
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_f_pointer, c_int, c_loc, &
      c_ptr
   use pyhyp_calls, only: gradient_parts_at, gradient_table, parts_at
   use pyhyp_column, only: column
   use pyhyp_evaluate, only: evaluate, evaluate_point, evaluate_real
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: call_request, request_of
   use pyhyp_processor, only: processor_isa
   use pyhyp_python_derivatives, only: differentiate
   use pyhyp_python_scipy, only: scipy_complex, scipy_point, scipy_real
   use pyhyp_request, only: request
   use pyhyp_residual, only: residual
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok, status_too_large
   implicit none (type, external)
   private
   public :: solve, solve_parts, solve_block, residual_block, best_isa

   ! These flags, the limit and the type are described in extension.h.
   integer, parameter :: as_scipy = 2**24, gradient = 2**25, derivatives = 2**26, whole = 2**27
   integer, parameter :: most_inputs = 7

   type, bind(c) :: task
      real(c_double) :: rtol
      integer(c_int) :: function, flags, inputs, outputs, order, method, isa, top_rung
   end type task

contains

   !> Described in extension.h.
   integer(c_int) function solve(what, inputs, n, outputs, error, status, rung) result(unsettled) &
      bind(c, name="pyhyp_python_solve_block")
      type(task), intent(in) :: what
      type(column), intent(in) :: inputs(what%inputs)
      integer(c_int), intent(in), value :: n
      type(c_ptr), intent(in) :: outputs(what%outputs)
      real(c_double), intent(out), optional :: error(n)
      integer(c_int), intent(out) :: status(n)
      integer(c_int), intent(out), optional :: rung(n)
      type(call_request) :: job

      job = request_of(what%function, iand(what%flags, as_scipy - 1), what%rtol)
      job%method = what%method
      job%isa = what%isa
      if (what%top_rung > 0) job%top_rung = what%top_rung
      job%interruptible = n > 1 .and. .not. has(what%flags, whole)
      if (has(what%flags, gradient + derivatives)) then
         call with_partials(job%request, what, inputs, outputs, error, status, rung)
      else if (n == 1 .and. .not. present(rung)) then
         call one_value(job%request, has(what%flags, as_scipy), inputs, outputs(1), error, status)
      else
         call values(job%request, has(what%flags, as_scipy), inputs(:what%inputs - 1), &
                     inputs(what%inputs), outputs(1), error, status, rung)
      end if
      unsettled = 0
      if (iany(status) /= status_ok) unsettled = count(status == status_deferred .or. &
         status == status_inaccurate .or. status == status_too_large)
   end function solve

   subroutine one_value(job, like_scipy, inputs, output, error, status)
      type(request), intent(inout) :: job
      logical, intent(in) :: like_scipy
      type(column), intent(in) :: inputs(:)
      type(c_ptr), intent(in) :: output
      real(dp), intent(out), optional :: error(1)
      integer, intent(out) :: status(1)
      complex(dp) :: x(most_inputs), f
      real(dp), pointer, contiguous :: parts(:)
      real(dp) :: estimate
      integer :: m, k

      m = size(inputs)
      do k = 1, m
         call c_f_pointer(inputs(k)%data, parts, [2])
         x(k) = parts(1)
         if (inputs(k)%is_complex /= 0) x(k)%im = parts(2)
      end do
      if (like_scipy) then
         call scipy_point(job, x(:3), x(4), f, status(1))
      else
         call evaluate_point(job, x(:m - 1), x(m), f, estimate, status(1))
         if (present(error)) error = estimate
      end if
      call c_f_pointer(output, parts, [2])
      parts(1) = f%re
      if (.not. job%real_only) parts(2) = f%im
   end subroutine one_value

   subroutine values(job, like_scipy, parameters, last, output, error, status, rung)
      type(request), intent(inout) :: job
      logical, intent(in) :: like_scipy
      type(column), intent(in) :: parameters(:), last
      type(c_ptr), intent(in) :: output
      real(dp), intent(out), contiguous, optional :: error(:)
      integer, intent(out), contiguous :: status(:)
      integer, intent(out), contiguous, optional :: rung(:)
      real(dp), pointer, contiguous :: x(:), real_f(:)
      complex(dp), pointer, contiguous :: z(:), f(:)
      complex(dp), allocatable, target :: widened(:)

      call c_f_pointer(last%data, x, [last%size])
      call c_f_pointer(last%data, z, [last%size])
      if (job%real_only) then
         call c_f_pointer(output, real_f, shape(status))
         if (like_scipy) call scipy_real(job, parameters, x, real_f, status)
         if (.not. like_scipy) call evaluate_real(job, parameters, x, real_f, error, status, rung)
      else
         call c_f_pointer(output, f, shape(status))
         if (last%is_complex == 0) then
            widened = x
            z => widened
         end if
         if (like_scipy) call scipy_complex(job, parameters, z, f, status)
         if (.not. like_scipy) call evaluate(job, parameters, z, f, error, status, rung)
      end if
   end subroutine values

   subroutine with_partials(job, what, inputs, outputs, error, status, rung)
      type(request), intent(in) :: job
      type(task), intent(in) :: what
      type(column), intent(in) :: inputs(:)
      type(c_ptr), intent(in) :: outputs(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), contiguous :: status(:)
      integer, intent(out), contiguous, optional :: rung(:)
      complex(dp), allocatable :: results(:, :)
      real(dp), allocatable :: errors(:)
      real(dp), pointer, contiguous :: real_f(:)
      complex(dp), pointer, contiguous :: f(:)
      integer :: k

      allocate (results(size(status), size(outputs)), errors(size(status)))
      if (has(what%flags, derivatives)) then
         call differentiate(job, what%order, inputs, results, status)
      else
         call gradient_table(job, inputs, results, errors, status, rung)
         if (present(error)) error = errors
      end if
      do k = 1, size(outputs)
         call c_f_pointer(outputs(k), real_f, shape(status))
         call c_f_pointer(outputs(k), f, shape(status))
         if (job%real_only) real_f = real(results(:, k))
         if (.not. job%real_only) f = results(:, k)
      end do
   end subroutine with_partials

   !> Described in extension.h.
   integer(c_int) function solve_parts(function, flags, rtol, m, inputs, parts) result(status) &
      bind(c, name="pyhyp_python_solve_parts")
      integer(c_int), intent(in), value :: function, flags, m
      real(c_double), intent(in), value :: rtol
      complex(c_double_complex), intent(in) :: inputs(m)
      real(c_double), intent(out) :: parts(2*m + 3)
      type(call_request) :: job

      job = request_of(function, iand(flags, as_scipy - 1), rtol)
      if (has(flags, gradient)) call gradient_parts_at(job, inputs, parts, status)
      if (.not. has(flags, gradient)) call parts_at(job, inputs, parts, status)
   end function solve_parts

   !> `solve` for Python. `integers` are those of a task. Vectors are passed as their doubles, and
   !> those that the task does not use are not touched. `details` is 1 to set the error, and 2 to
   !> set the rung too.
   subroutine solve_block(rtol, integers, sizes, is_complex, x1, x2, x3, x4, x5, x6, x7, f1, f2, &
                          f3, f4, f5, details, error, status, rung, unsettled, n)
      real(dp), intent(in) :: rtol
      integer, intent(in) :: integers(8), sizes(most_inputs), is_complex(most_inputs), details, n
      real(dp), intent(in), target :: x1(*), x2(*), x3(*), x4(*), x5(*), x6(*), x7(*)
      real(dp), intent(inout), target :: f1(*), f2(*), f3(*), f4(*), f5(*), error(*)
      integer, intent(inout), target :: status(n), rung(*)
      integer, intent(out) :: unsettled
      type(c_ptr) :: x(most_inputs)
      real(dp), pointer, contiguous :: errors(:)
      integer, pointer, contiguous :: rungs(:)
      integer :: k

      nullify (errors, rungs)
      if (details > 0) errors => error(:n)
      if (details > 1) rungs => rung(:n)
      x = [c_loc(x1), c_loc(x2), c_loc(x3), c_loc(x4), c_loc(x5), c_loc(x6), c_loc(x7)]
      associate (i => integers)
         unsettled = solve(task(rtol, i(1), i(2), i(3), i(4), i(5), i(6), i(7), i(8)), &
                           [(column(x(k), sizes(k), is_complex(k)), k=1, most_inputs)], n, &
                           [c_loc(f1), c_loc(f2), c_loc(f3), c_loc(f4), c_loc(f5)], errors, &
                           status, rungs)
      end associate
   end subroutine solve_block

   pure logical function has(flags, flag)
      integer, intent(in) :: flags, flag
      has = iand(flags, flag) /= 0
   end function has

   pure subroutine residual_block(a, b, c, z, f, t, status, na, nb, nc, nz, nf, n)
      integer, intent(in) :: na, nb, nc, nz, nf, n
      complex(dp), intent(in) :: a(na), b(nb), c(nc), z(nz), f(nf)
      real(dp), intent(out) :: t(n)
      integer, intent(out) :: status(n)
      logical, allocatable :: deferred(:)

      allocate (deferred(n))
      call residual(a, b, c, z, f, t, deferred)
      status = merge(status_deferred, status_ok, deferred)
   end subroutine residual_block

   pure subroutine best_isa(isa)
      integer, intent(out) :: isa

      isa = processor_isa()
   end subroutine best_isa
end module pyhyp_python_solve
