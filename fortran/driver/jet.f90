!> 2F1 with its first two derivatives along 0 <= x < 1, for one a, b and c.
module pyhyp_jet
   use pyhyp_kinds, only: dp, ln2
   use pyhyp_request, only: request
   use pyhyp_evaluate, only: evaluate
   implicit none (type, external)
   private
   public :: evaluate_jet

contains

   !> jet = [F, (1-x) F', (1-x)^2 F''] exp(-log_scale). The lesser of x and 1-x is taken as exact.
   pure subroutine evaluate_jet(job, a, b, c, x, one_minus_x, jet, log_scale, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c
      real(dp), intent(in) :: x(:), one_minus_x(:)
      complex(dp), intent(out) :: jet(0:, :)
      real(dp), intent(out) :: log_scale(:), error(:)
      integer, intent(out) :: status(:)
      type(request) :: each
      complex(dp), allocatable :: f(:, :)
      real(dp), allocatable :: errors(:, :), power(:, :)
      integer, allocatable :: chosen(:), statuses(:, :)
      integer :: side, order, i, j, n
      real(dp) :: top

      each = job
      each%unbounded = .true.
      each%impatient = .false.
      do side = 0, 1
         each%complement = side == 1
         chosen = pack([(i, i=1, size(x))], (x > 0.5_dp) .eqv. each%complement)
         n = size(chosen)
         allocate (f(n, 0:2), errors(n, 0:2), power(n, 0:2), statuses(n, 0:2))
         do order = 0, 2
            each%order = order
            call evaluate(each, [a], [b], [c], &
                          cmplx(merge(one_minus_x(chosen), x(chosen), each%complement), 0, dp), &
                          f(:, order), errors(:, order), statuses(:, order), power=power(:, order))
         end do
         do j = 1, n
            i = chosen(j)
            top = maxval(power(j, :) + exponent(abs(f(j, :))), abs(f(j, :)) > 0)
            if (abs(top) < 300 .or. abs(top) > 1.0e14_dp) top = 0
            do order = 0, 2
               jet(order, i) = cmplx(scale(f(j, order)%re, int(power(j, order) - top)), &
                                     scale(f(j, order)%im, int(power(j, order) - top)), dp) &
                               *one_minus_x(i)**order
            end do
            log_scale(i) = top*ln2
            error(i) = maxval(errors(j, :))
            status(i) = maxval(statuses(j, :))
         end do
         deallocate (f, errors, power, statuses)
      end do
   end subroutine evaluate_jet
end module pyhyp_jet
