!> The effective mass, in units of the bare one.
pure function effective_mass(r) result(mu)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_ptg, only: ptg_effective_mass
   implicit none (type, external)
   real(dp), intent(in) :: r
   real(dp) :: mu

   mu = ptg_effective_mass(current, r)
end function effective_mass
