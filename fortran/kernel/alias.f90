! Where the processor family has no such instruction set, its kernels are the baseline ones.
module pyhyp_kernel_VARIANT
   use pyhyp_kernel_BASELINE, only: run_tasks
   implicit none (type, external)
   private
   public :: run_tasks
end module pyhyp_kernel_VARIANT

module pyhyp_horner_VARIANT
   use pyhyp_horner_BASELINE, only: run_table
   implicit none (type, external)
   private
   public :: run_table
end module pyhyp_horner_VARIANT
