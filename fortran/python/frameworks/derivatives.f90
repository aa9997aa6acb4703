!> What automatic differentiation asks of a function or of its logarithm: the value, alone or
!> followed by its partials in all inputs. A miss of rtol is NaN.
!>
!> For 2F1 a derivative in z, of any order, may take the place of the value. Unlike elsewhere, the
!> logarithm is then taken before the derivative.
module pyhyp_python_derivatives
   use pyhyp_calls, only: gradient_table
   use pyhyp_column, only: column, column_of, elements
   use pyhyp_evaluate, only: evaluate
   use pyhyp_functions, only: function_hyp_2f1, function_hyp_2f1_derivative
   use pyhyp_kinds, only: dp, nan
   use pyhyp_request, only: request, tightest_rtol
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok
   implicit none (type, external)
   private
   public :: differentiate

   !> Each has one element, or one a point.
   type :: arguments
      complex(dp), allocatable :: a(:), b(:), c(:), z(:)
   end type arguments

   !> Terms that may cancel are computed this much more tightly than their sum is wanted.
   real(dp), parameter :: margin = 100

contains

   pure subroutine differentiate(job, order, inputs, results, status)
      type(request), intent(in) :: job
      integer, intent(in) :: order
      type(column), intent(in) :: inputs(:)
      complex(dp), intent(out), contiguous :: results(:, :)
      integer, intent(out), contiguous :: status(:)
      type(request) :: direct
      type(arguments) :: at
      real(dp), allocatable :: error(:)
      integer :: m, i

      m = size(inputs)
      status = status_ok
      ! Whether log F and its partials are real is judged below, from their complex values.
      direct = job
      if (job%function == function_hyp_2f1 .and. job%logarithm) direct%real_only = .false.
      if (order == 0 .and. size(results, 2) == 1) then
         call evaluate(direct, inputs(:m - 1), elements(inputs(m)), results(:, 1), status=status)
      else if (order == 0) then
         allocate (error(size(status)))
         call gradient_table(direct, inputs, results, error, status)
      else if (job%function /= function_hyp_2f1) then
         results = (nan, nan)
      else
         at%a = elements(inputs(1))
         at%b = elements(inputs(2))
         at%c = elements(inputs(3))
         at%z = elements(inputs(4))
         if (job%logarithm) then
            call of_logarithm(job, order, at, results, status)
         else if (size(results, 2) == 1) then
            call in_z(job, order, at, results(:, 1), status)
         else
            call of_function(job, order, at, results, status)
         end if
      end if
      if (job%real_only .and. .not. direct%real_only) then
         where (abs(aimag(results(:, 1))) > 0) results(:, 1) = (nan, nan)
         if (size(results, 2) > 1) call keep_real(job%rtol, results(:, 2:m))
      end if
      do i = 1, size(status)
         if (status(i) == status_inaccurate .or. is_nan(results(i, 1))) results(i, :) = (nan, nan)
      end do
   end subroutine differentiate

   !> The five outputs for F and an order above 0.
   pure subroutine of_function(job, order, at, results, status)
      type(request), intent(in) :: job
      integer, intent(in) :: order
      type(arguments), intent(in) :: at
      complex(dp), intent(out), contiguous :: results(:, :)
      integer, intent(inout) :: status(:)

      call shifted_gradient(for_terms(job), order, at, results, status)
      call unshift(order, at, results(:, 1), results(:, 2:4))
      call in_z(job, order, at, results(:, 1), status)
      call in_z(job, order + 1, at, results(:, 5), status)
      if (job%real_only) call keep_real(job%rtol, results(:, 2:4))
   end subroutine of_function

   !> The outputs for L = log F and an order above 0, from the ratios r(k) of the k-th derivative
   !> of F to F, which are in range where F is not.
   pure subroutine of_logarithm(job, order, at, results, status)
      type(request), intent(in) :: job
      integer, intent(in) :: order
      type(arguments), intent(in) :: at
      complex(dp), intent(out), contiguous :: results(:, :)
      integer, intent(inout) :: status(:)
      complex(dp), allocatable :: r(:, :), slopes(:, :, :), f(:), shifted(:), gradient(:, :)
      real(dp), allocatable :: power(:)
      type(request) :: each
      integer :: n, k, top

      n = size(status)
      top = order + merge(1, 0, size(results, 2) > 1)
      allocate (r(n, top), slopes(n, 1, top), f(n), power(n))
      each = for_terms(job)
      if (top == 1) each%rtol = max(job%rtol/3, tightest_rtol)
      each%logarithm = .false.
      each%unbounded = .true.
      each%real_only = job%real_only
      call in_z(each, 0, at, f, status, power)
      if (job%real_only) where (.not. f%re > 0) f = (nan, nan)
      do k = 1, top
         call over_f(each, k, at, f, power, r(:, k), status)
      end do
      slopes(:, 1, :) = r
      call divide_by_f(r, slopes)  ! F' = F L'
      results(:, 1) = slopes(:, 1, order)
      if (size(results, 2) == 1) return
      results(:, 5) = slopes(:, 1, top)

      deallocate (slopes)
      allocate (slopes(n, 3, 0:order), shifted(n), gradient(n, 5))
      each%real_only = .false.
      do k = 0, order
         call over_f(each, 0, shift(at, k), f, power, shifted, status)
         call shifted_gradient(for_terms(job), k, at, gradient, status)
         slopes(:, :, k) = gradient(:, 2:4)*spread(shifted, 2, 3)
         call unshift(k, at, shifted, slopes(:, :, k))
      end do
      call divide_by_f(r, slopes)  ! dF/da = F dL/da
      results(:, 2:4) = slopes(:, :, order)
   end subroutine of_logarithm

   !> Leibniz's rule, solved for one factor: from the derivatives of F g, each over F, to those of
   !> g. The last axis is the order, and the middle one holds several g.
   pure subroutine divide_by_f(r, g)
      complex(dp), intent(in) :: r(:, :)
      complex(dp), intent(inout) :: g(:, :, 0:)
      real(dp) :: binomial
      integer :: order, k, j

      do order = 1, ubound(g, 3)
         binomial = 1
         do k = 1, order
            binomial = binomial*(order - k + 1)/k
            do j = 1, size(g, 2)
               g(:, j, order) = g(:, j, order) - binomial*r(:, k)*g(:, j, order - k)
            end do
         end do
      end do
   end subroutine divide_by_f

   !> The k-th derivative of F is (a)_k (b)_k/(c)_k times S = F(a + k, b + k; c + k; z), by
   !> DLMF 15.5.2. This turns the partials of S into those of the product.
   pure subroutine unshift(k, at, s, partials)
      integer, intent(in) :: k
      type(arguments), intent(in) :: at
      complex(dp), intent(in) :: s(:)
      complex(dp), intent(inout) :: partials(:, :)
      complex(dp) :: a, b, c, product
      integer :: i, j

      do i = 1, size(s)
         product = s(i)
         do j = 0, k - 1
            a = at%a(min(i, size(at%a))) + j
            b = at%b(min(i, size(at%b))) + j
            c = at%c(min(i, size(at%c))) + j
            partials(i, :) = (a*b*partials(i, :) + [b, a, -a*b/c]*product)/c
            product = a*b/c*product
         end do
      end do
   end subroutine unshift

   !> A derivative of F at these arguments, over f 2**power.
   pure subroutine over_f(job, order, at, f, power, ratio, status)
      type(request), intent(in) :: job
      integer, intent(in) :: order
      type(arguments), intent(in) :: at
      complex(dp), intent(in) :: f(:)
      real(dp), intent(in) :: power(:)
      complex(dp), intent(out), contiguous :: ratio(:)
      integer, intent(inout) :: status(:)
      real(dp), parameter :: beyond_range = 4*maxexponent(1.0_dp)
      real(dp), allocatable :: own(:)
      complex(dp) :: quotient
      integer :: i, places

      allocate (own(size(f)))
      call in_z(job, order, at, ratio, status, own)
      do i = 1, size(f)
         quotient = ratio(i)/f(i)
         places = nint(max(-beyond_range, min(own(i) - power(i), beyond_range)))
         ratio(i) = cmplx(scale(quotient%re, places), scale(quotient%im, places), dp)
      end do
   end subroutine over_f

   pure subroutine in_z(job, order, at, f, status, power)
      type(request), intent(in) :: job
      integer, intent(in) :: order
      type(arguments), intent(in), target :: at
      complex(dp), intent(out), contiguous :: f(:)
      integer, intent(inout) :: status(:)
      real(dp), intent(out), contiguous, optional :: power(:)
      integer, allocatable :: found(:)
      type(request) :: this
      type(column) :: parameters(4)
      real(dp), target :: n

      allocate (found(size(f)))
      this = job
      if (order > 0) this%function = function_hyp_2f1_derivative
      n = order
      parameters = [column_of(at%a), column_of(at%b), column_of(at%c), column_of(n)]
      call evaluate(this, parameters(:merge(4, 3, order > 0)), at%z, f, status=found, power=power)
      if (job%real_only) f = real(f, dp)  ! the core leaves the imaginary part undefined
      call record(found, status)
   end subroutine in_z

   !> The core's gradient at a + k, b + k and c + k.
   pure subroutine shifted_gradient(job, k, at, g, status)
      type(request), intent(in) :: job
      integer, intent(in) :: k
      type(arguments), intent(in) :: at
      complex(dp), intent(out), contiguous :: g(:, :)
      integer, intent(inout) :: status(:)
      type(arguments), target :: s
      real(dp), allocatable :: error(:)
      integer, allocatable :: found(:)

      allocate (error(size(status)), found(size(status)))
      s = shift(at, k)
      call gradient_table(job, [column_of(s%a), column_of(s%b), column_of(s%c), column_of(s%z)], &
                          g, error, found)
      call record(found, status)
   end subroutine shifted_gradient

   pure type(arguments) function shift(at, k)
      type(arguments), intent(in) :: at
      integer, intent(in) :: k

      shift = arguments(at%a + k, at%b + k, at%c + k, at%z)
   end function shift

   !> The terms of a real result need not be real.
   pure type(request) function for_terms(job)
      type(request), intent(in) :: job

      for_terms = job
      for_terms%rtol = max(job%rtol/margin, tightest_rtol)
      for_terms%real_only = .false.
   end function for_terms

   pure subroutine keep_real(rtol, partials)
      real(dp), intent(in) :: rtol
      complex(dp), intent(inout) :: partials(:, :)
      real(dp) :: noise
      integer :: i

      do i = 1, size(partials, 1)
         if (all(aimag(partials(i, :)) == 0)) cycle
         noise = rtol*maxval(abs(partials(i, :)))
         where (abs(aimag(partials(i, :))) > noise) partials(i, :) = (nan, nan)
      end do
   end subroutine keep_real

   !> Keeps the two statuses that do not show in a value.
   elemental subroutine record(found, status)
      integer, intent(in) :: found
      integer, intent(inout) :: status

      if (status == status_deferred) return
      if (found == status_deferred .or. found == status_inaccurate) status = found
   end subroutine record

   elemental logical function is_nan(x)
      complex(dp), intent(in) :: x
      is_nan = x%re /= x%re
   end function is_nan
end module pyhyp_python_derivatives
