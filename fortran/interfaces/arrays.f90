!> The 2F1 family for Fortran and C callers, on arrays: the way to the vector kernels.
module pyhyp_arrays
   use pyhyp_calls, only: fill
   use pyhyp_column, only: column, column_of
   use pyhyp_kinds, only: dp
   use pyhyp_options, only: hyp_2f1_options, order_of, parameters_of, request_for
   use pyhyp_request, only: request
   implicit none (type, external)
   private
   public :: hyp_2f1_array, fill_complex, fill_real

   !> a, b and c are three scalars or three arrays. An input array has one element or size(f),
   !> and `error` and `status` have size(f); otherwise every point is invalid.
   interface hyp_2f1_array
      module procedure varying_complex, fixed_complex, varying_real, fixed_real
   end interface hyp_2f1_array

contains

   pure subroutine varying_complex(a, b, c, z, f, error, status, options)
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call fill_complex(request_for(options, 0), a, b, c, order_of(options), z, f, error, status)
   end subroutine varying_complex

   pure subroutine fixed_complex(a, b, c, z, f, error, status, options)
      complex(dp), intent(in) :: a, b, c
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call varying_complex([a], [b], [c], z, f, error, status, options)
   end subroutine fixed_complex

   pure subroutine varying_real(a, b, c, x, f, error, status, options)
      real(dp), intent(in) :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call fill_real(request_for(options, 0), a, b, c, order_of(options), x, f, error, status)
   end subroutine varying_real

   pure subroutine fixed_real(a, b, c, x, f, error, status, options)
      real(dp), intent(in) :: a, b, c, x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call varying_real([a], [b], [c], x, f, error, status, options)
   end subroutine fixed_real

   pure subroutine fill_complex(job, a, b, c, order, z, f, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous, target :: a(:), b(:), c(:), z(:)
      real(dp), intent(in), target :: order
      complex(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(column) :: parameters(4)

      parameters = [column_of(a), column_of(b), column_of(c), column_of(order)]
      call fill(job, parameters(:parameters_of(job)), z, f, error, status)
   end subroutine fill_complex

   pure subroutine fill_real(job, a, b, c, order, x, f, error, status)
      type(request), intent(in) :: job
      real(dp), intent(in), contiguous, target :: a(:), b(:), c(:), x(:)
      real(dp), intent(in), target :: order
      real(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(column) :: parameters(4)

      parameters = [column_of(a), column_of(b), column_of(c), column_of(order)]
      call fill(job, parameters(:parameters_of(job)), x, f, error, status)
   end subroutine fill_real
end module pyhyp_arrays
