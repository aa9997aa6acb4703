!> What automatic differentiation asks of 2F1: a derivative in z, of the job's order, of F or of
!> log F. With five outputs, its partials in a, b, c and z follow it. A miss of rtol is NaN.
!>
!> Unlike elsewhere, the logarithm is taken before the derivative.
module pyhyp_python_derivatives
   use, intrinsic :: iso_c_binding, only: c_double_complex, c_int
   use pyhyp_column, only: column, column_of
   use pyhyp_evaluate, only: evaluate
   use pyhyp_functions, only: function_hyp_2f1, function_hyp_2f1_derivative
   use pyhyp_gradients, only: fill_gradient_complex
   use pyhyp_kinds, only: dp, nan
   use pyhyp_options, only: c_options, parameters_of, request_from
   use pyhyp_request, only: request, tightest_rtol
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok
   implicit none (type, external)
   private
   public :: derivatives_block, derivatives_for_c

   !> Each has one element, or one a point.
   type :: arguments
      complex(dp), allocatable :: a(:), b(:), c(:), z(:)
   end type arguments

   !> Terms that may cancel are computed this much more tightly than their sum is wanted.
   real(dp), parameter :: margin = 100

contains

   !> For Python, which calls again with the points that are status_deferred.
   pure subroutine derivatives_block(rtol, flags, order, outputs, a, b, c, z, results, status, n, &
                                     na, nb, nc, nz)
      real(dp), intent(in) :: rtol
      integer, intent(in) :: flags, order, outputs, n, na, nb, nc, nz
      complex(dp), intent(in) :: a(na), b(nb), c(nc), z(nz)
      complex(dp), intent(out) :: results(n, outputs)
      integer, intent(out) :: status(n)
      type(request) :: job

      job = request_from(function_hyp_2f1, c_options(rtol, flags, 0), 0)
      job%interruptible = .true.
      call differentiate(job, order, arguments(a, b, c, z), results, status)
   end subroutine derivatives_block

   pure subroutine derivatives_for_c(options, sizes, a, b, c, z, n, outputs, results) &
      bind(c, name="pyhyp_python_derivatives_of_block")
      type(c_options), intent(in) :: options
      integer(c_int), intent(in) :: sizes(4)
      complex(c_double_complex), intent(in) :: a(sizes(1)), b(sizes(2)), c(sizes(3)), z(sizes(4))
      integer(c_int), intent(in), value :: n, outputs
      complex(c_double_complex), intent(out) :: results(n, outputs)
      integer, allocatable :: status(:)

      allocate (status(n))
      call differentiate(request_from(function_hyp_2f1, c_options(options%rtol, options%flags, 0), &
                                      0), options%order, arguments(a, b, c, z), results, status)
   end subroutine derivatives_for_c

   pure subroutine differentiate(job, order, at, results, status)
      type(request), intent(in) :: job
      integer, intent(in) :: order
      type(arguments), intent(in) :: at
      complex(dp), intent(out), contiguous :: results(:, :)
      integer, intent(out), contiguous :: status(:)
      type(request) :: direct
      integer :: i

      status = status_ok
      ! Whether a logarithm and its partials are real is judged below, from their complex values.
      direct = job
      direct%real_only = job%real_only .and. .not. job%logarithm
      if (order > 0 .and. job%logarithm) then
         call of_logarithm(job, order, at, results, status)
      else if (size(results, 2) == 1) then
         call in_z(direct, order, at, results(:, 1), status)
      else if (order == 0) then
         call shifted_gradient(direct, 0, at, results, status)
      else
         call of_function(job, order, at, results, status)
      end if
      if (job%real_only .and. job%logarithm) then
         where (abs(aimag(results(:, 1))) > 0) results(:, 1) = (nan, nan)
         if (size(results, 2) > 1) call keep_real(job%rtol, results(:, 2:4))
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
      call evaluate(this, parameters(:parameters_of(this)), at%z, f, status=found, power=power)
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
      integer, allocatable :: found(:)

      allocate (found(size(status)))
      call fill_gradient_complex(job, at%a + k, at%b + k, at%c + k, at%z, g(:, 1), g(:, 2), &
                                 g(:, 3), g(:, 4), g(:, 5), status=found)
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
