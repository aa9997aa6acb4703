!> 2F1 with its first two derivatives along 0 <= x < 1, for one a, b and c.
module pyhyp_two_derivatives
   use pyhyp_kinds, only: dp
   use pyhyp_status, only: status_deferred
   use pyhyp_request, only: request
   use pyhyp_column, only: column, column_of
   use pyhyp_functions, only: function_hyp_2f1_refined
   use pyhyp_function_hyp_2f1, only: complement
   use pyhyp_derivative_tables, only: from_tables, share_scale, derivative_set, weigh
   use pyhyp_evaluate, only: evaluate
   implicit none (type, external)
   private
   public :: with_two_derivatives

   ! The series in x serves up to here, and the expansion in 1-x beyond.
   real(dp), parameter :: border = 0.7_dp

contains

   !> f = [F, (1-x) F', (1-x)^2 F''] exp(-log_scale). Up to the border x is taken as exact, and
   !> beyond it 1-x. Next to a zero of one of the three, its error is relative to the others.
   !> The caller holds the floating-point state.
   pure subroutine with_two_derivatives(job, abc, low, x, one_minus_x, f, log_scale, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: abc(3)
      complex(dp), intent(in) :: low(2)  !! what a and b have beyond double precision
      real(dp), intent(in) :: x(:), one_minus_x(:)
      complex(dp), intent(out) :: f(0:, :)
      real(dp), intent(out) :: log_scale(:), error(:)
      integer, intent(out) :: status(:)
      type(request) :: each
      type(derivative_set), allocatable :: found(:)
      complex(dp), allocatable :: z(:)
      integer, allocatable :: chosen(:)
      complex(dp) :: p(6)
      integer :: side, left, i

      allocate (found(size(x)), z(size(x)), chosen(size(x)))
      each = job
      each%function = function_hyp_2f1_refined
      each%unbounded = .true.
      p = [abc, (0.0_dp, 0.0_dp), low]
      do side = 0, 1
         each%options = side*complement
         left = 0
         do i = 1, size(x)
            if ((x(i) > border) .neqv. (side == 1)) cycle
            left = left + 1
            chosen(left) = i
            z(i) = merge(one_minus_x(i), x(i), side == 1)
         end do
         call from_tables(each, p, z, chosen, left, found)
         if (left > 0) call one_by_one(each, p, z, chosen(:left), found)
      end do
      do i = 1, size(x)
         status(i) = found(i)%status
         if (status(i) == status_deferred) cycle
         error(i) = found(i)%error
         call share_scale(found(i), f(:, i), log_scale(i))
      end do
   end subroutine with_two_derivatives

   !> Three separate evaluations, on every rung that they need.
   pure subroutine one_by_one(job, given, z, chosen, found)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: given(6), z(:)
      integer, intent(in) :: chosen(:)
      type(derivative_set), intent(inout) :: found(:)
      type(request) :: each
      complex(dp), allocatable :: f(:)
      real(dp), allocatable :: error(:), power(:)
      integer, allocatable :: begun(:), status(:)
      complex(dp), target :: p(6)
      type(column) :: columns(6)
      integer :: order, n, j

      p = given
      do j = 1, size(p)
         columns(j) = column_of(p(j))
      end do
      each = job
      allocate (begun, source=chosen)
      n = size(chosen)
      allocate (f(n), error(n), power(n), status(n))
      found(chosen)%error = 0
      do order = 0, 2
         p(4) = order
         call evaluate(each, columns, z(begun(:n)), f(:n), error(:n), status(:n), power=power(:n))
         ! A point that has been begun must be finished, or a second call could defer it again.
         each%interruptible = .false.
         n = 0
         do j = 1, size(begun)
            if (status(j) == status_deferred) cycle
            associate (this => found(begun(j)))
               this%part(order) = f(j)
               this%power(order) = power(j)
               this%error = max(this%error, error(j))
               this%status = max(this%status, status(j))
               if (order == 2) call weigh(job, z(begun(j))%re, this)
            end associate
            n = n + 1
            begun(n) = begun(j)
         end do
         begun = begun(:n)
      end do
   end subroutine one_by_one
end module pyhyp_two_derivatives
