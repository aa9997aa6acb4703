!> The test of Michel and Stoitsov: how far a value is from solving the differential equation.
module pyhyp_residual
   use pyhyp_kinds, only: dp, i8, nan
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_request, only: request
   use pyhyp_status, only: status_deferred
   use pyhyp_column, only: column_of
   use pyhyp_exact, only: is_finite
   use pyhyp_functions, only: function_hyp_2f1_derivative
   use pyhyp_evaluate, only: evaluate
   implicit none (type, external)
   private
   public :: residual

   integer(i8), parameter :: block_size = 4096

contains

   !> Each of a, b, c, z and f has one element, or as many as t. NaN where F' is undefined.
   !> With `deferred` the work is interruptible (see type(request)) and marks what is left undone.
   pure subroutine residual(a, b, c, z, f, t, deferred)
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:), f(:)
      real(dp), intent(out), contiguous :: t(:)
      logical, intent(out), contiguous, optional :: deferred(:)
      type(fp_state) :: saved
      complex(dp), allocatable :: slopes(:, :)
      logical, allocatable :: done(:)
      integer(i8) :: sizes(5), from(5), to(5), k(5), start, n, i

      sizes = [size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(z, kind=i8), &
               size(f, kind=i8)]
      t = nan
      if (present(deferred)) deferred = .false.
      if (any(sizes /= 1 .and. sizes /= size(t, kind=i8))) return
      call hold_fp_state(saved)
      n = min(size(t, kind=i8), block_size)
      allocate (slopes(n, 2), done(n))
      do start = 0, size(t, kind=i8) - 1, block_size
         n = min(size(t, kind=i8) - start, block_size)
         from = min(start + 1, sizes)
         to = min(start + n, sizes)
         call differentiate(present(deferred), a(from(1):to(1)), b(from(2):to(2)), &
                            c(from(3):to(3)), z(from(4):to(4)), slopes(:n, 1), slopes(:n, 2), &
                            done(:n))
         if (present(deferred)) deferred(start + 1:start + n) = .not. done(:n)
         do i = 1, n
            if (.not. done(i)) cycle
            k = min(start + i, sizes)
            t(start + i) = defect(a(k(1)), b(k(2)), c(k(3)), z(k(4)), f(k(5)), slopes(i, 1), &
                                  slopes(i, 2))
         end do
      end do
      call release_fp_state(saved)
   end subroutine residual

   !> F'' is sought only where F' was found, so that at least one point gets both.
   pure subroutine differentiate(interruptible, a, b, c, z, df, d2f, done)
      logical, intent(in) :: interruptible
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out), contiguous :: df(:), d2f(:)
      logical, intent(out), contiguous :: done(:)
      integer, allocatable :: status(:)
      integer :: n

      allocate (status(size(df)))
      call derivative(interruptible, 1.0_dp, a, b, c, z, df, status)
      done = status /= status_deferred
      n = count(done)
      call derivative(interruptible, 2.0_dp, subset(a, done), subset(b, done), subset(c, done), &
                      subset(z, done), d2f(:n), status(:n))
      d2f = unpack(d2f(:n), done, df)
      done = unpack(status(:n) /= status_deferred, done, .false.)
   end subroutine differentiate

   pure subroutine derivative(interruptible, order, a, b, c, z, f, status)
      logical, intent(in) :: interruptible
      real(dp), intent(in), target :: order
      complex(dp), intent(in), contiguous, target :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out), contiguous :: f(:)
      integer, intent(out), contiguous :: status(:)

      call evaluate(request(function_hyp_2f1_derivative, interruptible=interruptible), &
                    [column_of(a), column_of(b), column_of(c), column_of(order)], z, f, &
                    status=status)
   end subroutine derivative

   !> The chosen elements of an input that has one element, or one for each point.
   pure function subset(x, chosen) result(part)
      complex(dp), intent(in) :: x(:)
      logical, intent(in) :: chosen(:)
      complex(dp), allocatable :: part(:)

      if (size(x) == 1) then
         part = x
      else
         part = pack(x, chosen)
      end if
   end function subset

   pure real(dp) function defect(a, b, c, z, f, df, d2f)
      complex(dp), intent(in) :: a, b, c, z, f, df, d2f

      if (.not. all(is_finite([a, b, c, z, f]))) then
         defect = nan
      else if (norm(z) <= 0) then
         defect = norm(f - 1)
      else if (.not. is_finite(df)) then
         defect = nan
      else if (norm(z - 1) <= 0) then
         defect = norm((c - a - b - 1)*df - a*b*f)/(norm(f) + norm(df) + 1.0e-307_dp)
      else
         defect = norm(d2f + ((c - (a + b + 1)*z)*df - a*b*f)/z/(1 - z)) &
                  /(norm(f) + norm(df) + norm(d2f))
      end if
   end function defect

   pure real(dp) function norm(x)
      complex(dp), intent(in) :: x
      norm = max(abs(x%re), abs(x%im))
   end function norm
end module pyhyp_residual
