!> The residual of the Schroedinger equation at one radius.
pure function PTG_test_calc(k, r, u, du, d2u) result(t)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_ptg, only: ptg_residual
   implicit none (type, external)
   complex(dp), intent(in) :: k, u, du, d2u
   real(dp), intent(in) :: r
   real(dp) :: t

   t = ptg_residual(current, k, r, u, du, d2u)
end function PTG_test_calc
