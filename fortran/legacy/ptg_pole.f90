!> Pole n on the table r, with its constants at the origin and at infinity.
pure subroutine PTG_pole(n, points, r, c0, c_plus, u, du, d2u)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_status, only: trusted
   use pyhyp_ptg, only: pole_state => ptg_pole
   implicit none (type, external)
   integer, intent(in) :: n, points
   real(dp), intent(in) :: r(points)
   complex(dp), intent(out) :: c0, c_plus, u(points), du(points), d2u(points)
   integer :: status

   call pole_state(current, n, r, u, du, d2u, c0, c_plus, status)
   u = trusted(u, status)
   du = trusted(du, status)
   d2u = trusted(d2u, status)
end subroutine PTG_pole
