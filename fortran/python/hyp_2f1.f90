!> The routines of 2F1 with the explicit shapes that f2py can wrap, and their entry for C.
!>
!> Work on arrays is interruptible, so that Python sees an interrupt and can share hard points
!> among its threads. `details` is 1 to set the error, and 2 to set the rung too. `unsettled` counts
!> the points to call again with, or to warn of.
module pyhyp_python_hyp_2f1
   use, intrinsic :: iso_c_binding, only: c_double, c_f_pointer, c_int, c_ptr
   use pyhyp_column, only: column, column_of
   use pyhyp_evaluate, only: evaluate, evaluate_point, evaluate_real
   use pyhyp_functions, only: function_hyp_2f1
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, parameters_of, request_from
   use pyhyp_processor, only: processor_isa
   use pyhyp_python_scipy, only: scipy_complex, scipy_point, scipy_real
   use pyhyp_request, only: isa_best, method_automatic, request
   use pyhyp_residual, only: residual
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok, status_too_large
   implicit none (type, external)
   private
   public :: complex_block, real_block, residual_block, best_isa, solve
   public :: block_request, count_unsettled

   ! Of the flags. All but the last are those of the C interface.
   integer, parameter :: real_bit = 4, scipy_bit = 5

contains

   pure subroutine complex_block(flags, order, rtol, method, isa, top_rung, details, a, b, c, z, &
                                 f, error, status, rung, unsettled, na, nb, nc, nz, n, ne, nr)
      integer, intent(in) :: flags, order, method, isa, top_rung, details, na, nb, nc, nz, n, ne, nr
      real(dp), intent(in) :: rtol
      complex(dp), intent(in), target :: a(na), b(nb), c(nc), z(nz)
      complex(dp), intent(out) :: f(n)
      real(dp), intent(inout) :: error(ne)
      integer, intent(inout) :: status(n), rung(nr)
      integer, intent(out) :: unsettled
      type(request) :: job
      type(column) :: p(4)
      real(dp), target :: degree

      job = block_request(flags, order, rtol, method, isa, top_rung)
      degree = order
      p = [column_of(a), column_of(b), column_of(c), column_of(degree)]
      if (btest(flags, scipy_bit)) then
         call scipy_complex(job, p(:3), z, f, status)
      else if (details == 0) then
         call evaluate(job, p(:parameters_of(job)), z, f, status=status)
      else if (details == 1) then
         call evaluate(job, p(:parameters_of(job)), z, f, error, status)
      else
         call evaluate(job, p(:parameters_of(job)), z, f, error, status, rung)
      end if
      unsettled = count_unsettled(status)
   end subroutine complex_block

   pure subroutine real_block(flags, order, rtol, method, isa, top_rung, details, a, b, c, z, f, &
                              error, status, rung, unsettled, na, nb, nc, nz, n, ne, nr)
      integer, intent(in) :: flags, order, method, isa, top_rung, details, na, nb, nc, nz, n, ne, nr
      real(dp), intent(in) :: rtol
      real(dp), intent(in), target :: a(na), b(nb), c(nc), z(nz)
      real(dp), intent(out) :: f(n)
      real(dp), intent(inout) :: error(ne)
      integer, intent(inout) :: status(n), rung(nr)
      integer, intent(out) :: unsettled
      type(request) :: job
      type(column) :: p(4)
      real(dp), target :: degree

      job = block_request(flags, order, rtol, method, isa, top_rung)
      degree = order
      p = [column_of(a), column_of(b), column_of(c), column_of(degree)]
      if (btest(flags, scipy_bit)) then
         call scipy_real(job, p(:3), z, f, status)
      else if (details == 0) then
         call evaluate_real(job, p(:parameters_of(job)), z, f, status=status)
      else if (details == 1) then
         call evaluate_real(job, p(:parameters_of(job)), z, f, error, status)
      else
         call evaluate_real(job, p(:parameters_of(job)), z, f, error, status, rung)
      end if
      unsettled = count_unsettled(status)
   end subroutine real_block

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

   !> Described in extension.h.
   integer(c_int) function solve(options, sizes, inputs, n, f, error, status) result(unsettled) &
      bind(c, name="pyhyp_python_solve")
      type(c_options), intent(in) :: options
      integer(c_int), intent(in) :: sizes(4)
      type(c_ptr), intent(in) :: inputs(4)
      integer(c_int), intent(in), value :: n
      type(c_ptr), intent(in), value :: f
      real(c_double), intent(inout), optional, target :: error(n)
      integer(c_int), intent(inout) :: status(n)
      real(dp), target :: no_error(1)
      real(dp), pointer, contiguous :: errors(:), ra(:), rb(:), rc(:), rz(:), rf(:)
      complex(dp), pointer, contiguous :: ca(:), cb(:), cc(:), cz(:), cf(:)
      integer :: no_rung(1)

      errors => no_error
      if (present(error)) errors => error
      if (n == 1) then
         call solve_point(options, inputs, f, errors(1), status(1))
         unsettled = merge(1, 0, is_unsettled(status(1)))
      else if (btest(options%flags, real_bit)) then
         call c_f_pointer(inputs(1), ra, sizes(1:1))
         call c_f_pointer(inputs(2), rb, sizes(2:2))
         call c_f_pointer(inputs(3), rc, sizes(3:3))
         call c_f_pointer(inputs(4), rz, sizes(4:4))
         call c_f_pointer(f, rf, [n])
         call real_block(options%flags, options%order, options%rtol, method_automatic, isa_best, &
                         huge(1), merge(1, 0, present(error)), ra, rb, rc, rz, rf, errors, status, &
                         no_rung, unsettled, size(ra), size(rb), size(rc), size(rz), n, &
                         size(errors), 1)
      else
         call c_f_pointer(inputs(1), ca, sizes(1:1))
         call c_f_pointer(inputs(2), cb, sizes(2:2))
         call c_f_pointer(inputs(3), cc, sizes(3:3))
         call c_f_pointer(inputs(4), cz, sizes(4:4))
         call c_f_pointer(f, cf, [n])
         call complex_block(options%flags, options%order, options%rtol, method_automatic, &
                            isa_best, huge(1), merge(1, 0, present(error)), ca, cb, cc, cz, cf, &
                            errors, status, no_rung, unsettled, size(ca), size(cb), size(cc), &
                            size(cz), n, size(errors), 1)
      end if
   end function solve

   subroutine solve_point(options, inputs, output, error, status)
      type(c_options), intent(in) :: options
      type(c_ptr), intent(in) :: inputs(4), output
      real(dp), intent(inout) :: error
      integer, intent(out) :: status
      type(request) :: job
      real(dp), pointer :: parts(:)
      complex(dp) :: x(4), p(4), f
      integer :: i

      job = request_from(function_hyp_2f1, c_options(options%rtol, &
                         ibclr(options%flags, scipy_bit), options%order), 0)
      do i = 1, 4
         call c_f_pointer(inputs(i), parts, [merge(1, 2, job%real_only)])
         x(i) = cmplx(parts(1), merge(0.0_dp, parts(size(parts)), job%real_only), dp)
      end do
      if (btest(options%flags, scipy_bit)) then
         call scipy_point(job, x(:3), x(4), f, status)
      else
         p = [x(:3), cmplx(options%order, kind=dp)]
         call evaluate_point(job, p(:parameters_of(job)), x(4), f, error, status)
      end if
      call c_f_pointer(output, parts, [merge(1, 2, job%real_only)])
      parts(size(parts)) = f%im
      parts(1) = f%re
   end subroutine solve_point

   pure type(request) function block_request(flags, order, rtol, method, isa, top_rung) result(job)
      integer, intent(in) :: flags, order, method, isa, top_rung
      real(dp), intent(in) :: rtol

      job = request_from(function_hyp_2f1, c_options(rtol, ibclr(flags, scipy_bit), order), 0)
      job%method = method
      job%isa = isa
      job%top_rung = top_rung
      job%interruptible = .true.
   end function block_request

   pure integer function count_unsettled(status)
      integer, intent(in), contiguous :: status(:)

      count_unsettled = 0
      if (iany(status) /= status_ok) count_unsettled = count(is_unsettled(status))
   end function count_unsettled

   elemental logical function is_unsettled(status)
      integer, intent(in) :: status
      is_unsettled = any(status == [status_deferred, status_inaccurate, status_too_large])
   end function is_unsettled
end module pyhyp_python_hyp_2f1
