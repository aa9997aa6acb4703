!> The gradient of 2F1 for Fortran and C callers.
module pyhyp_gradients
   use pyhyp_calls, only: fill_gradient, gradient_at
   use pyhyp_column, only: column_of
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: hyp_2f1_options, request_for
   use pyhyp_request, only: request
   use pyhyp_signatures, only: flag_real
   implicit none (type, external)
   private
   public :: hyp_2f1_gradient, fill_gradient_complex, fill_gradient_real

   !> F, or log F, with its partials: at one point, or on arrays as in hyp_2f1_array.
   interface hyp_2f1_gradient
      module procedure point_complex, varying_complex, fixed_complex
      module procedure point_real, varying_real, fixed_real
   end interface hyp_2f1_gradient

contains

   pure subroutine point_complex(a, b, c, z, f, da, db, dc, dz, error, status, options)
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(out) :: f, da, db, dc, dz
      real(dp), intent(out), optional :: error
      integer, intent(out), optional :: status
      type(hyp_2f1_options), intent(in), optional :: options
      complex(dp) :: g(5)

      call gradient_at(request_for(options, 0), [a, b, c, z], g, error, status)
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

      call fill_gradient_complex(request_for(options, 0), a, b, c, z, f, da, db, &
                                 dc, dz, error, status)
   end subroutine varying_complex

   pure subroutine fixed_complex(a, b, c, z, f, da, db, dc, dz, error, status, options)
      complex(dp), intent(in) :: a, b, c, z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dc(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call varying_complex([a], [b], [c], z, f, da, db, dc, dz, error, status, options)
   end subroutine fixed_complex

   pure subroutine point_real(a, b, c, x, f, da, db, dc, dx, error, status, options)
      real(dp), intent(in) :: a, b, c, x
      real(dp), intent(out) :: f, da, db, dc, dx
      real(dp), intent(out), optional :: error
      integer, intent(out), optional :: status
      type(hyp_2f1_options), intent(in), optional :: options
      complex(dp) :: g(5)

      call gradient_at(request_for(options, flag_real), cmplx([a, b, c, x], kind=dp), g, error, &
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

      call fill_gradient_real(request_for(options, flag_real), a, b, c, x, f, da, db, &
                              dc, dx, error, status)
   end subroutine varying_real

   pure subroutine fixed_real(a, b, c, x, f, da, db, dc, dx, error, status, options)
      real(dp), intent(in) :: a, b, c, x(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dc(:), dx(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call varying_real([a], [b], [c], x, f, da, db, dc, dx, error, status, options)
   end subroutine fixed_real

   pure subroutine fill_gradient_complex(job, a, b, c, z, f, da, db, dc, dz, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dc(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill_gradient(job, [column_of(a), column_of(b), column_of(c), column_of(z)], f, dz, &
                         error, status, da, db, dc)
   end subroutine fill_gradient_complex

   pure subroutine fill_gradient_real(job, a, b, c, x, f, da, db, dc, dx, error, status)
      type(request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dc(:), dx(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      call fill_gradient(job, [column_of(a), column_of(b), column_of(c), column_of(x)], f, dx, &
                         error, status, da, db, dc)
   end subroutine fill_gradient_real
end module pyhyp_gradients
