!> Finds the instance of the kernel that has the right arithmetic and instruction set.
module pyhyp_dispatch
   use pyhyp_processor, only: processor_isa
   use pyhyp_request, only: isa_avx2, isa_best, request, rung_double
   use pyhyp_batch, only: short
   use pyhyp_instance, only: instance
   use pyhyp_instances, only: find_instance
   implicit none (type, external)
   private
   public :: instance_for, isa_for

contains

   !> For that many points. One or two are quicker in one lane than in a vector that is mostly idle.
   pure type(instance) function instance_for(job, rung, is_real, count) result(found)
      type(request), intent(in) :: job
      integer, intent(in) :: rung, count
      logical, intent(in) :: is_real
      integer :: isa

      isa = isa_for(job)
      if (count <= short) isa = min(isa, isa_avx2)
      call find_instance(isa, rung, is_real, count <= merge(2, 1, rung == rung_double), found)
   end function instance_for

   pure integer function isa_for(job) result(isa)
      type(request), intent(in) :: job
      isa = processor_isa()
      if (job%isa > isa_best) isa = min(job%isa, isa)
   end function isa_for
end module pyhyp_dispatch
