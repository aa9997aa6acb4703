!> Hands work to the instance of the kernel that has the right arithmetic and instruction set.
module pyhyp_dispatch
   use pyhyp_kinds, only: dp
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_processor, only: processor_isa
   use pyhyp_request, only: isa_avx2, isa_baseline, isa_best, request, rung_double, &
                            rung_double_double, rung_multi
   use pyhyp_route, only: task, zones
   use pyhyp_table, only: table, zoning
   use pyhyp_kernel_single, only: single => run_tasks
   use pyhyp_kernel_wide, only: wide => run_tasks
   use pyhyp_kernel_baseline_real, only: baseline_real => run_tasks
   use pyhyp_kernel_baseline_complex, only: baseline_complex => run_tasks
   use pyhyp_kernel_baseline_double_double, only: baseline_double_double => run_tasks
   use pyhyp_kernel_avx2_real, only: avx2_real => run_tasks
   use pyhyp_kernel_avx2_complex, only: avx2_complex => run_tasks
   use pyhyp_kernel_avx2_double_double, only: avx2_double_double => run_tasks
   use pyhyp_kernel_avx512_real, only: avx512_real => run_tasks
   use pyhyp_kernel_avx512_complex, only: avx512_complex => run_tasks
   use pyhyp_kernel_avx512_double_double, only: avx512_double_double => run_tasks
   use pyhyp_kernel_limbs4, only: limbs4 => run_tasks
   use pyhyp_kernel_limbs7, only: limbs7 => run_tasks
   use pyhyp_kernel_limbs13, only: limbs13 => run_tasks
   use pyhyp_kernel_limbs25, only: limbs25 => run_tasks
   use pyhyp_kernel_limbs49, only: limbs49 => run_tasks
   use pyhyp_kernel_limbs97, only: limbs97 => run_tasks
   use pyhyp_kernel_limbs193, only: limbs193 => run_tasks
   use pyhyp_horner_baseline_real, only: baseline_real_table => run_table
   use pyhyp_horner_baseline_complex, only: baseline_complex_table => run_table
   use pyhyp_horner_avx2_real, only: avx2_real_table => run_table
   use pyhyp_horner_avx2_complex, only: avx2_complex_table => run_table
   use pyhyp_horner_avx512_real, only: avx512_real_table => run_table
   use pyhyp_horner_avx512_complex, only: avx512_complex_table => run_table
   use pyhyp_survey_baseline_real, only: baseline_survey => survey
   use pyhyp_survey_avx2_real, only: avx2_survey => survey
   use pyhyp_survey_avx512_real, only: avx512_survey => survey
   implicit none (type, external)
   private
   public :: dispatch_tasks, dispatch_table, dispatch_survey

contains

   pure integer function isa_for(job)
      type(request), intent(in) :: job
      isa_for = processor_isa()
      if (job%isa > isa_best) isa_for = min(job%isa, isa_for)
   end function isa_for

   !> The chosen tasks are all of one kind.
   pure subroutine dispatch_tasks(job, rung, limits, tasks, chosen, outcomes)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(effort), intent(in) :: limits
      type(task), intent(in) :: tasks(*)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout) :: outcomes(*)

      if (rung >= rung_multi) then
         select case (rung - rung_multi)
         case (0)
            call limbs4(job, limits, tasks, chosen, outcomes)
         case (1)
            call limbs7(job, limits, tasks, chosen, outcomes)
         case (2)
            call limbs13(job, limits, tasks, chosen, outcomes)
         case (3)
            call limbs25(job, limits, tasks, chosen, outcomes)
         case (4)
            call limbs49(job, limits, tasks, chosen, outcomes)
         case (5)
            call limbs97(job, limits, tasks, chosen, outcomes)
         case default
            call limbs193(job, limits, tasks, chosen, outcomes)
         end select
      else if (rung == rung_double .and. size(chosen) <= 2) then
         call single(job, limits, tasks, chosen, outcomes)
      else if (size(chosen) == 1) then
         call wide(job, limits, tasks, chosen, outcomes)
      else if (rung == rung_double_double) then
         select case (isa_for(job))
         case (isa_baseline)
            call baseline_double_double(job, limits, tasks, chosen, outcomes)
         case (isa_avx2)
            call avx2_double_double(job, limits, tasks, chosen, outcomes)
         case default
            call avx512_double_double(job, limits, tasks, chosen, outcomes)
         end select
      else if (tasks(chosen(1))%real_steps) then
         select case (isa_for(job))
         case (isa_baseline)
            call baseline_real(job, limits, tasks, chosen, outcomes)
         case (isa_avx2)
            call avx2_real(job, limits, tasks, chosen, outcomes)
         case default
            call avx512_real(job, limits, tasks, chosen, outcomes)
         end select
      else
         select case (isa_for(job))
         case (isa_baseline)
            call baseline_complex(job, limits, tasks, chosen, outcomes)
         case (isa_avx2)
            call avx2_complex(job, limits, tasks, chosen, outcomes)
         case default
            call avx512_complex(job, limits, tasks, chosen, outcomes)
         end select
      end if
   end subroutine dispatch_tasks

   pure subroutine dispatch_table(job, made, real_steps, real_valued, z, chosen, outcomes)
      type(request), intent(in) :: job
      type(table), intent(in) :: made
      logical, intent(in) :: real_steps, real_valued
      complex(dp), intent(in) :: z(*)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout) :: outcomes(*)

      if (real_steps) then
         select case (isa_for(job))
         case (isa_baseline)
            call baseline_real_table(job, made, real_valued, z, chosen, outcomes)
         case (isa_avx2)
            call avx2_real_table(job, made, real_valued, z, chosen, outcomes)
         case default
            call avx512_real_table(job, made, real_valued, z, chosen, outcomes)
         end select
      else
         select case (isa_for(job))
         case (isa_baseline)
            call baseline_complex_table(job, made, real_valued, z, chosen, outcomes)
         case (isa_avx2)
            call avx2_complex_table(job, made, real_valued, z, chosen, outcomes)
         case default
            call avx512_complex_table(job, made, real_valued, z, chosen, outcomes)
         end select
      end if
   end subroutine dispatch_table

   pure subroutine dispatch_survey(job, rules, z, key, reach)
      type(request), intent(in) :: job
      type(zoning), intent(in) :: rules
      complex(dp), intent(in), contiguous :: z(:)
      integer, intent(out), contiguous :: key(:)
      real(dp), intent(out) :: reach(zones)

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
