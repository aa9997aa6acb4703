!> The 2F1 half of pyhyp.h, where each procedure is described.
module pyhyp_c_hyp_2f1
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_arrays, only: fill_complex, fill_real
   use pyhyp_calls, only: gradient_parts_at, parts_at
   use pyhyp_functions, only: function_hyp_2f1
   use pyhyp_gradients, only: fill_gradient_complex, fill_gradient_real
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, parameters_of, request_from
   use pyhyp_request, only: request
   use pyhyp_residual, only: residual
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: evaluate_parts, complex_array, real_array, residual_array
   public :: gradient_parts, gradient_array, gradient_real_array

contains

   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function evaluate_parts(a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol, &
                                          flags, order, parts) result(status) &
      bind(c, name="pyhyp_2f1_parts")
      real(c_double), intent(in), value :: a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags, order
      real(c_double), intent(out) :: parts(3)
      complex(dp) :: parameters(4)
      type(request) :: job

      job = request_from(function_hyp_2f1, c_options(rtol, flags, order), 0)
      parameters = cmplx([a_re, b_re, c_re, real(order, dp)], [a_im, b_im, c_im, 0.0_dp], dp)
      call parts_at(job, parameters(:parameters_of(job)), cmplx(z_re, z_im, dp), parts, status)
   end function evaluate_parts

   pure subroutine complex_array(sets, a, b, c, points, z, options, f, error, status) &
      bind(c, name="pyhyp_2f1_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out) :: f(points)
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call fill_complex(request_from(function_hyp_2f1, options, 0), a, b, c, order_in(options), z, &
                        f, error, status)
   end subroutine complex_array

   pure subroutine real_array(sets, a, b, c, points, x, options, f, error, status) &
      bind(c, name="pyhyp_2f1_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: a(sets), b(sets), c(sets), x(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out) :: f(points)
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call fill_real(request_from(function_hyp_2f1, options, 0), a, b, c, order_in(options), x, f, &
                     error, status)
   end subroutine real_array

   pure subroutine residual_array(sets, a, b, c, points, z, f, t) &
      bind(c, name="pyhyp_2f1_residual_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points), f(points)
      real(c_double), intent(out) :: t(points)

      call residual(a, b, c, z, f, t)
   end subroutine residual_array

   integer(c_int) function gradient_parts(a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol, &
                                          flags, parts) result(status) &
      bind(c, name="pyhyp_2f1_gradient_parts")
      real(c_double), intent(in), value :: a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(11)

      call gradient_parts_at(request_from(function_hyp_2f1, c_options(rtol, flags, 0), 0), &
                             cmplx([a_re, b_re, c_re, z_re], [a_im, b_im, c_im, z_im], dp), parts, &
                             status)
   end function gradient_parts

   pure subroutine gradient_array(sets, a, b, c, points, z, options, f, da, db, dc, dz, error, &
                                  status) bind(c, name="pyhyp_2f1_gradient_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f, da, db, dc, dz
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call fill_gradient_complex(request_from(function_hyp_2f1, options, 0), a, b, c, z, f, da, &
                                 db, dc, dz, error, status)
   end subroutine gradient_array

   pure subroutine gradient_real_array(sets, a, b, c, points, x, options, f, da, db, dc, dx, &
                                       error, status) bind(c, name="pyhyp_2f1_gradient_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: a(sets), b(sets), c(sets), x(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f, da, db, dc, dx
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call fill_gradient_real(request_from(function_hyp_2f1, options, flag_real), a, b, c, x, f, &
                              da, db, dc, dx, error, status)
   end subroutine gradient_real_array

   pure real(dp) function order_in(options)
      type(c_options), intent(in), optional :: options

      order_in = 0
      if (present(options)) order_in = options%order
   end function order_in
end module pyhyp_c_hyp_2f1
