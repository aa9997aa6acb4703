!> The gradients of pyhyp.h, where each procedure is described.
module pyhyp_c_gradient
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_c_hyp_2f1, only: c_options, request_from, request_from_flags
   use pyhyp_gradient, only: evaluate_gradient
   use pyhyp_gradients, only: fill_gradient_complex, fill_gradient_real
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   implicit none (type, external)
   private
   public :: gradient_parts, gradient_array, gradient_real_array

contains

   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function gradient_parts(a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol, &
                                          flags, parts) result(status) &
      bind(c, name="pyhyp_2f1_gradient_parts")
      real(c_double), intent(in), value :: a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(11)
      complex(dp) :: g(5)
      integer :: statuses(1)

      call evaluate_gradient(request_from_flags(rtol, flags, 0), [cmplx(a_re, a_im, dp)], &
                             [cmplx(b_re, b_im, dp)], [cmplx(c_re, c_im, dp)], &
                             [cmplx(z_re, z_im, dp)], g(1:1), g(2:2), g(3:3), g(4:4), g(5:5), &
                             parts(11:), statuses)
      parts(1:9:2) = real(g)
      parts(2:10:2) = aimag(g)
      status = statuses(1)
   end function gradient_parts

   pure subroutine gradient_array(sets, a, b, c, points, z, options, f, da, db, dc, dz, error, &
                                  status) bind(c, name="pyhyp_2f1_gradient_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f, da, db, dc, dz
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call fill_gradient_complex(request_from(options), a, b, c, z, f, da, db, dc, dz, error, &
                                 status)
   end subroutine gradient_array

   pure subroutine gradient_real_array(sets, a, b, c, points, x, options, f, da, db, dc, dx, &
                                       error, status) bind(c, name="pyhyp_2f1_gradient_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: a(sets), b(sets), c(sets), x(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f, da, db, dc, dx
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)
      type(request) :: job

      job = request_from(options)
      job%real_only = .true.
      call fill_gradient_real(job, a, b, c, x, f, da, db, dc, dx, error, status)
   end subroutine gradient_real_array
end module pyhyp_c_gradient
