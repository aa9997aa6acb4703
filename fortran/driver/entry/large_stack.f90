!> `call on_large_stack(c_funloc(p), ...)` is `call p(...)`, on a stack of the library's own.
!>
!> Only the first pass of a single point runs on the caller's stack. Each interface here repeats the
!> arguments of its procedure, and its name tells core/large_stack.c how many there are.
module pyhyp_large_stack
   use, intrinsic :: iso_c_binding, only: c_funloc, c_funptr
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: request
   use pyhyp_outcome, only: partials
   use pyhyp_route, only: task
   use pyhyp_column, only: column
   use pyhyp_answer, only: answer
   use pyhyp_rungs, only: work_count
   implicit none (type, external)
   private
   public :: on_large_stack, c_funloc

   interface on_large_stack
      pure subroutine pyhyp_on_large_stack_4(climb, job, tasks, answers, work)
         import :: answer, c_funptr, request, task, work_count
         implicit none (type, external)
         type(c_funptr), intent(in), value :: climb
         type(request), intent(in) :: job
         type(task), intent(inout), contiguous :: tasks(:)
         type(answer), intent(inout), contiguous :: answers(:)
         type(work_count), intent(inout) :: work
      end subroutine pyhyp_on_large_stack_4

      pure subroutine pyhyp_on_large_stack_11(run_gradient, job, parameters, z, f, dz, error, &
                                              status, d1, d2, d3, rung)
         import :: c_funptr, column, dp, request
         implicit none (type, external)
         type(c_funptr), intent(in), value :: run_gradient
         type(request), intent(in) :: job
         type(column), intent(in) :: parameters(:)
         complex(dp), intent(in), contiguous :: z(:)
         complex(dp), intent(out), contiguous :: f(:), dz(:), d1(:), d2(:)
         real(dp), intent(out), contiguous :: error(:)
         integer, intent(out), contiguous :: status(:)
         complex(dp), intent(out), contiguous, optional :: d3(:)
         integer, intent(out), contiguous, optional :: rung(:)
      end subroutine pyhyp_on_large_stack_11

      pure subroutine pyhyp_on_large_stack_13(run_points, job, parameters, total, work, z, f, x, &
                                              real_f, error, status, rung, power, slopes)
         import :: c_funptr, column, dp, i8, partials, request, work_count
         implicit none (type, external)
         type(c_funptr), intent(in), value :: run_points
         type(request), intent(in) :: job
         type(column), intent(in) :: parameters(:)
         integer(i8), intent(in) :: total
         type(work_count), intent(inout) :: work
         complex(dp), intent(in), contiguous, optional :: z(:)
         real(dp), intent(in), contiguous, optional :: x(:)
         complex(dp), intent(inout), optional :: f(*)
         real(dp), intent(inout), optional :: real_f(*), error(*), power(*)
         integer, intent(inout), optional :: status(*), rung(*)
         type(partials), intent(inout), optional :: slopes(*)
      end subroutine pyhyp_on_large_stack_13
   end interface on_large_stack
end module pyhyp_large_stack
