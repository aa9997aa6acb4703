!> The coordinate y at the given Lambda^2 s r; 1 tells the caller to use exp_minus_2x_iterative.
pure function y_search(lambda2_sr) result(y)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_ptg_state, only: current
   use pyhyp_ptg, only: ptg_y_lower_bound, ptg_y_of_scaled_radius
   implicit none (type, external)
   real(dp), intent(in) :: lambda2_sr
   real(dp) :: y

   y = ptg_y_of_scaled_radius(current, lambda2_sr)
   if (y /= y) return  ! ordering a NaN would set off the caller's trap
   if (ptg_y_lower_bound(current, lambda2_sr) > 0.99_dp) y = 1
end function y_search
