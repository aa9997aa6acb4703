!> The test of Michel and Stoitsov: how far a value is from solving the differential equation.
module pyhyp_residual
   use pyhyp_kinds, only: dp, i8, nan
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_request, only: request
   use pyhyp_classify, only: is_finite
   use pyhyp_evaluate, only: evaluate
   implicit none (type, external)
   private
   public :: residual

   integer(i8), parameter :: block_size = 4096

contains

   !> Each of a, b, c, z and f has one element, or as many as t. NaN where F' is undefined.
   pure subroutine residual(a, b, c, z, f, t)
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:), f(:)
      real(dp), intent(out), contiguous :: t(:)
      type(fp_state) :: saved
      complex(dp), allocatable :: slopes(:, :)
      integer(i8) :: sizes(5), from(5), to(5), k(5), start, n, i
      integer :: order

      sizes = [size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(z, kind=i8), &
               size(f, kind=i8)]
      t = nan
      if (any(sizes /= 1 .and. sizes /= size(t, kind=i8))) return
      call hold_fp_state(saved)
      allocate (slopes(min(size(t, kind=i8), block_size), 2))
      do start = 0, size(t, kind=i8) - 1, block_size
         n = min(size(t, kind=i8) - start, block_size)
         from = min(start + 1, sizes)
         to = min(start + n, sizes)
         do order = 1, 2
            call evaluate(request(order=order), a(from(1):to(1)), b(from(2):to(2)), &
                          c(from(3):to(3)), z(from(4):to(4)), slopes(:n, order))
         end do
         do i = 1, n
            k = min(start + i, sizes)
            t(start + i) = defect(a(k(1)), b(k(2)), c(k(3)), z(k(4)), f(k(5)), slopes(i, 1), &
                                  slopes(i, 2))
         end do
      end do
      call release_fp_state(saved)
   end subroutine residual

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
