!> 2F1 with the conventions of SciPy's hyp2f1, where they differ from those of the core.
module pyhyp_python_scipy
   use pyhyp_column, only: column, column_of, element
   use pyhyp_evaluate, only: evaluate, evaluate_point, evaluate_real
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: request
   use pyhyp_status, only: status_invalid, status_ok, status_singular
   implicit none (type, external)
   private
   public :: scipy_point, scipy_complex, scipy_real

contains

   pure subroutine scipy_point(job, abc, z, f, status)
      type(request), intent(inout) :: job
      complex(dp), intent(in) :: abc(3), z
      complex(dp), intent(out) :: f
      integer, intent(out) :: status
      real(dp) :: error

      job%above = side_of(z) > 0
      call evaluate_point(job, abc, z, f, error, status)
      if (status /= status_ok) call fill_gap(job, abc, z, f, status)
   end subroutine scipy_point

   pure subroutine scipy_complex(job, abc, z, f, status)
      type(request), intent(inout) :: job
      type(column), intent(in) :: abc(3)
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(out), contiguous :: f(:)
      integer, intent(out), contiguous :: status(:)
      logical :: both_sides
      integer :: i

      job%above = any(side_of(z) > 0)
      both_sides = .false.
      if (job%above) both_sides = any(side_of(z) < 0)
      if (both_sides) then
         call one_side(job, side_of(z) >= 0, abc, z, f, status)
         job%above = .false.
         call one_side(job, side_of(z) < 0, abc, z, f, status)
      else
         call evaluate(job, abc, z, f, status=status)
      end if
      if (iany(status) == status_ok) return
      do i = 1, size(f)
         if (status(i) == status_ok) cycle
         call fill_gap(job, element(abc, i), z(min(i, size(z))), f(i), status(i))
      end do
   end subroutine scipy_complex

   pure subroutine one_side(job, chosen, abc, z, f, status)
      type(request), intent(in) :: job
      logical, intent(in) :: chosen(:)
      type(column), intent(in) :: abc(3)
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(inout), contiguous :: f(:)
      integer, intent(inout), contiguous :: status(:)
      complex(dp), allocatable, target :: values(:), picked(:, :)
      integer, allocatable :: points(:), statuses(:)
      type(column) :: parts(3)
      integer :: k

      points = pack([(k, k=1, size(z))], chosen)
      allocate (values(size(points)), statuses(size(points)), picked(size(points), 3))
      parts = abc
      do k = 1, 3
         if (abc(k)%size == 1) cycle
         picked(:, k) = element(abc(k), points)
         parts(k) = column_of(picked(:, k))
      end do
      call evaluate(job, parts, z(points), values, status=statuses)
      f = unpack(values, chosen, f)
      status = unpack(statuses, chosen, status)
   end subroutine one_side

   pure subroutine scipy_real(job, abc, x, f, status)
      type(request), intent(in) :: job
      type(column), intent(in) :: abc(3)
      real(dp), intent(in), contiguous :: x(:)
      real(dp), intent(out), contiguous :: f(:)
      integer, intent(out), contiguous :: status(:)
      complex(dp) :: value
      integer :: i

      call evaluate_real(job, abc, x, f, status=status)
      if (iany(status) == status_ok) return
      do i = 1, size(f)
         if (status(i) == status_ok) cycle
         value = f(i)
         call fill_gap(job, element(abc, i), cmplx(x(min(i, size(x))), kind=dp), value, status(i))
         f(i) = value%re
      end do
   end subroutine scipy_real

   !> 1 above the cut and -1 below it, by the sign of the zero; 0 off it.
   elemental integer function side_of(z)
      complex(dp), intent(in) :: z
      side_of = 0
      if (.not. abs(z%im) <= 0) return
      if (z%re > 1) side_of = int(sign(1.0_dp, z%im))
   end function side_of

   !> SciPy has F(a, b; 0; 0) = 1, and infinity for a real x > 1 where F is not real.
   pure subroutine fill_gap(job, abc, z, f, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: abc(3), z
      complex(dp), intent(inout) :: f
      integer, intent(inout) :: status

      if (status == status_singular .and. abs(z%re) + abs(z%im) <= 0) then
         f = 1
         status = status_ok
      else if (status == status_invalid .and. job%real_only .and. z%re > 1) then
         if (all(abs(real(abc)) < infinity)) f = (infinity, 0.0_dp)
      end if
   end subroutine fill_gap
end module pyhyp_python_scipy
