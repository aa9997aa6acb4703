!> The derivative of the effective mass in r.
pure function effective_mass_der(r) result(slope)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_ptg, only: ptg_effective_mass_derivative
   implicit none (type, external)
   real(dp), intent(in) :: r
   real(dp) :: slope

   slope = ptg_effective_mass_derivative(current, r)
end function effective_mass_der
