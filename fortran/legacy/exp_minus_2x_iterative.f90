!> exp(-2x) at the given Lambda^2 s r, where y = tanh x.
pure function exp_minus_2x_iterative(lambda2_sr) result(decay)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_ptg, only: ptg_exp_minus_2x
   implicit none (type, external)
   real(dp), intent(in) :: lambda2_sr
   real(dp) :: decay

   decay = ptg_exp_minus_2x(current, lambda2_sr)
end function exp_minus_2x_iterative
