!> The momentum of pole n. It neither reads nor sets the current potential.
pure function k_PTG_calc(n, l, lambda, s, nu, a, kin_fact) result(k)
   use pyhyp_kinds, only: dp
   use pyhyp_ptg, only: ptg_parameters, ptg_pole_momentum
   implicit none (type, external)
   integer, intent(in) :: n, l
   real(dp), intent(in) :: lambda, s, nu, a, kin_fact
   complex(dp) :: k

   k = ptg_pole_momentum(ptg_parameters(kin_fact, l, lambda, s, nu, a), n)
end function k_PTG_calc
