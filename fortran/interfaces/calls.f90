!> What the Fortran and C entries of every function share.
!>
!> An input has one element or one a point, and each output one a point; otherwise every point is
!> invalid. Without `status`, a value that misses its tolerance is NaN.
module pyhyp_calls
   use pyhyp_column, only: column, column_of, elements, part_of
   use pyhyp_evaluate, only: evaluate, evaluate_point, evaluate_real
   use pyhyp_gradient, only: evaluate_gradient
   use pyhyp_kinds, only: dp, i8, infinity, nan
   use pyhyp_options, only: call_request
   use pyhyp_request, only: request
   use pyhyp_status, only: status_invalid, trusted
   implicit none (type, external)
   private
   public :: value_at, full_at, parts_at, gradient_at, gradient_parts_at, fill, fill_gradient
   public :: gradient_table

   interface value_at
      module procedure value_complex, value_real
   end interface value_at

   !> The value with its error and status.
   interface full_at
      module procedure full_complex, full_real
   end interface full_at

   interface fill
      module procedure fill_complex, fill_real
   end interface fill

   !> `inputs` are the two or three parameters, and then z.
   interface fill_gradient
      module procedure gradient_complex, gradient_real
   end interface fill_gradient

   ! Points a call of the core: few enough to bound the copies, enough to repay its tables.
   integer(i8), parameter :: chunk = 16384

contains

   pure complex(dp) function value_complex(job, parameters, z) result(f)
      type(call_request), intent(in) :: job
      complex(dp), intent(in) :: parameters(:), z
      real(dp) :: error
      integer :: status

      call full_complex(job, parameters, z, f, error, status)
      f = trusted(f, status)
   end function value_complex

   pure real(dp) function value_real(job, parameters, x) result(f)
      type(call_request), intent(in) :: job
      complex(dp), intent(in) :: parameters(:)
      real(dp), intent(in) :: x
      f = real(value_complex(job, parameters, cmplx(x, kind=dp)))
   end function value_real

   pure subroutine full_complex(job, parameters, z, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in) :: parameters(:), z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status

      if (job%order == 0) then
         call evaluate_point(job%request, parameters, z, f, error, status)
      else
         call evaluate_point(job%request, [complex(dp) :: parameters(1), parameters(2), &
                                           parameters(3), job%order], z, f, error, status)
      end if
   end subroutine full_complex

   pure subroutine full_real(job, parameters, z, f, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in) :: parameters(:)
      real(dp), intent(in) :: z
      real(dp), intent(out) :: f, error
      integer, intent(out) :: status
      complex(dp) :: found

      call full_complex(job, parameters, cmplx(z, kind=dp), found, error, status)
      f = found%re
   end subroutine full_real

   !> The two parts of the value, and its error.
   pure subroutine parts_at(job, inputs, parts, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in) :: inputs(:)
      real(dp), intent(out) :: parts(3)
      integer, intent(out) :: status
      complex(dp) :: f

      call full_complex(job, inputs(:size(inputs) - 1), inputs(size(inputs)), f, parts(3), status)
      parts(:2) = [f%re, f%im]
   end subroutine parts_at

   !> g is the value, and then its partials in the order of the inputs.
   pure subroutine gradient_at(job, inputs, g, error, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in), target :: inputs(:)
      complex(dp), intent(out) :: g(size(inputs) + 1)
      real(dp), intent(out), optional :: error
      integer, intent(out), optional :: status
      complex(dp), allocatable :: found(:, :)
      real(dp) :: errors(1)
      integer :: statuses(1), k

      call gradient_chunk(job, [(column_of(inputs(k)), k=1, size(inputs))], 1_i8, 1_i8, found, &
                          errors, statuses)
      g = found(1, :)
      if (present(error)) error = errors(1)
      if (present(status)) status = statuses(1)
      if (.not. present(status)) g = trusted(g, statuses(1))
   end subroutine gradient_at

   !> The two parts of each number of `gradient_at`, and the error.
   pure subroutine gradient_parts_at(job, inputs, parts, status)
      type(call_request), intent(in) :: job
      complex(dp), intent(in) :: inputs(:)
      real(dp), intent(out) :: parts(2*size(inputs) + 3)
      integer, intent(out) :: status
      complex(dp) :: g(size(inputs) + 1)

      call gradient_at(job, inputs, g, parts(size(parts)), status)
      parts(:2*size(g)) = transfer(g, parts)
   end subroutine gradient_parts_at

   ! No absent array is passed on: gfortran 12 would try to make it contiguous, and may crash.
   pure subroutine fill_complex(job, parameters, z, f, error, status)
      type(call_request), intent(in), target :: job
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      if (.not. conform([parameters%size, size(z, kind=i8)], shape(f, i8), error, status)) then
         f = (nan, nan)
         call reject(error, status)
      else if (present(error) .and. present(status)) then
         call evaluate(job%request, with_order(job, parameters), z, f, error, status)
      else if (present(error)) then
         call evaluate(job%request, with_order(job, parameters), z, f, error)
      else if (present(status)) then
         call evaluate(job%request, with_order(job, parameters), z, f, status=status)
      else
         call evaluate(job%request, with_order(job, parameters), z, f)
      end if
   end subroutine fill_complex

   pure subroutine fill_real(job, parameters, x, f, error, status)
      type(call_request), intent(in), target :: job
      type(column), intent(in) :: parameters(:)
      real(dp), intent(in), contiguous :: x(:)
      real(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      if (.not. conform([parameters%size, size(x, kind=i8)], shape(f, i8), error, status)) then
         f = nan
         call reject(error, status)
      else if (present(error) .and. present(status)) then
         call evaluate_real(job%request, with_order(job, parameters), x, f, error, status)
      else if (present(error)) then
         call evaluate_real(job%request, with_order(job, parameters), x, f, error)
      else if (present(status)) then
         call evaluate_real(job%request, with_order(job, parameters), x, f, status=status)
      else
         call evaluate_real(job%request, with_order(job, parameters), x, f)
      end if
   end subroutine fill_real

   pure function with_order(job, parameters) result(columns)
      type(call_request), intent(in), target :: job
      type(column), intent(in) :: parameters(:)
      type(column), allocatable :: columns(:)

      columns = parameters
      if (job%order /= 0) columns = [parameters, column_of(job%order)]
   end function with_order

   pure subroutine gradient_complex(job, inputs, f, dz, error, status, d1, d2, d3)
      type(call_request), intent(in) :: job
      type(column), intent(in) :: inputs(:)
      complex(dp), intent(out) :: f(:), dz(:), d1(:), d2(:)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)
      complex(dp), intent(out), optional :: d3(:)
      complex(dp), allocatable :: g(:, :)
      integer(i8) :: sizes(5), first, last

      sizes = [shape(f, i8), shape(dz, i8), shape(d1, i8), shape(d2, i8), shape(f, i8)]
      if (present(d3)) sizes(5) = size(d3, kind=i8)
      if (.not. conform(inputs%size, sizes, error, status)) then
         f = (nan, nan)
         dz = (nan, nan)
         d1 = (nan, nan)
         d2 = (nan, nan)
         if (present(d3)) d3 = (nan, nan)
         call reject(error, status)
         return
      end if
      do first = 1, sizes(1), chunk
         last = min(first + chunk - 1, sizes(1))
         call gradient_chunk(job, inputs, first, last, g, error, status)
         f(first:last) = g(:, 1)
         d1(first:last) = g(:, 2)
         d2(first:last) = g(:, 3)
         if (present(d3)) d3(first:last) = g(:, 4)
         dz(first:last) = g(:, size(g, 2))
      end do
   end subroutine gradient_complex

   pure subroutine gradient_real(job, inputs, f, dz, error, status, d1, d2, d3)
      type(call_request), intent(in) :: job
      type(column), intent(in) :: inputs(:)
      real(dp), intent(out) :: f(:), dz(:), d1(:), d2(:)
      real(dp), intent(out), optional :: error(:), d3(:)
      integer, intent(out), optional :: status(:)
      complex(dp), allocatable :: g(:, :)
      integer(i8) :: sizes(5), first, last

      sizes = [shape(f, i8), shape(dz, i8), shape(d1, i8), shape(d2, i8), shape(f, i8)]
      if (present(d3)) sizes(5) = size(d3, kind=i8)
      if (.not. conform(inputs%size, sizes, error, status)) then
         f = nan
         dz = nan
         d1 = nan
         d2 = nan
         if (present(d3)) d3 = nan
         call reject(error, status)
         return
      end if
      do first = 1, sizes(1), chunk
         last = min(first + chunk - 1, sizes(1))
         call gradient_chunk(job, inputs, first, last, g, error, status)
         f(first:last) = real(g(:, 1), dp)
         d1(first:last) = real(g(:, 2), dp)
         d2(first:last) = real(g(:, 3), dp)
         if (present(d3)) d3(first:last) = real(g(:, 4), dp)
         dz(first:last) = real(g(:, size(g, 2)), dp)
      end do
   end subroutine gradient_real

   !> Evaluates into the columns of g, and into error(first:last) and status(first:last).
   pure subroutine gradient_chunk(job, inputs, first, last, g, error, status)
      type(call_request), intent(in) :: job
      type(column), intent(in) :: inputs(:)
      integer(i8), intent(in) :: first, last
      complex(dp), allocatable, intent(out) :: g(:, :)
      real(dp), intent(inout), optional :: error(:)
      integer, intent(inout), optional :: status(:)
      real(dp), allocatable :: errors(:)
      integer, allocatable :: statuses(:)
      integer :: n, k

      n = int(last - first + 1)
      allocate (g(n, size(inputs) + 1), errors(n), statuses(n))
      if (job%order == 0) then
         call gradient_table(job%request, part_of(inputs, first, last), g, errors, statuses)
      else
         g = (nan, nan)
         call reject(errors, statuses)
      end if
      if (present(error)) error(first:last) = errors
      if (present(status)) then
         status(first:last) = statuses
      else
         do k = 1, size(g, 2)
            g(:, k) = trusted(g(:, k), statuses)
         end do
      end if
   end subroutine gradient_chunk

   !> The columns of g are the value, and then its partials in the order of the inputs.
   pure subroutine gradient_table(job, inputs, g, error, status, rung)
      type(request), intent(in) :: job
      type(column), intent(in) :: inputs(:)
      complex(dp), intent(out), contiguous :: g(:, :)
      real(dp), intent(out), contiguous :: error(:)
      integer, intent(out), contiguous :: status(:)
      integer, intent(out), contiguous, optional :: rung(:)

      if (size(inputs) == 3) then
         call evaluate_gradient(job, inputs(:2), elements(inputs(3)), g(:, 1), g(:, 4), error, &
                                status, g(:, 2), g(:, 3), rung=rung)
      else
         call evaluate_gradient(job, inputs(:3), elements(inputs(4)), g(:, 1), g(:, 5), error, &
                                status, g(:, 2), g(:, 3), g(:, 4), rung)
      end if
   end subroutine gradient_table

   pure logical function conform(inputs, outputs, error, status)
      integer(i8), intent(in) :: inputs(:), outputs(:)  !! their sizes
      real(dp), intent(in), optional :: error(:)
      integer, intent(in), optional :: status(:)

      conform = all(inputs == 1 .or. inputs == outputs(1)) .and. all(outputs == outputs(1))
      if (present(error)) conform = conform .and. size(error, kind=i8) == outputs(1)
      if (present(status)) conform = conform .and. size(status, kind=i8) == outputs(1)
   end function conform

   pure subroutine reject(error, status)
      real(dp), intent(out), optional :: error(:)
      integer, intent(out), optional :: status(:)

      if (present(error)) error = infinity
      if (present(status)) status = status_invalid
   end subroutine reject
end module pyhyp_calls
