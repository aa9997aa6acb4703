!> The scattering state of momentum k on the table r, with its constants.
pure subroutine PTG_scat(k, points, r, c0, c_plus, c_minus, u, du, d2u)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_status, only: trusted
   use pyhyp_ptg, only: scattering_state => ptg_scat
   implicit none (type, external)
   complex(dp), intent(in) :: k
   integer, intent(in) :: points
   real(dp), intent(in) :: r(points)
   complex(dp), intent(out) :: c0, c_plus, c_minus, u(points), du(points), d2u(points)
   integer :: status

   call scattering_state(current, k, r, u, du, d2u, c0, c_plus, c_minus, status)
   u = trusted(u, status)
   du = trusted(du, status)
   d2u = trusted(d2u, status)
end subroutine PTG_scat
