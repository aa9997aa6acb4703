!> Sets the potential for the other PTG routines of the 2008 program.
subroutine PTG_PARAMETERS(kin_fact, l, lambda, s, nu, a)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: choose
   implicit none (type, external)
   real(dp), intent(in) :: kin_fact, lambda, s, nu, a
   integer, intent(in) :: l

   call choose(kin_fact, l, lambda, s, nu, a)
end subroutine PTG_PARAMETERS
