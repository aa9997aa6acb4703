!> The coordinate y at the given Lambda^2 s r; 1 tells the caller to use exp_minus_2x_iterative.
pure function y_search(lambda2_sr) result(y)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: y_or_one
   use pyhyp_legacy_ptg_state, only: current
   implicit none (type, external)
   real(dp), intent(in) :: lambda2_sr
   real(dp) :: y

   y = y_or_one(current, lambda2_sr)
end function y_search
