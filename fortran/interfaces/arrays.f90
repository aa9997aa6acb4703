!> The 2F1 family for Fortran and C callers, on arrays: the way to the vector kernels.
module pyhyp_arrays
   use pyhyp_evaluate, only: evaluate, evaluate_real
   use pyhyp_kinds, only: dp, i8, infinity, nan
   use pyhyp_options, only: hyp_2f1_options, request_for
   use pyhyp_request, only: request
   use pyhyp_status, only: status_invalid
   implicit none (type, external)
   private
   public :: hyp_2f1_array, fill_complex, fill_real, conform, reject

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

      call fill_complex(request_for(options, real_only=.false.), a, b, c, z, f, error, status)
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

      call fill_real(request_for(options, real_only=.true.), a, b, c, x, f, error, status)
   end subroutine varying_real

   pure subroutine fixed_real(a, b, c, x, f, error, status, options)
      real(dp), intent(in) :: a, b, c, x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      type(hyp_2f1_options), intent(in), optional :: options

      call varying_real([a], [b], [c], x, f, error, status, options)
   end subroutine fixed_real

   pure subroutine fill_complex(job, a, b, c, z, f, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      if (conform([size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(z, kind=i8)], &
                  size(f, kind=i8), error, status)) then
         call evaluate(job, a, b, c, z, f, error, status)
      else
         f = (nan, nan)
         call reject(error, status)
      end if
   end subroutine fill_complex

   pure subroutine fill_real(job, a, b, c, x, f, error, status)
      type(request), intent(in) :: job
      real(dp), intent(in) :: a(:), b(:), c(:), x(:)
      real(dp), intent(out) :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      if (conform([size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(x, kind=i8)], &
                  size(f, kind=i8), error, status)) then
         call evaluate_real(job, a, b, c, x, f, error, status)
      else
         f = nan
         call reject(error, status)
      end if
   end subroutine fill_real

   pure logical function conform(input_sizes, points, error, status)
      integer(i8), intent(in) :: input_sizes(:), points
      real(dp), intent(in), optional :: error(:)
      integer, intent(in), optional :: status(:)

      conform = all(input_sizes == 1 .or. input_sizes == points)
      if (present(error)) conform = conform .and. size(error, kind=i8) == points
      if (present(status)) conform = conform .and. size(status, kind=i8) == points
   end function conform

   pure subroutine reject(error, status)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      if (present(error)) error = infinity
      if (present(status)) status = status_invalid
   end subroutine reject
end module pyhyp_arrays
