!> The potential.
pure function V_PTG(r) result(v)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_ptg, only: ptg_potential
   implicit none (type, external)
   real(dp), intent(in) :: r
   real(dp) :: v

   v = ptg_potential(current, r)
end function V_PTG
