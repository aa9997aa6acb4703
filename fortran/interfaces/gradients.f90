!> The gradient of 2F1 for Fortran and C callers.
module pyhyp_gradients
   use pyhyp_arrays, only: conform, reject
   use pyhyp_gradient, only: evaluate_gradient
   use pyhyp_kinds, only: dp, i8, nan
   use pyhyp_options, only: hyp_2f1_options, request_for
   use pyhyp_status, only: trusted
   use pyhyp_request, only: request
   implicit none (type, external)
   private
   public :: hyp_2f1_gradient, fill_gradient_complex, fill_gradient_real

   !> F, or log F, with its partials: at one point, or on arrays as in hyp_2f1_array.
   interface hyp_2f1_gradient
      module procedure point_complex, varying_complex, fixed_complex
      module procedure point_real, varying_real, fixed_real
   end interface hyp_2f1_gradient

   ! Points a call of the core: few enough to bound the copies, enough to repay its tables.
   integer(i8), parameter :: chunk = 16384

contains

   pure subroutine point_complex(a, b, c, z, f, da, db, dc, dz, error, status, options)
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(out) :: f, da, db, dc, dz
      real(dp), intent(out), optional :: error
      integer, intent(out), optional :: status
      type(hyp_2f1_options), intent(in), optional :: options
      complex(dp) :: g(5)
      real(dp) :: errors(1)
      integer :: statuses(1)

      call varying_complex([a], [b], [c], [z], g(1:1), g(2:2), g(3:3), g(4:4), g(5:5), errors, &
                           statuses, options)
      if (present(error)) error = errors(1)
      if (present(status)) status = statuses(1)
      if (.not. present(status)) g = trusted(g, statuses(1))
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

      call fill_gradient_complex(request_for(options, real_only=.false.), a, b, c, z, f, da, db, &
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
      real(dp) :: g(5)
      real(dp) :: errors(1)
      integer :: statuses(1)

      call varying_real([a], [b], [c], [x], g(1:1), g(2:2), g(3:3), g(4:4), g(5:5), errors, &
                        statuses, options)
      if (present(error)) error = errors(1)
      if (present(status)) status = statuses(1)
      if (.not. present(status)) g = real(trusted(cmplx(g, kind=dp), statuses(1)), dp)
      f = g(1)
      da = g(2)
      db = g(3)
      dc = g(4)
      dx = g(5)
   end subroutine point_real

   pure subroutine varying_real(a, b, c, x, f, da, db, dc, dx, error, status, options)
      real(dp), intent(in) :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dc(:), dx(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call fill_gradient_real(request_for(options, real_only=.true.), a, b, c, x, f, da, db, &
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
      complex(dp), intent(in) :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out) :: f(:), da(:), db(:), dc(:), dz(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      complex(dp), allocatable :: g(:, :)
      integer(i8) :: sizes(4), first, last, low(4), high(4)

      sizes = [size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(z, kind=i8)]
      if (.not. (conform(sizes, size(f, kind=i8), error, status) .and. all(size(f, kind=i8) &
          == [size(da, kind=i8), size(db, kind=i8), size(dc, kind=i8), size(dz, kind=i8)]))) then
         f = (nan, nan)
         da = (nan, nan)
         db = (nan, nan)
         dc = (nan, nan)
         dz = (nan, nan)
         call reject(error, status)
         return
      end if
      do first = 1, size(f, kind=i8), chunk
         last = min(first + chunk - 1, size(f, kind=i8))
         low = min(first, sizes)
         high = min(last, sizes)
         call fill_chunk(job, a(low(1):high(1)), b(low(2):high(2)), c(low(3):high(3)), &
                         z(low(4):high(4)), first, last, g, error, status)
         f(first:last) = g(:, 1)
         da(first:last) = g(:, 2)
         db(first:last) = g(:, 3)
         dc(first:last) = g(:, 4)
         dz(first:last) = g(:, 5)
      end do
   end subroutine fill_gradient_complex

   pure subroutine fill_gradient_real(job, a, b, c, x, f, da, db, dc, dx, error, status)
      type(request), intent(in) :: job
      real(dp), intent(in) :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:), da(:), db(:), dc(:), dx(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      complex(dp), allocatable :: g(:, :)
      integer(i8) :: sizes(4), first, last, low(4), high(4)

      sizes = [size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(x, kind=i8)]
      if (.not. (conform(sizes, size(f, kind=i8), error, status) .and. all(size(f, kind=i8) &
          == [size(da, kind=i8), size(db, kind=i8), size(dc, kind=i8), size(dx, kind=i8)]))) then
         f = nan
         da = nan
         db = nan
         dc = nan
         dx = nan
         call reject(error, status)
         return
      end if
      do first = 1, size(f, kind=i8), chunk
         last = min(first + chunk - 1, size(f, kind=i8))
         low = min(first, sizes)
         high = min(last, sizes)
         call fill_chunk(job, widened(a(low(1):high(1))), widened(b(low(2):high(2))), &
                         widened(c(low(3):high(3))), widened(x(low(4):high(4))), first, last, g, &
                         error, status)
         f(first:last) = real(g(:, 1), dp)
         da(first:last) = real(g(:, 2), dp)
         db(first:last) = real(g(:, 3), dp)
         dc(first:last) = real(g(:, 4), dp)
         dx(first:last) = real(g(:, 5), dp)
      end do
   end subroutine fill_gradient_real

   pure function widened(x)
      real(dp), intent(in) :: x(:)
      complex(dp), allocatable :: widened(:)
      widened = x
   end function widened

   !> Evaluates into the five columns of g, and into error(first:last) and status(first:last).
   pure subroutine fill_chunk(job, a, b, c, z, first, last, g, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      integer(i8), intent(in) :: first, last
      complex(dp), allocatable, intent(out) :: g(:, :)
      real(dp), intent(inout), optional :: error(:)
      integer, intent(inout), optional :: status(:)
      real(dp), allocatable :: errors(:)
      integer, allocatable :: statuses(:)
      integer :: k

      allocate (g(last - first + 1, 5), errors(last - first + 1), statuses(last - first + 1))
      call evaluate_gradient(job, a, b, c, z, g(:, 1), g(:, 2), g(:, 3), g(:, 4), g(:, 5), errors, &
                             statuses)
      if (present(error)) error(first:last) = errors
      if (present(status)) then
         status(first:last) = statuses
      else
         do k = 1, 5
            g(:, k) = trusted(g(:, k), statuses)
         end do
      end if
   end subroutine fill_chunk
end module pyhyp_gradients
