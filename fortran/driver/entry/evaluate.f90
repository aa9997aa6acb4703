!> The entry to 2F1 and its family, for one point and for arrays.
!>
!> 1. Many real points with one real a, b and c are summed from Taylor patches (patches.f90).
!> 2. The others get a first route, in double precision and then in double-double (first_pass.f90).
!> 3. Poles, limits and closed forms are answered by rule (classify.f90).
!> 4. What is left is searched for, over all routes and precisions (ladder.f90).
module pyhyp_evaluate
   use pyhyp_kinds, only: dp, i8
   use pyhyp_status, only: status_ok, trusted
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_request, only: request, rung_double
   use pyhyp_classify, only: is_valid
   use pyhyp_patches, only: from_patches, suits_patches
   use pyhyp_batches, only: run_batches, run_point
   implicit none (type, external)
   private
   public :: evaluate, evaluate_real, evaluate_point

   ! Points that share their patches. This bounds the memory of a call.
   integer(i8), parameter :: block_size = 32768

contains

   pure subroutine evaluate_point(job, a, b, c, z, f, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c, z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(fp_state) :: saved

      call hold_fp_state(saved)
      call run_point(job, a, b, c, z, f, error, status)
      call release_fp_state(saved)
   end subroutine evaluate_point

   !> Each input has one element, or as many as f; otherwise every point is status_invalid.
   !> Without `status`, a value that misses its tolerance is NaN.
   pure subroutine evaluate(job, a, b, c, z, f, error, status, rung, power)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), contiguous, optional :: error(:)
      integer, intent(out), contiguous, optional :: status(:), rung(:)
      real(dp), intent(out), contiguous, optional :: power(:)  !! of two, if job%unbounded
      type(fp_state) :: saved
      integer(i8) :: sizes(4)
      logical :: patched

      call hold_fp_state(saved)
      sizes = [size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(z, kind=i8)]
      patched = is_fixed(job, sizes, size(f, kind=i8)) .and. .not. present(power)
      if (patched) patched = abs(a(1)%im) + abs(b(1)%im) + abs(c(1)%im) <= 0 &
                             .and. suits_patches(job, [a(1)%re, b(1)%re, c(1)%re], sizes(4))
      if (patched) patched = all(abs(aimag(z)) <= 0)
      if (patched) then
         call through_patches(job, [a(1)%re, b(1)%re, c(1)%re], sizes(4), z=z, f=f, error=error, &
                              status=status, rung=rung)
      else
         call run_batches(job, sizes, size(f, kind=i8), a, b, c, z, f, error=error, status=status, &
                          rung=rung, power=power)
      end if
      call release_fp_state(saved)
   end subroutine evaluate

   !> The same for real arrays. A value that is not real is status_invalid.
   pure subroutine evaluate_real(job, a, b, c, x, f, error, status, rung)
      type(request), intent(in) :: job
      real(dp), intent(in), contiguous :: a(:), b(:), c(:), x(:)
      real(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), contiguous, optional :: error(:)
      integer, intent(out), contiguous, optional :: status(:), rung(:)
      type(fp_state) :: saved
      type(request) :: real_job
      integer(i8) :: sizes(4)
      logical :: patched

      call hold_fp_state(saved)
      real_job = job
      real_job%real_only = .true.
      sizes = [size(a, kind=i8), size(b, kind=i8), size(c, kind=i8), size(x, kind=i8)]
      patched = is_fixed(job, sizes, size(f, kind=i8))
      if (patched) patched = suits_patches(job, [a(1), b(1), c(1)], sizes(4))
      if (patched) then
         call through_patches(real_job, [a(1), b(1), c(1)], sizes(4), x=x, real_f=f, error=error, &
                              status=status, rung=rung)
      else
         call run_batches(real_job, sizes, size(f, kind=i8), real_a=a, real_b=b, real_c=c, x=x, &
                          real_f=f, error=error, status=status, rung=rung)
      end if
      call release_fp_state(saved)
   end subroutine evaluate_real

   pure logical function is_fixed(job, sizes, total)
      type(request), intent(in) :: job
      integer(i8), intent(in) :: sizes(4), total
      is_fixed = all(sizes(:3) == 1) .and. sizes(4) == total .and. is_valid(job)
   end function is_fixed

   !> Either x and real_f are present, or z, which is real, and f.
   pure subroutine through_patches(job, abc, total, x, real_f, z, f, error, status, rung)
      type(request), intent(in) :: job
      real(dp), intent(in) :: abc(3)
      integer(i8), intent(in) :: total
      real(dp), intent(in), optional :: x(total)
      complex(dp), intent(in), optional :: z(total)
      real(dp), intent(out), optional :: real_f(total), error(total)
      complex(dp), intent(out), optional :: f(total)
      integer, intent(out), optional :: status(total), rung(total)
      real(dp), allocatable :: points(:), values(:), errors(:)
      complex(dp), allocatable :: rest(:), found(:)
      integer, allocatable :: left(:), statuses(:), rungs(:)
      integer(i8) :: before, last
      integer :: n, count

      n = int(min(total, block_size))
      allocate (left(n))
      if (present(error)) allocate (errors(n))
      if (present(z)) allocate (points(n), values(n))
      do before = 0, total - 1, block_size
         last = min(before + block_size, total)
         n = int(last - before)
         if (present(x)) then
            call from_patches(job, abc, x(before + 1:last), real_f(before + 1:last), left, count, &
                              errors)
         else
            points(:n) = real(z(before + 1:last))
            call from_patches(job, abc, points(:n), values(:n), left, count, errors)
            f(before + 1:last) = values(:n)
         end if
         if (present(error)) error(before + 1:last) = errors(:n)
         if (present(status)) status(before + 1:last) = status_ok
         if (present(rung)) rung(before + 1:last) = rung_double
         if (count == 0) cycle

         allocate (rest(count), found(count), statuses(count))
         if (present(rung)) allocate (rungs(count))
         if (present(x)) rest = x(before + left(:count))
         if (present(z)) rest = z(before + left(:count))
         call run_batches(job, [1_i8, 1_i8, 1_i8, int(count, i8)], int(count, i8), &
                          cmplx(abc(1:1), kind=dp), cmplx(abc(2:2), kind=dp), &
                          cmplx(abc(3:3), kind=dp), rest, found, error=errors, status=statuses, &
                          rung=rungs)
         if (.not. present(status)) found = trusted(found, statuses)
         if (present(x)) real_f(before + left(:count)) = real(found)
         if (present(z)) f(before + left(:count)) = found
         if (present(error)) error(before + left(:count)) = errors(:count)
         if (present(status)) status(before + left(:count)) = statuses
         if (present(rung)) rung(before + left(:count)) = rungs
         deallocate (rest, found, statuses)
         if (present(rung)) deallocate (rungs)
      end do
   end subroutine through_patches
end module pyhyp_evaluate
