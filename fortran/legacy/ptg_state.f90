!> The potential that PTG_PARAMETERS last set: the only state that the library keeps.
module pyhyp_legacy_ptg_state
   use pyhyp_kinds, only: dp
   use pyhyp_ptg, only: ptg_parameters
   implicit none (type, external)
   private
   public :: choose

   type(ptg_parameters), public, protected :: current

contains

   subroutine choose(kin_fact, ell, lambda, s, nu, a)
      real(dp), intent(in) :: kin_fact, lambda, s, nu, a
      integer, intent(in) :: ell

      current = ptg_parameters(kin_fact, ell, lambda, s, nu, a)
   end subroutine choose
end module pyhyp_legacy_ptg_state
