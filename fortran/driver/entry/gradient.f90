!> The entry to the gradient of 2F1, or of its logarithm.
!>
!> The partials in a, b and c come from dual numbers, and so does F where they have found it well
!> enough. The derivative in z and the logarithm are evaluated as on their own.
module pyhyp_gradient
   use pyhyp_kinds, only: dp, infinity, nan
   use pyhyp_status, only: status_deferred, status_inaccurate, status_invalid, status_ok, &
                           status_overflow, status_singular, status_too_large, status_underflow
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_request, only: request
   use pyhyp_outcome, only: last_rounding
   use pyhyp_dual_outcome, only: dual_outcome
   use pyhyp_lanes_driver, only: binary_exponent, power_of_two
   use pyhyp_answer, only: answer, tolerance
   use pyhyp_classify, only: is_finite, is_valid
   use pyhyp_rungs, only: should_yield, work_count
   use pyhyp_dual_pass, only: pass_in_lanes
   use pyhyp_dual_search, only: no_partials, search_partials
   use pyhyp_evaluate, only: evaluate
   implicit none (type, external)
   private
   public :: evaluate_gradient

   ! So many points are sorted into lanes together. With fewer, those that climb leave lanes idle.
   integer, parameter :: chunk = 4096
   ! Of a complex quotient.
   real(dp), parameter :: division_rounding = 1.5_dp*epsilon(1.0_dp)

contains

   !> Each input has one element, or as many as f. The error is the largest of the five, and the
   !> status the gravest. `rung` is that of the partials in a, b and c.
   pure subroutine evaluate_gradient(job, a, b, c, z, f, da, db, dc, dz, error, status, rung)
      type(request), intent(in) :: job
      complex(dp), intent(in), contiguous :: a(:), b(:), c(:), z(:)
      complex(dp), intent(out), contiguous :: f(:), da(:), db(:), dc(:), dz(:)
      real(dp), intent(out), contiguous :: error(:)
      integer, intent(out), contiguous :: status(:)
      integer, intent(out), contiguous, optional :: rung(:)
      type(fp_state) :: saved
      type(request) :: part, in_z
      type(work_count) :: work
      type(dual_outcome), allocatable :: found(:)
      type(answer), allocatable :: values(:)
      complex(dp), allocatable :: x(:, :)
      real(dp), allocatable :: dz_power(:)
      integer, allocatable :: place(:), rungs(:), statuses(:)
      complex(dp) :: slopes(3)
      integer :: sizes(4), next, count, i, j

      call hold_fp_state(saved)
      sizes = [size(a), size(b), size(c), size(z)]
      part = job
      part%logarithm = .false.
      part%unbounded = job%logarithm
      if (job%logarithm) part%rtol = (tolerance(job) - division_rounding)/2
      in_z = part
      in_z%order = 1
      status = status_invalid
      next = size(f) + 1
      if (is_valid(job) .and. job%order == 0 .and. .not. (job%complement .or. job%regularized) &
          .and. all(sizes == 1 .or. sizes == size(f))) then
         if (job%logarithm) allocate (dz_power(size(f)))
         call evaluate(in_z, a, b, c, z, dz, error, status, power=dz_power)
         if (job%real_only) dz%im = 0
         next = 1
      else
         error = infinity
         f = (nan, nan)
         da = f
         db = f
         dc = f
         dz = f
      end if
      if (present(rung)) rung = 0

      count = min(chunk, size(f))
      allocate (x(4, count), found(count), values(count), place(count), rungs(count), &
                statuses(count))
      do while (next <= size(f) .and. .not. should_yield(job, work))
         count = 0
         do while (next <= size(f) .and. count < chunk)
            if (status(next) /= status_deferred) then
               count = count + 1
               place(count) = next
               x(1, count) = a(min(next, sizes(1)))
               x(2, count) = b(min(next, sizes(2)))
               x(3, count) = c(min(next, sizes(3)))
               x(4, count) = z(min(next, sizes(4)))
            end if
            next = next + 1
         end do
         if (count == 0) exit
         call solve(part, all(sizes(:3) == 1), x(:, :count), found(:count), values(:count), &
                    rungs(:count), statuses(:count), work)
         do i = 1, count
            j = place(i)
            if (job%logarithm) then
               call join_logarithm(values(i), found(i), statuses(i), dz_power(j), slopes, dz(j), &
                                   error(j), status(j))
            else
               call join(values(i), found(i), statuses(i), slopes, error(j), status(j))
            end if
            f(j) = values(i)%value
            da(j) = slopes(1)
            db(j) = slopes(2)
            dc(j) = slopes(3)
         end do
         if (present(rung)) rung(place(:count)) = rungs(:count)
         if (.not. job%logarithm) cycle
         call evaluate_rows(job, all(sizes(:3) == 1), x, &
                            pack([(i, i=1, count)], statuses(:count) /= status_deferred), values)
         do i = 1, count
            j = place(i)
            f(j) = values(i)%value
            error(j) = max(error(j), values(i)%error)
            status(j) = gravest(status(j), values(i)%status)
         end do
      end do
      status(next:) = status_deferred
      call release_fp_state(saved)
   end subroutine evaluate_gradient

   !> F and its partials at the points x(:, row), with the status of the partials.
   pure subroutine solve(job, fixed, x, found, values, rungs, statuses, work)
      type(request), intent(in) :: job
      logical, intent(in) :: fixed
      complex(dp), intent(inout), contiguous :: x(:, :)
      type(dual_outcome), intent(inout), contiguous :: found(:)
      type(answer), intent(out), contiguous :: values(:)
      integer, intent(out), contiguous :: rungs(:), statuses(:)
      type(work_count), intent(inout) :: work
      type(request) :: below
      integer :: lacking(size(rungs)), count, i, k
      logical :: same

      below = job
      below%above = .false.
      if (job%above) call mirror(x)
      ! Mirrored rows have other parameters, unless those are real.
      same = fixed .and. .not. (job%above .and. any(abs(x(:3, 1)%im) > 0))
      call pass_in_lanes(below, same, x, found, rungs)
      statuses = status_ok
      count = 0
      do i = 1, size(rungs)
         if (rungs(i) > 0) then
            work%progress = .true.
            associate (f => found(i)%value)
               values(i) = answer(f%mantissa, f%relative + last_rounding, f%power, status_ok, 0)
            end associate
            if (values(i)%error <= tolerance(job) .and. abs(values(i)%power) < 900) then
               values(i)%value = times(values(i)%value, power_of_two(values(i)%power))
               values(i)%power = 0
               if (.not. is_conjugate_pair(x(:, i))) cycle
            end if
         end if
         count = count + 1
         lacking(count) = i
      end do
      call evaluate_rows(below, same, x, lacking(:count), values)

      do k = 1, count
         i = lacking(k)
         if (rungs(i) > 0) cycle
         found(i)%slope = no_partials
         if (any(values(i)%status == [status_singular, status_invalid, status_too_large])) then
            statuses(i) = values(i)%status
         else if (job%unbounded .and. abs(values(i)%value) <= 0) then
            statuses(i) = status_singular
         else if (should_yield(job, work)) then
            statuses(i) = status_deferred
         else
            call search_partials(below, x(:, i), found(i)%slope, statuses(i), rungs(i), work)
         end if
         work%progress = .true.
      end do

      if (.not. job%above) return
      call mirror(x)
      do i = 1, size(rungs)
         if (.not. on_cut(x(4, i))) cycle
         values(i)%value = conjg(values(i)%value)
         found(i)%slope%mantissa = conjg(found(i)%slope%mantissa)
      end do
   end subroutine solve

   !> F is real there, which only the evaluation of values knows.
   pure logical function is_conjugate_pair(x)
      complex(dp), intent(in) :: x(4)
      is_conjugate_pair = abs(x(1)%im) > 0 .and. abs(x(1)%im + x(2)%im) + abs(x(1)%re - x(2)%re) &
                          + abs(x(3)%im) + abs(x(4)%im) <= 0
   end function is_conjugate_pair

   elemental logical function on_cut(z)
      complex(dp), intent(in) :: z
      on_cut = abs(z%im) <= 0 .and. z%re > 1
   end function on_cut

   !> The upper side of the cut is the conjugate of the lower, with conjugate parameters.
   pure subroutine mirror(x)
      complex(dp), intent(inout) :: x(:, :)
      integer :: i
      do i = 1, size(x, 2)
         if (on_cut(x(4, i))) x(:3, i) = conjg(x(:3, i))
      end do
   end subroutine mirror

   !> Sets values(rows). A point that has been begun is finished, or it could be deferred for ever.
   pure subroutine evaluate_rows(given, fixed, x, rows, values)
      type(request), intent(in) :: given
      logical, intent(in) :: fixed
      complex(dp), intent(in) :: x(:, :)
      integer, intent(in) :: rows(:)
      type(answer), intent(inout) :: values(:)
      type(request) :: job
      complex(dp), allocatable :: columns(:, :)
      real(dp), allocatable :: error(:), power(:)
      integer, allocatable :: status(:)
      integer :: n, sets, i

      n = size(rows)
      if (n == 0) return
      job = given
      job%interruptible = .false.
      allocate (columns(n, 5), error(n), power(n), status(n))
      do i = 1, n
         columns(i, :4) = x(:, rows(i))
      end do
      sets = merge(1, n, fixed)
      call evaluate(job, columns(:sets, 1), columns(:sets, 2), columns(:sets, 3), columns(:, 4), &
                    columns(:, 5), error, status, power=power)
      if (job%real_only) columns(:, 5)%im = 0
      do i = 1, n
         values(rows(i)) = answer(columns(i, 5), error(i), power(i), status(i), 0)
      end do
   end subroutine evaluate_rows

   !> `error` and `status` come as those of dz, and leave as those of the point.
   pure subroutine join(f, found, found_status, slopes, error, status)
      type(answer), intent(in) :: f
      type(dual_outcome), intent(in) :: found
      integer, intent(in) :: found_status
      complex(dp), intent(out) :: slopes(3)
      real(dp), intent(inout) :: error
      integer, intent(inout) :: status

      slopes = found%slope%mantissa
      error = max(error, f%error, found%slope%relative + last_rounding)
      if (ior(f%status, found_status) /= status_ok) then
         status = gravest(status, gravest(f%status, found_status))
      end if
      call restore_power(slopes, found%slope%power, error, status)
   end subroutine join

   !> The same, dividing by F.
   pure subroutine join_logarithm(f, found, found_status, dz_power, slopes, dz, error, status)
      type(answer), intent(in) :: f
      type(dual_outcome), intent(in) :: found
      integer, intent(in) :: found_status
      real(dp), intent(in) :: dz_power
      complex(dp), intent(out) :: slopes(3)
      complex(dp), intent(inout) :: dz
      real(dp), intent(inout) :: error
      integer, intent(inout) :: status
      complex(dp) :: divisor, quotient(1)
      real(dp) :: power, shift

      error = max(error, found%slope%relative + last_rounding) + f%error + division_rounding
      status = gravest(status, gravest(f%status, found_status))
      if (.not. (is_finite(f%value) .and. abs(f%value%re) + abs(f%value%im) > 0)) then
         slopes = (nan, nan)
         dz = (nan, nan)
         error = infinity
         status = gravest(status, status_singular)
         return
      end if
      power = binary_exponent(max(abs(f%value%re), abs(f%value%im)))
      divisor = times(f%value, power_of_two(-power))
      power = power + f%power
      slopes = found%slope%mantissa/divisor
      call restore_power(slopes, found%slope%power - power, error, status)
      if (is_finite(dz)) then
         shift = binary_exponent(max(abs(dz%re), abs(dz%im)))
         quotient = times(dz, power_of_two(-shift))/divisor
         call restore_power(quotient, dz_power + shift - power, error, status)
         dz = quotient(1)
      else if (abs(divisor%im) <= 0) then
         dz = times(dz, sign(1.0_dp, divisor%re))
      end if
   end subroutine join_logarithm

   !> Multiplies numbers of about size 1 by 2^power. The range is judged by the largest.
   pure subroutine restore_power(x, power, error, status)
      complex(dp), intent(inout) :: x(:)
      real(dp), intent(in) :: power
      real(dp), intent(inout) :: error
      integer, intent(inout) :: status
      real(dp) :: half

      if (abs(power) < 900) then
         x = times(x, power_of_two(power))
      else if (any(abs(x) > 0)) then
         half = min(max(aint(power/2), -1000.0_dp), 1000.0_dp)
         x = times(times(x, power_of_two(half)), power_of_two(min(power - half, 1000.0_dp)))
         if (any(abs(x%re) > huge(half) .or. abs(x%im) > huge(half))) then
            status = gravest(status, status_overflow)
            error = infinity
         else if (.not. any(abs(x) >= tiny(half))) then
            status = gravest(status, status_underflow)
            error = max(error, 1.0_dp)
         end if
      end if
   end subroutine restore_power

   elemental complex(dp) function times(x, factor)
      complex(dp), intent(in) :: x
      real(dp), intent(in) :: factor
      times = cmplx(x%re*factor, x%im*factor, dp)
   end function times

   !> A status that does not show in the numbers comes before those that do.
   elemental integer function gravest(first, second)
      integer, intent(in) :: first, second
      integer, parameter :: rising(*) = [status_ok, status_underflow, status_overflow, &
                                         status_singular, status_invalid, status_inaccurate, &
                                         status_too_large, status_deferred]
      gravest = first
      if (second == status_ok) return
      gravest = rising(max(findloc(rising, first, 1), findloc(rising, second, 1)))
   end function gravest
end module pyhyp_gradient
