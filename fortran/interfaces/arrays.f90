!> Written by tools/write_entries.py from a template in tools/entries. Do not edit.
!>
!> The Fortran and C entries on arrays, and those of the gradients. pyhyp.h describes them.
!> The parameters are all scalars, which is fastest, or all arrays.
module pyhyp_arrays
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill, parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_hyp_2f1
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_options, only: hyp_2f1_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: hyp_2f1_array, c_complex, c_real, c_parts

   interface hyp_2f1_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface hyp_2f1_array

contains
   pure subroutine varying_complex(a, b, c, z, f, error, status, options)
      complex(dp), intent(in) :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), a, b, c, z, f, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(a, b, c, z, f, error, status, options)
      complex(dp), intent(in) :: a, b, c, z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [a], [b], [c], z, f, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, a, b, c, points, z, options, f, error, status) &
      bind(c, name="pyhyp_2f1_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_hyp_2f1, options, 0), a, b, c, z, f, error, &
                              status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, a, b, c, z, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(a), column_of(b), column_of(c)], z, f, error, status)
   end subroutine contiguous_complex
   pure subroutine varying_real(a, b, c, x, f, error, status, options)
      real(dp), intent(in) :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), a, b, c, x, f, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(a, b, c, x, f, error, status, options)
      real(dp), intent(in) :: a, b, c, x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [a], [b], [c], x, f, error, status)
   end subroutine fixed_real
   pure subroutine c_real(sets, a, b, c, points, x, options, f, error, status) &
      bind(c, name="pyhyp_2f1_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: a(sets), b(sets), c(sets), x(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_hyp_2f1, options, flag_real), a, b, c, x, f, &
                           error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, a, b, c, x, f, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(a), column_of(b), column_of(c)], x, f, error, status)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol, flags, &
           order, parts) &
      result(status) bind(c, name="pyhyp_2f1_parts")
      real(c_double), intent(in), value :: a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags, order
      real(c_double), intent(out) :: parts(3)

      call parts_at(request_from(function_hyp_2f1, c_options(rtol, flags, order), 0), &
                    cmplx([a_re, b_re, c_re, z_re], [a_im, b_im, c_im, z_im], dp), parts, status)
   end function c_parts
end module pyhyp_arrays
module pyhyp_gradients
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill_gradient, gradient_at, gradient_parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_hyp_2f1
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_options, only: hyp_2f1_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: hyp_2f1_gradient, c_complex, c_real, c_parts

   interface hyp_2f1_gradient
      module procedure point_complex, point_real, varying_complex, fixed_complex, varying_real, &
         fixed_real
   end interface hyp_2f1_gradient

contains
   pure subroutine point_complex(a, b, c, z, f, da, db, dc, dz, error, status, options)
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(out) :: f, da, db, dc, dz
      real(dp), intent(out), optional :: error
      integer, intent(out), optional :: status
      type(hyp_2f1_options), intent(in), optional :: options
      complex(dp) :: g(5)

      call gradient_at(request_for(options, 0), [complex(dp) :: a, b, c, z], g, error, status)
      f = g(1)
      da = g(2)
      db = g(3)
      dc = g(4)
      dz = g(5)
   end subroutine point_complex
   pure subroutine varying_complex(a, b, c, z, f, da, db, dc, dz, error, status, options)
      complex(dp), intent(in) :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dc(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), a, b, c, z, f, da, db, dc, dz, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(a, b, c, z, f, da, db, dc, dz, error, status, options)
      complex(dp), intent(in) :: a, b, c, z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dc(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [a], [b], [c], z, f, da, db, dc, dz, error, &
                              status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, a, b, c, points, z, options, f, da, db, dc, dz, error, status) &
      bind(c, name="pyhyp_2f1_gradient_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), c(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f, da, db, dc, dz
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_hyp_2f1, options, 0), a, b, c, z, f, da, db, &
                              dc, dz, error, status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, a, b, c, z, f, da, db, dc, dz, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dc(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill_gradient(job, [column_of(a), column_of(b), column_of(c), column_of(z)], f, dz, &
                         error, status, da, db, dc)
   end subroutine contiguous_complex
   pure subroutine point_real(a, b, c, x, f, da, db, dc, dx, error, status, options)
      real(dp), intent(in) :: a, b, c, x
      real(dp), intent(out) :: f, da, db, dc, dx
      real(dp), intent(out), optional :: error
      integer, intent(out), optional :: status
      type(hyp_2f1_options), intent(in), optional :: options
      complex(dp) :: g(5)

      call gradient_at(request_for(options, flag_real), [complex(dp) :: a, b, c, x], g, error, &
         status)
      f = g(1)%re
      da = g(2)%re
      db = g(3)%re
      dc = g(4)%re
      dx = g(5)%re
   end subroutine point_real
   pure subroutine varying_real(a, b, c, x, f, da, db, dc, dx, error, status, options)
      real(dp), intent(in) :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dc(:), dx(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), a, b, c, x, f, da, db, dc, dx, error, &
                           status)
   end subroutine varying_real
   pure subroutine fixed_real(a, b, c, x, f, da, db, dc, dx, error, status, options)
      real(dp), intent(in) :: a, b, c, x(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dc(:), dx(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [a], [b], [c], x, f, da, db, dc, dx, &
                           error, status)
   end subroutine fixed_real
   pure subroutine c_real(sets, a, b, c, points, x, options, f, da, db, dc, dx, error, status) &
      bind(c, name="pyhyp_2f1_gradient_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: a(sets), b(sets), c(sets), x(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f, da, db, dc, dx
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_hyp_2f1, options, flag_real), a, b, c, x, f, da, &
                           db, dc, dx, error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, a, b, c, x, f, da, db, dc, dx, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dc(:), dx(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill_gradient(job, [column_of(a), column_of(b), column_of(c), column_of(x)], f, dx, &
                         error, status, da, db, dc)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol, flags, &
           parts) &
      result(status) bind(c, name="pyhyp_2f1_gradient_parts")
      real(c_double), intent(in), value :: a_re, a_im, b_re, b_im, c_re, c_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(11)

      call gradient_parts_at(request_from(function_hyp_2f1, c_options(rtol, flags, 0), 0), &
                    cmplx([a_re, b_re, c_re, z_re], [a_im, b_im, c_im, z_im], dp), parts, status)
   end function c_parts
end module pyhyp_gradients
module pyhyp_jacobi_p_arrays
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill, parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_jacobi_p
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_jacobi_p_points, only: jacobi_p_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: jacobi_p_array, c_complex, c_real, c_parts

   interface jacobi_p_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface jacobi_p_array

contains
   pure subroutine varying_complex(n, alpha, beta, z, f, error, status, options)
      complex(dp), intent(in) :: n(:), alpha(:), beta(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(jacobi_p_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), n, alpha, beta, z, f, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(n, alpha, beta, z, f, error, status, options)
      complex(dp), intent(in) :: n, alpha, beta, z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(jacobi_p_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [n], [alpha], [beta], z, f, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, n, alpha, beta, points, z, options, f, error, status) &
      bind(c, name="pyhyp_jacobi_p_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: n(sets), alpha(sets), beta(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_jacobi_p, options, 0), n, alpha, beta, z, f, &
                              error, status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, n, alpha, beta, z, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: n(:), alpha(:), beta(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(n), column_of(alpha), column_of(beta)], z, f, error, status)
   end subroutine contiguous_complex
   pure subroutine varying_real(n, alpha, beta, z, f, error, status, options)
      real(dp), intent(in) :: n(:), alpha(:), beta(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(jacobi_p_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), n, alpha, beta, z, f, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(n, alpha, beta, z, f, error, status, options)
      real(dp), intent(in) :: n, alpha, beta, z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(jacobi_p_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [n], [alpha], [beta], z, f, error, &
                           status)
   end subroutine fixed_real
   pure subroutine c_real(sets, n, alpha, beta, points, z, options, f, error, status) &
      bind(c, name="pyhyp_jacobi_p_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: n(sets), alpha(sets), beta(sets), z(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_jacobi_p, options, flag_real), n, alpha, beta, z, &
                           f, error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, n, alpha, beta, z, f, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: n(:), alpha(:), beta(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(n), column_of(alpha), column_of(beta)], z, f, error, status)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(n_re, n_im, alpha_re, alpha_im, beta_re, beta_im, z_re, z_im, &
           rtol, flags, parts) &
      result(status) bind(c, name="pyhyp_jacobi_p_parts")
      real(c_double), intent(in), value :: n_re, n_im, alpha_re, alpha_im, beta_re, beta_im, z_re, &
         z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(3)

      call parts_at(request_from(function_jacobi_p, c_options(rtol, flags, 0), 0), &
                    cmplx([n_re, alpha_re, beta_re, z_re], [n_im, alpha_im, beta_im, z_im], dp), &
                          parts, status)
   end function c_parts
end module pyhyp_jacobi_p_arrays
module pyhyp_gegenbauer_c_arrays
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill, parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_gegenbauer_c
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_gegenbauer_c_points, only: gegenbauer_c_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: gegenbauer_c_array, c_complex, c_real, c_parts

   interface gegenbauer_c_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface gegenbauer_c_array

contains
   pure subroutine varying_complex(n, lam, z, f, error, status, options)
      complex(dp), intent(in) :: n(:), lam(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(gegenbauer_c_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), n, lam, z, f, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(n, lam, z, f, error, status, options)
      complex(dp), intent(in) :: n, lam, z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(gegenbauer_c_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [n], [lam], z, f, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, n, lam, points, z, options, f, error, status) &
      bind(c, name="pyhyp_gegenbauer_c_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: n(sets), lam(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_gegenbauer_c, options, 0), n, lam, z, f, &
                              error, status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, n, lam, z, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: n(:), lam(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(n), column_of(lam)], z, f, error, status)
   end subroutine contiguous_complex
   pure subroutine varying_real(n, lam, z, f, error, status, options)
      real(dp), intent(in) :: n(:), lam(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(gegenbauer_c_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), n, lam, z, f, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(n, lam, z, f, error, status, options)
      real(dp), intent(in) :: n, lam, z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(gegenbauer_c_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [n], [lam], z, f, error, status)
   end subroutine fixed_real
   pure subroutine c_real(sets, n, lam, points, z, options, f, error, status) &
      bind(c, name="pyhyp_gegenbauer_c_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: n(sets), lam(sets), z(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_gegenbauer_c, options, flag_real), n, lam, z, f, &
                           error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, n, lam, z, f, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: n(:), lam(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(n), column_of(lam)], z, f, error, status)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(n_re, n_im, lam_re, lam_im, z_re, z_im, rtol, flags, parts) &
      result(status) bind(c, name="pyhyp_gegenbauer_c_parts")
      real(c_double), intent(in), value :: n_re, n_im, lam_re, lam_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(3)

      call parts_at(request_from(function_gegenbauer_c, c_options(rtol, flags, 0), 0), &
                    cmplx([n_re, lam_re, z_re], [n_im, lam_im, z_im], dp), parts, status)
   end function c_parts
end module pyhyp_gegenbauer_c_arrays
module pyhyp_legendre_p_arrays
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill, parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_legendre_p
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_legendre_p_points, only: legendre_p_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: legendre_p_array, c_complex, c_real, c_parts

   interface legendre_p_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface legendre_p_array

contains
   pure subroutine varying_complex(nu, mu, z, f, error, status, options)
      complex(dp), intent(in) :: nu(:), mu(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(legendre_p_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), nu, mu, z, f, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(nu, mu, z, f, error, status, options)
      complex(dp), intent(in) :: nu, mu, z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(legendre_p_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [nu], [mu], z, f, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, nu, mu, points, z, options, f, error, status) &
      bind(c, name="pyhyp_legendre_p_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: nu(sets), mu(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_legendre_p, options, 0), nu, mu, z, f, error, &
                              status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, nu, mu, z, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: nu(:), mu(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(nu), column_of(mu)], z, f, error, status)
   end subroutine contiguous_complex
   pure subroutine varying_real(nu, mu, z, f, error, status, options)
      real(dp), intent(in) :: nu(:), mu(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(legendre_p_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), nu, mu, z, f, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(nu, mu, z, f, error, status, options)
      real(dp), intent(in) :: nu, mu, z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(legendre_p_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [nu], [mu], z, f, error, status)
   end subroutine fixed_real
   pure subroutine c_real(sets, nu, mu, points, z, options, f, error, status) &
      bind(c, name="pyhyp_legendre_p_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: nu(sets), mu(sets), z(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_legendre_p, options, flag_real), nu, mu, z, f, &
                           error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, nu, mu, z, f, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: nu(:), mu(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(nu), column_of(mu)], z, f, error, status)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(nu_re, nu_im, mu_re, mu_im, z_re, z_im, rtol, flags, parts) &
      result(status) bind(c, name="pyhyp_legendre_p_parts")
      real(c_double), intent(in), value :: nu_re, nu_im, mu_re, mu_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(3)

      call parts_at(request_from(function_legendre_p, c_options(rtol, flags, 0), 0), &
                    cmplx([nu_re, mu_re, z_re], [nu_im, mu_im, z_im], dp), parts, status)
   end function c_parts
end module pyhyp_legendre_p_arrays
module pyhyp_legendre_q_arrays
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill, parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_legendre_q
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_legendre_q_points, only: legendre_q_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: legendre_q_array, c_complex, c_real, c_parts

   interface legendre_q_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface legendre_q_array

contains
   pure subroutine varying_complex(nu, mu, z, f, error, status, options)
      complex(dp), intent(in) :: nu(:), mu(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(legendre_q_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), nu, mu, z, f, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(nu, mu, z, f, error, status, options)
      complex(dp), intent(in) :: nu, mu, z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(legendre_q_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [nu], [mu], z, f, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, nu, mu, points, z, options, f, error, status) &
      bind(c, name="pyhyp_legendre_q_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: nu(sets), mu(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_legendre_q, options, 0), nu, mu, z, f, error, &
                              status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, nu, mu, z, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: nu(:), mu(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(nu), column_of(mu)], z, f, error, status)
   end subroutine contiguous_complex
   pure subroutine varying_real(nu, mu, z, f, error, status, options)
      real(dp), intent(in) :: nu(:), mu(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(legendre_q_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), nu, mu, z, f, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(nu, mu, z, f, error, status, options)
      real(dp), intent(in) :: nu, mu, z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(legendre_q_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [nu], [mu], z, f, error, status)
   end subroutine fixed_real
   pure subroutine c_real(sets, nu, mu, points, z, options, f, error, status) &
      bind(c, name="pyhyp_legendre_q_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: nu(sets), mu(sets), z(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_legendre_q, options, flag_real), nu, mu, z, f, &
                           error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, nu, mu, z, f, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: nu(:), mu(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(nu), column_of(mu)], z, f, error, status)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(nu_re, nu_im, mu_re, mu_im, z_re, z_im, rtol, flags, parts) &
      result(status) bind(c, name="pyhyp_legendre_q_parts")
      real(c_double), intent(in), value :: nu_re, nu_im, mu_re, mu_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(3)

      call parts_at(request_from(function_legendre_q, c_options(rtol, flags, 0), 0), &
                    cmplx([nu_re, mu_re, z_re], [nu_im, mu_im, z_im], dp), parts, status)
   end function c_parts
end module pyhyp_legendre_q_arrays
module pyhyp_ferrers_p_arrays
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill, parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_ferrers_p
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_ferrers_p_points, only: ferrers_p_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: ferrers_p_array, c_complex, c_real, c_parts

   interface ferrers_p_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface ferrers_p_array

contains
   pure subroutine varying_complex(nu, mu, x, f, error, status, options)
      complex(dp), intent(in) :: nu(:), mu(:), x(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(ferrers_p_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), nu, mu, x, f, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(nu, mu, x, f, error, status, options)
      complex(dp), intent(in) :: nu, mu, x(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(ferrers_p_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [nu], [mu], x, f, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, nu, mu, points, x, options, f, error, status) &
      bind(c, name="pyhyp_ferrers_p_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: nu(sets), mu(sets), x(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_ferrers_p, options, 0), nu, mu, x, f, error, &
                              status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, nu, mu, x, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: nu(:), mu(:), x(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(nu), column_of(mu)], x, f, error, status)
   end subroutine contiguous_complex
   pure subroutine varying_real(nu, mu, x, f, error, status, options)
      real(dp), intent(in) :: nu(:), mu(:), x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(ferrers_p_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), nu, mu, x, f, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(nu, mu, x, f, error, status, options)
      real(dp), intent(in) :: nu, mu, x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(ferrers_p_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [nu], [mu], x, f, error, status)
   end subroutine fixed_real
   pure subroutine c_real(sets, nu, mu, points, x, options, f, error, status) &
      bind(c, name="pyhyp_ferrers_p_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: nu(sets), mu(sets), x(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_ferrers_p, options, flag_real), nu, mu, x, f, &
                           error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, nu, mu, x, f, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: nu(:), mu(:), x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(nu), column_of(mu)], x, f, error, status)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(nu_re, nu_im, mu_re, mu_im, x_re, x_im, rtol, flags, parts) &
      result(status) bind(c, name="pyhyp_ferrers_p_parts")
      real(c_double), intent(in), value :: nu_re, nu_im, mu_re, mu_im, x_re, x_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(3)

      call parts_at(request_from(function_ferrers_p, c_options(rtol, flags, 0), 0), &
                    cmplx([nu_re, mu_re, x_re], [nu_im, mu_im, x_im], dp), parts, status)
   end function c_parts
end module pyhyp_ferrers_p_arrays
module pyhyp_ferrers_q_arrays
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill, parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_ferrers_q
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_ferrers_q_points, only: ferrers_q_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: ferrers_q_array, c_complex, c_real, c_parts

   interface ferrers_q_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface ferrers_q_array

contains
   pure subroutine varying_complex(nu, mu, x, f, error, status, options)
      complex(dp), intent(in) :: nu(:), mu(:), x(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(ferrers_q_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), nu, mu, x, f, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(nu, mu, x, f, error, status, options)
      complex(dp), intent(in) :: nu, mu, x(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(ferrers_q_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [nu], [mu], x, f, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, nu, mu, points, x, options, f, error, status) &
      bind(c, name="pyhyp_ferrers_q_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: nu(sets), mu(sets), x(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_ferrers_q, options, 0), nu, mu, x, f, error, &
                              status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, nu, mu, x, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: nu(:), mu(:), x(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(nu), column_of(mu)], x, f, error, status)
   end subroutine contiguous_complex
   pure subroutine varying_real(nu, mu, x, f, error, status, options)
      real(dp), intent(in) :: nu(:), mu(:), x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(ferrers_q_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), nu, mu, x, f, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(nu, mu, x, f, error, status, options)
      real(dp), intent(in) :: nu, mu, x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(ferrers_q_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [nu], [mu], x, f, error, status)
   end subroutine fixed_real
   pure subroutine c_real(sets, nu, mu, points, x, options, f, error, status) &
      bind(c, name="pyhyp_ferrers_q_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: nu(sets), mu(sets), x(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_ferrers_q, options, flag_real), nu, mu, x, f, &
                           error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, nu, mu, x, f, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: nu(:), mu(:), x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(nu), column_of(mu)], x, f, error, status)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(nu_re, nu_im, mu_re, mu_im, x_re, x_im, rtol, flags, parts) &
      result(status) bind(c, name="pyhyp_ferrers_q_parts")
      real(c_double), intent(in), value :: nu_re, nu_im, mu_re, mu_im, x_re, x_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(3)

      call parts_at(request_from(function_ferrers_q, c_options(rtol, flags, 0), 0), &
                    cmplx([nu_re, mu_re, x_re], [nu_im, mu_im, x_im], dp), parts, status)
   end function c_parts
end module pyhyp_ferrers_q_arrays
module pyhyp_beta_inc_arrays
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill, parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_beta_inc
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_beta_inc_points, only: beta_inc_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: beta_inc_array, c_complex, c_real, c_parts

   interface beta_inc_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface beta_inc_array

contains
   pure subroutine varying_complex(a, b, z, f, error, status, options)
      complex(dp), intent(in) :: a(:), b(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(beta_inc_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), a, b, z, f, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(a, b, z, f, error, status, options)
      complex(dp), intent(in) :: a, b, z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(beta_inc_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [a], [b], z, f, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, a, b, points, z, options, f, error, status) &
      bind(c, name="pyhyp_beta_inc_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_beta_inc, options, 0), a, b, z, f, error, &
                              status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, a, b, z, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: a(:), b(:), z(:)
      complex(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(a), column_of(b)], z, f, error, status)
   end subroutine contiguous_complex
   pure subroutine varying_real(a, b, z, f, error, status, options)
      real(dp), intent(in) :: a(:), b(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(beta_inc_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), a, b, z, f, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(a, b, z, f, error, status, options)
      real(dp), intent(in) :: a, b, z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(beta_inc_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [a], [b], z, f, error, status)
   end subroutine fixed_real
   pure subroutine c_real(sets, a, b, points, z, options, f, error, status) &
      bind(c, name="pyhyp_beta_inc_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: a(sets), b(sets), z(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_beta_inc, options, flag_real), a, b, z, f, error, &
                           status)
   end subroutine c_real

   pure subroutine contiguous_real(job, a, b, z, f, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: a(:), b(:), z(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill(job, [column_of(a), column_of(b)], z, f, error, status)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(a_re, a_im, b_re, b_im, z_re, z_im, rtol, flags, parts) &
      result(status) bind(c, name="pyhyp_beta_inc_parts")
      real(c_double), intent(in), value :: a_re, a_im, b_re, b_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(3)

      call parts_at(request_from(function_beta_inc, c_options(rtol, flags, 0), 0), &
                    cmplx([a_re, b_re, z_re], [a_im, b_im, z_im], dp), parts, status)
   end function c_parts
end module pyhyp_beta_inc_arrays
module pyhyp_beta_inc_gradients
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int, c_size_t
   use pyhyp_calls, only: fill_gradient, gradient_at, gradient_parts_at
   use pyhyp_column, only: column_of
   use pyhyp_functions, only: function_beta_inc
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: c_options, call_request, request_from
   use pyhyp_beta_inc_points, only: beta_inc_options, request_for
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: beta_inc_gradient, c_complex, c_real, c_parts

   interface beta_inc_gradient
      module procedure point_complex, point_real, varying_complex, fixed_complex, varying_real, &
         fixed_real
   end interface beta_inc_gradient

contains
   pure subroutine point_complex(a, b, z, f, da, db, dz, error, status, options)
      complex(dp), intent(in) :: a, b, z
      complex(dp), intent(out) :: f, da, db, dz
      real(dp), intent(out), optional :: error
      integer, intent(out), optional :: status
      type(beta_inc_options), intent(in), optional :: options
      complex(dp) :: g(4)

      call gradient_at(request_for(options, 0), [complex(dp) :: a, b, z], g, error, status)
      f = g(1)
      da = g(2)
      db = g(3)
      dz = g(4)
   end subroutine point_complex
   pure subroutine varying_complex(a, b, z, f, da, db, dz, error, status, options)
      complex(dp), intent(in) :: a(:), b(:), z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(beta_inc_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), a, b, z, f, da, db, dz, error, status)
   end subroutine varying_complex
   pure subroutine fixed_complex(a, b, z, f, da, db, dz, error, status, options)
      complex(dp), intent(in) :: a, b, z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(beta_inc_options), intent(in), optional :: options

      call contiguous_complex(request_for(options, 0), [a], [b], z, f, da, db, dz, error, status)
   end subroutine fixed_complex
   pure subroutine c_complex(sets, a, b, points, z, options, f, da, db, dz, error, status) &
      bind(c, name="pyhyp_beta_inc_gradient_array")
      integer(c_size_t), intent(in), value :: sets, points
      complex(c_double_complex), intent(in) :: a(sets), b(sets), z(points)
      type(c_options), intent(in), optional :: options
      complex(c_double_complex), intent(out), dimension(points) :: f, da, db, dz
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_complex(request_from(function_beta_inc, options, 0), a, b, z, f, da, db, dz, &
                              error, status)
   end subroutine c_complex

   pure subroutine contiguous_complex(job, a, b, z, f, da, db, dz, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: a(:), b(:), z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill_gradient(job, [column_of(a), column_of(b), column_of(z)], f, dz, error, status, &
                         da, db)
   end subroutine contiguous_complex
   pure subroutine point_real(a, b, z, f, da, db, dz, error, status, options)
      real(dp), intent(in) :: a, b, z
      real(dp), intent(out) :: f, da, db, dz
      real(dp), intent(out), optional :: error
      integer, intent(out), optional :: status
      type(beta_inc_options), intent(in), optional :: options
      complex(dp) :: g(4)

      call gradient_at(request_for(options, flag_real), [complex(dp) :: a, b, z], g, error, status)
      f = g(1)%re
      da = g(2)%re
      db = g(3)%re
      dz = g(4)%re
   end subroutine point_real
   pure subroutine varying_real(a, b, z, f, da, db, dz, error, status, options)
      real(dp), intent(in) :: a(:), b(:), z(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(beta_inc_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), a, b, z, f, da, db, dz, error, status)
   end subroutine varying_real
   pure subroutine fixed_real(a, b, z, f, da, db, dz, error, status, options)
      real(dp), intent(in) :: a, b, z(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(beta_inc_options), intent(in), optional :: options

      call contiguous_real(request_for(options, flag_real), [a], [b], z, f, da, db, dz, error, &
                           status)
   end subroutine fixed_real
   pure subroutine c_real(sets, a, b, points, z, options, f, da, db, dz, error, status) &
      bind(c, name="pyhyp_beta_inc_gradient_real_array")
      integer(c_size_t), intent(in), value :: sets, points
      real(c_double), intent(in) :: a(sets), b(sets), z(points)
      type(c_options), intent(in), optional :: options
      real(c_double), intent(out), dimension(points) :: f, da, db, dz
      real(c_double), intent(out), optional :: error(points)
      integer(c_int), intent(out), optional :: status(points)

      call contiguous_real(request_from(function_beta_inc, options, flag_real), a, b, z, f, da, &
                           db, dz, error, status)
   end subroutine c_real

   pure subroutine contiguous_real(job, a, b, z, f, da, db, dz, error, status)
      type(call_request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: a(:), b(:), z(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill_gradient(job, [column_of(a), column_of(b), column_of(z)], f, dz, error, status, &
                         da, db)
   end subroutine contiguous_real
   ! Not pure, like any function that defines an argument, but as safe on threads.
   integer(c_int) function c_parts(a_re, a_im, b_re, b_im, z_re, z_im, rtol, flags, parts) &
      result(status) bind(c, name="pyhyp_beta_inc_gradient_parts")
      real(c_double), intent(in), value :: a_re, a_im, b_re, b_im, z_re, z_im, rtol
      integer(c_int), intent(in), value :: flags
      real(c_double), intent(out) :: parts(9)

      call gradient_parts_at(request_from(function_beta_inc, c_options(rtol, flags, 0), 0), &
                    cmplx([a_re, b_re, z_re], [a_im, b_im, z_im], dp), parts, status)
   end function c_parts
end module pyhyp_beta_inc_gradients
