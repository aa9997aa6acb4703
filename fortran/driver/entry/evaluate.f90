!> The entry to every function, for one point and for arrays.
!>
!> 1. The function's file picks a formula for each point, and like points go together (points.f90).
!> 2. Many real points with one real a, b and c are summed from Taylor patches (patches.f90).
!> 3. The others get a first route, in double precision and then in double-double (first_pass.f90).
!> 4. Poles, limits and closed forms are answered by rule (classify.f90).
!> 5. What is left is searched for, over all routes and precisions (ladder.f90).
module pyhyp_evaluate
   use pyhyp_kinds, only: dp, i8, infinity, nan
   use pyhyp_status, only: status_invalid
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_request, only: request
   use pyhyp_column, only: column
   use pyhyp_functions, only: functions
   use pyhyp_answer, only: no_value
   use pyhyp_forms, only: is_valid
   use pyhyp_rungs, only: work_count
   use pyhyp_batches, only: enter, run_point
   use pyhyp_points, only: run_points
   use pyhyp_large_stack, only: c_funloc, on_large_stack
   implicit none (type, external)
   private
   public :: evaluate, evaluate_real, evaluate_point, is_valid_call

contains

   pure subroutine evaluate_point(job, parameters, z, f, error, status)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: parameters(:), z
      complex(dp), intent(out) :: f
      real(dp), intent(out) :: error
      integer, intent(out) :: status
      type(fp_state) :: saved

      call hold_fp_state(saved)
      if (takes(job, size(parameters))) then
         call run_point(job, parameters, z, f, error, status)
      else
         f = (nan, nan)
         error = infinity
         status = status_invalid
      end if
      call release_fp_state(saved)
   end subroutine evaluate_point

   !> Each input has one element, or as many as f; otherwise every point is status_invalid.
   !> Without `status`, a value that misses its tolerance is NaN.
   pure subroutine evaluate(job, parameters, z, f, error, status, rung, power)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), contiguous, optional :: error(:)
      integer, intent(out), contiguous, optional :: status(:), rung(:)
      real(dp), intent(out), contiguous, optional :: power(:)  !! of two, if job%unbounded

      call run(job, parameters, size(z, kind=i8), size(f, kind=i8), z, f, error=error, &
               status=status, rung=rung, power=power)
   end subroutine evaluate

   !> The same for real arrays. A value that is not real is status_invalid.
   pure subroutine evaluate_real(job, parameters, x, f, error, status, rung)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      real(dp), intent(in), contiguous :: x(:)
      real(dp), intent(out), contiguous :: f(:)
      real(dp), intent(out), contiguous, optional :: error(:)
      integer, intent(out), contiguous, optional :: status(:), rung(:)
      type(request) :: real_job

      real_job = job
      real_job%real_only = .true.
      call run(real_job, parameters, size(x, kind=i8), size(f, kind=i8), x=x, real_f=f, &
               error=error, status=status, rung=rung)
   end subroutine evaluate_real

   pure subroutine run(job, parameters, arguments, total, z, f, x, real_f, error, status, rung, &
                       power)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: arguments, total
      complex(dp), intent(in), contiguous, optional :: z(:)
      real(dp), intent(in), contiguous, optional :: x(:)
      complex(dp), intent(inout), optional :: f(*)
      real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
      integer, intent(inout), optional :: status(*), rung(*)
      type(fp_state) :: saved
      type(work_count) :: work
      integer(i8) :: place

      call hold_fp_state(saved)
      if (is_valid_call(job, parameters, arguments, total)) then
         call on_large_stack(c_funloc(run_points), job, parameters, total, work, z, f, x, real_f, &
                             error, status, rung, power)
      else
         do place = 1, total
            call enter(no_value(status_invalid), place, f, real_f, error, status, rung, power)
         end do
      end if
      call release_fp_state(saved)
   end subroutine run

   !> Whether the job is sound, and its function has so many parameters.
   pure logical function takes(job, parameters)
      type(request), intent(in) :: job
      integer, intent(in) :: parameters
      takes = is_valid(job) .and. job%partials == 0
      if (takes) takes = functions(job%function)%parameters == parameters
   end function takes

   pure logical function is_valid_call(job, parameters, arguments, total)
      type(request), intent(in) :: job
      type(column), intent(in) :: parameters(:)
      integer(i8), intent(in) :: arguments, total  !! the sizes of the last input and of the result
      is_valid_call = takes(job, size(parameters)) .and. (arguments == 1 .or. arguments == total) &
                      .and. all(parameters%size == 1 .or. parameters%size == total)
   end function is_valid_call
end module pyhyp_evaluate
