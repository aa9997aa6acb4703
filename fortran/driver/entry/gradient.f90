!> The entry to the gradient of a function, or of its logarithm.
!>
!> The partials in the parameters come from dual numbers, and so does the value where they have
!> found it well enough. The derivative in z and the logarithm are evaluated as on their own.
module pyhyp_gradient
   use pyhyp_kinds, only: dp, i8, infinity, nan
   use pyhyp_status, only: status_deferred, status_inaccurate, status_invalid, status_ok, &
                           status_overflow, status_singular, status_too_large, status_underflow
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_request, only: gradient_option, method_automatic, request, slope_option
   use pyhyp_outcome, only: partials
   use pyhyp_column, only: column, column_of, element, part_of
   use pyhyp_lanes_driver, only: binary_exponent, power_of_two
   use pyhyp_exact, only: is_finite
   use pyhyp_functions, only: functions
   use pyhyp_answer, only: tolerance
   use pyhyp_rungs, only: should_yield, work_count
   use pyhyp_points, only: run_points, run_some
   use pyhyp_evaluate, only: is_valid_call
   use pyhyp_large_stack, only: c_funloc, on_large_stack
   implicit none (type, external)
   private
   public :: evaluate_gradient
   public :: run_gradient  ! or gfortran 12 drops it, though its address is taken

   ! This bounds the memory of a call.
   integer(i8), parameter :: chunk = 4096
   ! Of a complex quotient.
   real(dp), parameter :: division_rounding = 1.5_dp*epsilon(1.0_dp)

   !> What one evaluation has found at each point.
   type :: results
      complex(dp), allocatable :: value(:)
      real(dp), allocatable :: error(:), power(:)
      integer, allocatable :: status(:), rung(:)
      type(partials), allocatable :: slope(:)
   end type results

contains

   !> Each input has one element, or as many as f. The error is the largest of all the numbers of a
   !> point, and the status the gravest. `rung` is that of the partials d1, d2 and d3.
   pure subroutine evaluate_gradient(job, parameters, z, f, dz, error, status, d1, d2, d3, rung)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(out), contiguous :: f(:), dz(:), d1(:), d2(:)
      real(dp), intent(out), contiguous :: error(:)
      integer, intent(out), contiguous :: status(:)
      complex(dp), intent(out), contiguous, optional :: d3(:)
      integer, intent(out), contiguous, optional :: rung(:)
      type(fp_state) :: saved

      call hold_fp_state(saved)
      call on_large_stack(c_funloc(run_gradient), job, parameters, z, f, dz, error, status, d1, &
                          d2, d3, rung)
      call release_fp_state(saved)
   end subroutine evaluate_gradient

   pure subroutine run_gradient(job, parameters, z, f, dz, error, status, d1, d2, d3, rung)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(out), contiguous :: f(:), dz(:), d1(:), d2(:)
      real(dp), intent(out), contiguous :: error(:)
      integer, intent(out), contiguous :: status(:)
      complex(dp), intent(out), contiguous, optional :: d3(:)
      integer, intent(out), contiguous, optional :: rung(:)
      type(work_count) :: work
      type(results) :: duals
      integer(i8) :: first, last
      logical :: valid

      valid = is_valid_call(job, parameters, size(z, kind=i8), size(f, kind=i8))
      if (valid) then
         associate (traits => functions(job%function))
            valid = traits%partials > 0 .and. iand(job%options, traits%without_gradient) == 0
         end associate
      end if
      last = 0
      do while (valid .and. last < size(f, kind=i8) .and. .not. should_yield(job, work))
         first = last + 1
         last = min(last + chunk, size(f, kind=i8))
         associate (these => z(min(first, size(z, kind=i8)):min(last, size(z, kind=i8))))
            if (functions(job%function)%own_gradient .and. job%method == method_automatic) then
               call solve_at_once(job, part_of(parameters, first, last), these, f(first:last), &
                                  dz(first:last), duals, work)
            else
               call solve(job, part_of(parameters, first, last), these, f(first:last), &
                          dz(first:last), duals, work)
            end if
         end associate
         error(first:last) = duals%error
         status(first:last) = duals%status
         d1(first:last) = duals%slope%mantissa(1)
         d2(first:last) = duals%slope%mantissa(2)
         if (present(d3)) d3(first:last) = duals%slope%mantissa(3)
         if (present(rung)) rung(first:last) = duals%rung
      end do
      status(last + 1:) = merge(status_deferred, status_invalid, valid)
      error(last + 1:) = infinity
      f(last + 1:) = (nan, nan)
      dz(last + 1:) = (nan, nan)
      d1(last + 1:) = (nan, nan)
      d2(last + 1:) = (nan, nan)
      if (present(d3)) d3(last + 1:) = (nan, nan)
      if (present(rung)) rung(last + 1:) = 0
   end subroutine run_gradient

   !> As `solve`, which gets only the points that the function's own method leaves.
   pure subroutine solve_at_once(job, parameters, z, f, dz, duals, work)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(out), contiguous :: f(:), dz(:)
      type(results), intent(out) :: duals
      type(work_count), intent(inout) :: work
      type(request) :: whole
      type(results) :: others
      type(column) :: gathered(size(parameters))
      complex(dp), allocatable, target :: copies(:, :)  !! dz, f, z and the parameters
      integer(i8), allocatable :: left(:)
      integer(i8) :: n, i
      integer :: k

      n = size(f)
      k = functions(job%function)%partials
      whole = job
      whole%options = ior(job%options, gradient_option)
      whole%partials = 2**k - 1
      allocate (duals%error(n), duals%power(n), duals%status(n), duals%rung(n), duals%slope(n))
      call run_points(whole, parameters, n, work, z, f, error=duals%error, status=duals%status, &
                      rung=duals%rung, power=duals%power, slopes=duals%slope)
      left = [integer(i8) ::]
      if (any(duals%status /= status_ok)) left = pack([(i, i=1, n)], duals%status /= status_ok)
      do i = 1, n
         associate (error => duals%error(i), status => duals%status(i), d => duals%slope(i))
            if (status /= status_ok) cycle
            call restore_powers(1, f(i:i), duals%power(i:i), error, status)
            call restore_powers(k, d%mantissa, d%power, error, status)
            call restore_powers(1, d%mantissa(k + 1:), d%power(k + 1:), error, status)
            dz(i) = d%mantissa(k + 1)
         end associate
      end do
      if (size(left) == 0) return

      allocate (copies(size(left), -2:size(parameters)))
      copies(:, 0) = z(min(left, size(z, kind=i8)))
      do k = 1, size(parameters)
         copies(:, k) = element(parameters(k), left)
         gathered(k) = column_of(copies(:, k))
      end do
      call solve(job, gathered, copies(:, 0), copies(:, -1), copies(:, -2), others, work)
      f(left) = copies(:, -1)
      dz(left) = copies(:, -2)
      duals%error(left) = others%error
      duals%status(left) = others%status
      duals%rung(left) = others%rung
      duals%slope(left) = others%slope
   end subroutine solve_at_once

   !> `duals` gets the partials themselves, and the error and status of each point.
   pure subroutine solve(job, parameters, z, f, dz, duals, work)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(out), contiguous :: f(:), dz(:)
      type(results), intent(out) :: duals
      type(work_count), intent(inout) :: work
      type(request) :: part, varied, in_z
      type(results) :: values, slopes, logarithms
      logical, allocatable :: live(:), wanted(:)
      integer :: i

      ! A logarithm's partials are quotients, whose parts may be out of range.
      part = job
      part%logarithm = .false.
      part%unbounded = job%logarithm
      if (job%logarithm) part%rtol = (tolerance(job) - division_rounding)/2
      varied = part
      varied%partials = 2**functions(job%function)%partials - 1
      in_z = part
      in_z%options = ior(job%options, slope_option)

      allocate (live(size(f)), wanted(size(f)), source=.true.)
      call find(varied, parameters, z, wanted, duals, live, work)
      call take_values(part, duals, values, wanted)
      call find(part, parameters, z, wanted, values, live, work)
      wanted = (duals%status == status_singular .or. duals%status == status_invalid) &
               .and. all_finite(values)
      if (any(wanted)) call hold_each_fixed(varied, parameters, z, wanted, duals, live, work)
      wanted = .true.
      call find(in_z, parameters, z, wanted, slopes, live, work)
      if (job%logarithm) call find(job, parameters, z, wanted, logarithms, live, work)

      do i = 1, size(f)
         associate (error => duals%error(i), status => duals%status(i), d => duals%slope(i))
            error = max(error, slopes%error(i))
            if (ior(values%status(i), slopes%status(i)) /= status_ok) then
               status = gravest(gravest(status, values%status(i)), slopes%status(i))
            end if
            f(i) = values%value(i)
            dz(i) = slopes%value(i)
            if (job%logarithm) then
               error = max(error + values%error(i) + division_rounding, logarithms%error(i))
               status = gravest(status, logarithms%status(i))
               call divide(values%value(i), values%power(i), slopes%power(i), d, dz(i), error, &
                           status)
               f(i) = logarithms%value(i)
            end if
            error = max(error, values%error(i))
            call restore_powers(3, d%mantissa, d%power, error, status)
            if (.not. live(i)) status = status_deferred
         end associate
      end do
   end subroutine solve

   pure function all_finite(values)
      type(results), intent(in) :: values
      logical :: all_finite(size(values%status))
      all_finite = values%status /= status_singular .and. values%status /= status_invalid
   end function all_finite

   !> Evaluates the points that are wanted and live. One that is deferred is no longer live. Each
   !> evaluation finishes a point before it yields, so at least one point is finished by all.
   pure subroutine find(job, parameters, z, wanted, found, live, work)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in), contiguous :: z(:)
      logical, intent(in) :: wanted(:)
      type(results), intent(inout) :: found
      logical, intent(inout) :: live(:)
      type(work_count), intent(inout) :: work
      type(work_count) :: own
      integer(i8) :: n, i

      n = size(live)
      if (.not. allocated(found%value)) then
         allocate (found%value(n), source=(nan, nan))
         allocate (found%error(n), found%power(n), source=0.0_dp)
         allocate (found%status(n), source=status_ok)
         if (job%partials /= 0) allocate (found%slope(n), found%rung(n))
      end if
      if (.not. any(wanted .and. live)) then
         return
      else if (.not. all(wanted .and. live)) then
         call run_some(job, parameters, pack([(i, i=1, n)], wanted .and. live), own, z, &
                       found%value, error=found%error, status=found%status, rung=found%rung, &
                       power=found%power, slopes=found%slope)
      else if (job%unbounded .or. job%partials /= 0) then
         call run_points(job, parameters, n, own, z, found%value, error=found%error, &
                         status=found%status, rung=found%rung, power=found%power, &
                         slopes=found%slope)
      else
         call run_points(job, parameters, n, own, z, found%value, error=found%error, &
                         status=found%status)
         found%power = 0
      end if
      if (job%real_only) found%value%im = 0
      live = live .and. found%status /= status_deferred
      work = work_count(work%spent + own%spent, .true.)
   end subroutine find

   !> The values that came with the partials. Those that will not do are `lacking`.
   pure subroutine take_values(job, duals, values, lacking)
      type(request), intent(in) :: job
      type(results), intent(in) :: duals
      type(results), intent(out) :: values
      logical, intent(out) :: lacking(:)

      values%value = times(duals%value, power_of_two(duals%power))
      values%error = duals%slope%value_error
      allocate (values%power(size(lacking)), source=0.0_dp)
      allocate (values%status(size(lacking)), source=status_ok)
      ! Only the evaluation of values knows where a complex F is exactly real.
      lacking = .not. (values%error <= tolerance(job) .and. abs(duals%power) < 900) &
                .or. duals%status /= status_ok &
                .or. (abs(duals%value%im) > 0 &
                      .and. abs(duals%value%im) < 2*values%error*abs(duals%value%re))
   end subroutine take_values

   !> Here the value exists only because a parameter ends a series. Held at that, the others may
   !> have partials. The status stays as it is if one of them has none.
   pure subroutine hold_each_fixed(job, parameters, z, wanted, duals, live, work)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in), contiguous :: z(:)
      logical, intent(in) :: wanted(:)
      type(results), intent(inout) :: duals
      logical, intent(inout) :: live(:)
      type(work_count), intent(inout) :: work
      type(request) :: others
      type(results) :: found
      integer :: missing(size(wanted)), held, i, k

      missing = merge(job%partials, 0, wanted)
      others = job
      do held = 1, popcnt(job%partials)
         others%partials = ibclr(job%partials, held - 1)
         call find(others, parameters, z, iand(missing, others%partials) /= 0, found, live, work)
         do i = 1, size(wanted)
            if (iand(missing(i), others%partials) == 0 .or. .not. live(i)) cycle
            if (found%status(i) == status_singular .or. found%status(i) == status_invalid) cycle
            if (missing(i) == job%partials) duals%error(i) = 0
            do k = 1, 3
               if (.not. btest(others%partials, k - 1)) cycle
               duals%slope(i)%mantissa(k) = found%slope(i)%mantissa(k)
               duals%slope(i)%power(k) = found%slope(i)%power(k)
            end do
            missing(i) = iand(missing(i), not(others%partials))
            if (missing(i) == 0 .and. duals%status(i) /= status_inaccurate) then
               duals%status(i) = status_ok
            end if
            duals%status(i) = gravest(duals%status(i), found%status(i))
            duals%error(i) = max(duals%error(i), found%error(i))
            duals%rung(i) = max(duals%rung(i), found%rung(i))
         end do
      end do
   end subroutine hold_each_fixed

   !> Divides the partials, and dz 2^dz_power, by f 2^f_power.
   pure subroutine divide(f, f_power, dz_power, d, dz, error, status)
      complex(dp), intent(in) :: f
      real(dp), intent(in) :: f_power, dz_power
      type(partials), intent(inout) :: d
      complex(dp), intent(inout) :: dz
      real(dp), intent(inout) :: error
      integer, intent(inout) :: status
      complex(dp) :: divisor, quotient(1)
      real(dp) :: power, shift

      if (.not. (is_finite(f) .and. abs(f%re) + abs(f%im) > 0)) then
         d%mantissa = (nan, nan)
         dz = (nan, nan)
         error = infinity
         status = gravest(status, status_singular)
         return
      end if
      power = binary_exponent(max(abs(f%re), abs(f%im)))
      divisor = times(f, power_of_two(-power))
      power = power + f_power
      d%mantissa = d%mantissa/divisor
      d%power = d%power - power
      if (is_finite(dz)) then
         shift = binary_exponent(max(abs(dz%re), abs(dz%im)))
         quotient = times(dz, power_of_two(-shift))/divisor
         call restore_powers(1, quotient, [dz_power + shift - power], error, status)
         dz = quotient(1)
      else if (abs(divisor%im) <= 0) then
         dz = times(dz, sign(1.0_dp, divisor%re))
      end if
   end subroutine divide

   !> Multiplies numbers of about size 1 by 2^power. The range is judged by the largest.
   pure subroutine restore_powers(n, x, power, error, status)
      integer, intent(in) :: n
      complex(dp), intent(inout) :: x(n)
      real(dp), intent(in) :: power(n)
      real(dp), intent(inout) :: error
      integer, intent(inout) :: status
      real(dp) :: half(n)

      if (all(abs(power) < 900)) then
         x = times(x, power_of_two(power))
      else if (any(abs(x) > 0)) then
         half = min(max(aint(power/2), -1000.0_dp), 1000.0_dp)
         x = times(times(x, power_of_two(half)), power_of_two(min(power - half, 1000.0_dp)))
         if (any(abs(x%re) > huge(error) .or. abs(x%im) > huge(error))) then
            status = gravest(status, status_overflow)
            error = infinity
         else if (.not. any(abs(x) >= tiny(error))) then
            status = gravest(status, status_underflow)
            error = max(error, 1.0_dp)
         end if
      end if
   end subroutine restore_powers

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
