!> 2F1 with the conventions of SciPy's hyp2f1, where they differ from those of the core.
module pyhyp_python_scipy
   use pyhyp_evaluate, only: evaluate, evaluate_point, evaluate_real
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: request
   use pyhyp_residual, only: subset
   use pyhyp_status, only: status_invalid, status_ok, status_singular
   implicit none (type, external)
   private
   public :: scipy_point, scipy_complex, scipy_real

contains

   pure subroutine scipy_point(job, a, b, c, z, f, status)
      type(request), intent(inout) :: job
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(out) :: f
      integer, intent(out) :: status
      real(dp) :: error

      job%above = side_of(z) > 0
      call evaluate_point(job, a, b, c, z, f, error, status)
      if (status /= status_ok) call fill_gap(job, a, b, c, z, f, status)
   end subroutine scipy_point

   pure subroutine scipy_complex(job, a, b, c, z, f, status)
      type(request), intent(inout) :: job
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out), contiguous :: f(:)
      integer, intent(out), contiguous :: status(:)
      logical :: both_sides
      integer :: i

      job%above = any(side_of(z) > 0)
      both_sides = .false.
      if (job%above) both_sides = any(side_of(z) < 0)
      if (both_sides) then
         call one_side(job, side_of(z) >= 0, a, b, c, z, f, status)
         job%above = .false.
         call one_side(job, side_of(z) < 0, a, b, c, z, f, status)
      else
         call evaluate(job, a, b, c, z, f, status=status)
      end if
      if (iany(status) == status_ok) return
      do i = 1, size(f)
         call fill_gap(job, a(min(i, size(a))), b(min(i, size(b))), c(min(i, size(c))), &
                       z(min(i, size(z))), f(i), status(i))
      end do
   end subroutine scipy_complex

   pure subroutine one_side(job, chosen, a, b, c, z, f, status)
      type(request), intent(in) :: job
      logical, intent(in) :: chosen(:)
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      complex(dp), intent(inout), contiguous :: f(:)
      integer, intent(inout), contiguous :: status(:)
      complex(dp), allocatable :: values(:)
      integer, allocatable :: statuses(:)

      allocate (values(count(chosen)), statuses(count(chosen)))
      call evaluate(job, subset(a, chosen), subset(b, chosen), subset(c, chosen), &
                    pack(z, chosen), values, status=statuses)
      f = unpack(values, chosen, f)
      status = unpack(statuses, chosen, status)
   end subroutine one_side

   pure subroutine scipy_real(job, a, b, c, x, f, status)
      type(request), intent(in) :: job
      real(dp), intent(in), contiguous :: a(:), b(:), c(:), x(:)
      real(dp), intent(out), contiguous :: f(:)
      integer, intent(out), contiguous :: status(:)
      complex(dp) :: value
      integer :: i

      call evaluate_real(job, a, b, c, x, f, status=status)
      if (iany(status) == status_ok) return
      do i = 1, size(f)
         if (status(i) == status_ok) cycle
         value = f(i)
         call fill_gap(job, element(a), element(b), element(c), element(x), value, status(i))
         f(i) = value%re
      end do

   contains

      pure complex(dp) function element(column)
         real(dp), intent(in), contiguous :: column(:)
         element = column(min(i, size(column)))
      end function element
   end subroutine scipy_real

   !> 1 above the cut and -1 below it, by the sign of the zero; 0 off it.
   elemental integer function side_of(z)
      complex(dp), intent(in) :: z
      side_of = 0
      if (.not. abs(z%im) <= 0) return
      if (z%re > 1) side_of = int(sign(1.0_dp, z%im))
   end function side_of

   !> SciPy has F(a, b; 0; 0) = 1, and infinity for a real x > 1 where F is not real.
   pure subroutine fill_gap(job, a, b, c, z, f, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(inout) :: f
      integer, intent(inout) :: status

      if (status == status_singular .and. abs(z%re) + abs(z%im) <= 0) then
         f = 1
         status = status_ok
      else if (status == status_invalid .and. job%real_only .and. z%re > 1) then
         if (all(abs([a%re, b%re, c%re]) < infinity)) f = (infinity, 0.0_dp)
      end if
   end subroutine fill_gap
end module pyhyp_python_scipy
