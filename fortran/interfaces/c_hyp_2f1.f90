!> The 2F1 half of pyhyp.h, where each procedure is described.
module pyhyp_c_hyp_2f1
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_arrays, only: fill_complex, fill_real
   use pyhyp_evaluate, only: evaluate_point
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_residual, only: residual
   implicit none (type, external)
   private
   public :: evaluate_parts, complex_array, real_array, residual_array
   public :: request_from, request_from_flags

   type, bind(c), public :: c_options
      real(c_double) :: rtol
      integer(c_int) :: flags, order
   end type c_options

   integer, parameter :: above_bit = 0, complement_bit = 1, regularized_bit = 2, log_bit = 3
   integer, parameter :: real_bit = 4

contains

   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function evaluate_parts(a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol, &
                                          flags, order, parts) result(status) &
      bind(c, name="pyhyp_2f1_parts")
      real(c_double), intent(in), value :: a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags, order
      real(c_double), intent(out) :: parts(3)
      complex(dp) :: f

      call evaluate_point(request_from_flags(rtol, flags, order), cmplx(a_re, a_im, dp), &
                          cmplx(b_re, b_im, dp), cmplx(c_re, c_im, dp), cmplx(z_re, z_im, dp), &
                          f, parts(3), status)
      parts(1:2) = [f%re, f%im]
   end function evaluate_parts

   pure subroutine complex_array(sets, a, b, c, points, z, options, f, error, status) &
      bind(c, name="pyhyp_2f1_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out) :: f(points)
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call fill_complex(request_from(options), a, b, c, z, f, error, status)
   end subroutine complex_array

   pure subroutine real_array(sets, a, b, c, points, x, options, f, error, status) &
      bind(c, name="pyhyp_2f1_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: a(sets), b(sets), c(sets), x(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out) :: f(points)
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)
      type(request) :: job

      job = request_from(options)
      job%real_only = .true.
      call fill_real(job, a, b, c, x, f, error, status)
   end subroutine real_array

   pure subroutine residual_array(sets, a, b, c, points, z, f, t) &
      bind(c, name="pyhyp_2f1_residual_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points), f(points)
      real(c_double), intent(out) :: t(points)

      call residual(a, b, c, z, f, t)
   end subroutine residual_array

   pure function request_from(options) result(job)
      type(c_options), intent(in), optional :: options
      type(request) :: job

      job = request()
      if (present(options)) job = request_from_flags(options%rtol, options%flags, options%order)
   end function request_from

   pure function request_from_flags(rtol, flags, order) result(job)
      real(c_double), intent(in) :: rtol
      integer(c_int), intent(in) :: flags, order
      type(request) :: job

      job = request(above=btest(flags, above_bit), complement=btest(flags, complement_bit), &
                    regularized=btest(flags, regularized_bit), logarithm=btest(flags, log_bit), &
                    real_only=btest(flags, real_bit), order=order)
      if (rtol /= 0) job%rtol = rtol
      ! An unknown flag makes the request invalid, as a bad tolerance does.
      if (shiftr(flags, real_bit + 1) /= 0) job%rtol = -1
   end function request_from_flags
end module pyhyp_c_hyp_2f1
