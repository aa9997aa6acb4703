!> Finds the instance of the kernel that has the right arithmetic and instruction set.
module pyhyp_dispatch
   use pyhyp_processor, only: processor_isa
   use pyhyp_request, only: isa_avx2, isa_best, request, rung_double
   use pyhyp_batch, only: short
   use pyhyp_instance, only: instance
   use pyhyp_instances, only: find_instance, find_own_method
   implicit none (type, external)
   private
   public :: instance_for, chooser_for, own_method_for

contains

   !> For that many points.
   pure type(instance) function instance_for(job, rung, is_real, count) result(found)
      type(request), intent(in) :: job
      integer, intent(in) :: rung, count
      logical, intent(in) :: is_real
      call find_instance(isa_for(job, count), rung, is_real, is_alone(rung, count), &
                         job%partials /= 0, found)
   end function instance_for

   !> The instance that has `choose_routes`.
   pure type(instance) function chooser_for(job, count) result(found)
      type(request), intent(in) :: job
      integer, intent(in) :: count
      call find_instance(isa_for(job, count), rung_double, .true., is_alone(rung_double, count), &
                         .false., found)
   end function chooser_for

   !> found%run_route is null if the method was not compiled for this arithmetic.
   pure type(instance) function own_method_for(job, method, rung, is_real, count) result(found)
      type(request), intent(in) :: job
      integer, intent(in) :: method, rung, count
      logical, intent(in) :: is_real
      call find_own_method(method, isa_for(job, count), rung, is_real, is_alone(rung, count), &
                           job%partials /= 0, found)
   end function own_method_for

   !> One or two points are quicker in one lane than in a vector that is mostly idle.
   pure logical function is_alone(rung, count)
      integer, intent(in) :: rung, count
      is_alone = count <= merge(2, 1, rung == rung_double)
   end function is_alone

   pure integer function isa_for(job, count) result(isa)
      type(request), intent(in) :: job
      integer, intent(in) :: count
      isa = processor_isa()
      if (job%isa > isa_best) isa = min(job%isa, isa)
      if (count <= short) isa = min(isa, isa_avx2)
   end function isa_for
end module pyhyp_dispatch
