!> Hands work to the instance of the kernel that has the right arithmetic and instruction set.
module pyhyp_dispatch
   use pyhyp_kinds, only: dp
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_processor, only: processor_isa
   use pyhyp_request, only: isa_avx2, isa_baseline, isa_best, request, rung_double, rung_multi
   use pyhyp_route, only: task
   use pyhyp_table, only: table, zoning
   use pyhyp_kernel_single, only: single => run_tasks
   use pyhyp_kernel_single_real, only: single_real => run_tasks
   use pyhyp_kernel_single_fused, only: single_fused => run_tasks
   use pyhyp_kernel_wide, only: wide => run_tasks
   use pyhyp_kernel_wide_real, only: wide_real => run_tasks
   use pyhyp_tabulate_wide, only: complex_tabulate => tabulate
   use pyhyp_tabulate_wide_real, only: real_tabulate => tabulate
   use pyhyp_kernel_baseline_real, only: baseline_real => run_tasks
   use pyhyp_kernel_baseline_complex, only: baseline_complex => run_tasks
   use pyhyp_kernel_baseline_wide_real, only: baseline_wide_real => run_tasks
   use pyhyp_kernel_baseline_wide_complex, only: baseline_wide_complex => run_tasks
   use pyhyp_kernel_avx2_real, only: avx2_real => run_tasks
   use pyhyp_kernel_avx2_complex, only: avx2_complex => run_tasks
   use pyhyp_kernel_avx2_wide_real, only: avx2_wide_real => run_tasks
   use pyhyp_kernel_avx2_wide_complex, only: avx2_wide_complex => run_tasks
   use pyhyp_kernel_avx512_real, only: avx512_real => run_tasks
   use pyhyp_kernel_avx512_complex, only: avx512_complex => run_tasks
   use pyhyp_kernel_avx512_wide_real, only: avx512_wide_real => run_tasks
   use pyhyp_kernel_avx512_wide_complex, only: avx512_wide_complex => run_tasks
   use pyhyp_kernel_limbs4, only: limbs4 => run_tasks
   use pyhyp_kernel_limbs7, only: limbs7 => run_tasks
   use pyhyp_kernel_limbs13, only: limbs13 => run_tasks
   use pyhyp_kernel_limbs25, only: limbs25 => run_tasks
   use pyhyp_kernel_limbs49, only: limbs49 => run_tasks
   use pyhyp_kernel_limbs97, only: limbs97 => run_tasks
   use pyhyp_kernel_limbs193, only: limbs193 => run_tasks
   use pyhyp_horner_baseline_real, only: baseline_real_table => run_table
   use pyhyp_horner_baseline_complex, only: baseline_complex_table => run_table
   use pyhyp_horner_baseline_wide_real, only: baseline_wide_real_table => run_table
   use pyhyp_horner_baseline_wide_complex, only: baseline_wide_complex_table => run_table
   use pyhyp_horner_avx2_real, only: avx2_real_table => run_table
   use pyhyp_horner_avx2_complex, only: avx2_complex_table => run_table
   use pyhyp_horner_avx2_wide_real, only: avx2_wide_real_table => run_table
   use pyhyp_horner_avx2_wide_complex, only: avx2_wide_complex_table => run_table
   use pyhyp_horner_avx512_real, only: avx512_real_table => run_table
   use pyhyp_horner_avx512_complex, only: avx512_complex_table => run_table
   use pyhyp_horner_avx512_wide_real, only: avx512_wide_real_table => run_table
   use pyhyp_horner_avx512_wide_complex, only: avx512_wide_complex_table => run_table
   use pyhyp_survey_baseline_real, only: baseline_survey => survey
   use pyhyp_survey_avx2_real, only: avx2_survey => survey
   use pyhyp_survey_avx512_real, only: avx512_survey => survey
   implicit none (type, external)
   private
   public :: dispatch_tasks, dispatch_table, dispatch_survey, tabulate

contains

   pure integer function isa_for(job)
      type(request), intent(in) :: job
      isa_for = processor_isa()
      if (job%isa > isa_best) isa_for = min(job%isa, isa_for)
   end function isa_for

   !> Counts the vector instances, in the order of the lists below.
   pure integer function variant(job, rung, real_steps)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      logical, intent(in) :: real_steps
      variant = 4*(isa_for(job) - isa_baseline) + 2*(rung - rung_double) + merge(0, 1, real_steps)
   end function variant

   !> The chosen tasks are all of one kind.
   pure subroutine dispatch_tasks(job, rung, limits, tasks, chosen, outcomes)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(effort), intent(in) :: limits
      type(task), intent(in) :: tasks(*)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout) :: outcomes(*)
      procedure(single), pointer :: run
      logical :: real_steps

      real_steps = tasks(chosen(1))%real_steps
      if (rung >= rung_multi) then
         select case (rung - rung_multi)
         case (0); run => limbs4
         case (1); run => limbs7
         case (2); run => limbs13
         case (3); run => limbs25
         case (4); run => limbs49
         case (5); run => limbs97
         case default; run => limbs193
         end select
      else if (rung == rung_double .and. size(chosen) <= 2) then
         run => single
         if (isa_for(job) > isa_baseline) run => single_fused
         if (real_steps) run => single_real
      else if (size(chosen) == 1) then
         run => wide
         if (real_steps) run => wide_real
      else
         select case (variant(job, rung, real_steps))
         case (0); run => baseline_real
         case (1); run => baseline_complex
         case (2); run => baseline_wide_real
         case (3); run => baseline_wide_complex
         case (4); run => avx2_real
         case (5); run => avx2_complex
         case (6); run => avx2_wide_real
         case (7); run => avx2_wide_complex
         case (8); run => avx512_real
         case (9); run => avx512_complex
         case (10); run => avx512_wide_real
         case default; run => avx512_wide_complex
         end select
      end if
      call run(job, limits, tasks, chosen, outcomes)
   end subroutine dispatch_tasks

   pure subroutine tabulate(job, goal, model, derivatives, made)
      type(request), intent(in) :: job
      real(dp), intent(in) :: goal
      type(task), intent(in) :: model
      integer, intent(in) :: derivatives
      type(table), intent(out) :: made

      if (model%real_steps) then
         call real_tabulate(job, goal, model, derivatives, made)
      else
         call complex_tabulate(job, goal, model, derivatives, made)
      end if
   end subroutine tabulate

   !> On one of the first two rungs. See run_table.
   pure subroutine dispatch_table(job, rung, made, real_steps, real_valued, z, chosen, left, &
                                  outcomes, allowed, f)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(table), intent(in) :: made
      logical, intent(in) :: real_steps, real_valued
      complex(dp), intent(in) :: z(*)
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(out) :: left
      type(outcome), intent(inout) :: outcomes(*)
      real(dp), intent(in), optional :: allowed
      complex(dp), intent(inout), optional :: f(*)
      procedure(baseline_real_table), pointer :: run

      select case (variant(job, rung, real_steps))
      case (0); run => baseline_real_table
      case (1); run => baseline_complex_table
      case (2); run => baseline_wide_real_table
      case (3); run => baseline_wide_complex_table
      case (4); run => avx2_real_table
      case (5); run => avx2_complex_table
      case (6); run => avx2_wide_real_table
      case (7); run => avx2_wide_complex_table
      case (8); run => avx512_real_table
      case (9); run => avx512_complex_table
      case (10); run => avx512_wide_real_table
      case default; run => avx512_wide_complex_table
      end select
      call run(job, made, real_valued, z, chosen, left, outcomes, allowed, f)
   end subroutine dispatch_table

   pure subroutine dispatch_survey(job, rules, z, key, reach)
      type(request), intent(in) :: job
      type(zoning), intent(in) :: rules
      complex(dp), intent(in), contiguous :: z(:)
      integer, intent(out), contiguous :: key(:)
      real(dp), intent(out) :: reach

      select case (isa_for(job))
      case (isa_baseline)
         call baseline_survey(rules, z, key, reach)
      case (isa_avx2)
         call avx2_survey(rules, z, key, reach)
      case default
         call avx512_survey(rules, z, key, reach)
      end select
   end subroutine dispatch_survey
end module pyhyp_dispatch
