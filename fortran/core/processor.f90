!> The processor's instruction set and floating-point state.
!>
!> Every entry point computes between `hold_fp_state` and `release_fp_state`: the error estimates
!> assume rounding to nearest and gradual underflow, and a lane may overflow on a route that is then
!> dropped. The caller gets back its modes, traps and flags as they were.
module pyhyp_processor
   use, intrinsic :: iso_c_binding, only: c_int, c_int64_t
   implicit none (type, external)
   private
   public :: processor_isa, hold_fp_state, release_fp_state

   type, bind(c), public :: fp_state
      integer(c_int64_t) :: words(8)
   end type fp_state

   interface
      !> The best isa code of pyhyp_request that this processor runs.
      pure integer(c_int) function processor_isa() bind(c, name="pyhyp_processor_isa")
         import :: c_int
         implicit none (type, external)
      end function processor_isa

      pure subroutine hold_fp_state(saved) bind(c, name="pyhyp_processor_hold")
         import :: fp_state
         implicit none (type, external)
         type(fp_state), intent(out) :: saved
      end subroutine hold_fp_state

      pure subroutine release_fp_state(saved) bind(c, name="pyhyp_processor_release")
         import :: fp_state
         implicit none (type, external)
         type(fp_state), intent(inout) :: saved
      end subroutine release_fp_state
   end interface
end module pyhyp_processor
