!> Lambda^2 s r at the coordinate y.
pure function Lambda2_sr_function(y) result(lambda2_sr)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_ptg, only: ptg_scaled_radius
   implicit none (type, external)
   real(dp), intent(in) :: y
   real(dp) :: lambda2_sr

   lambda2_sr = ptg_scaled_radius(current, y)
end function Lambda2_sr_function
