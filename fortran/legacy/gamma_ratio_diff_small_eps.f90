!> (Gamma(z+eps)/Gamma(z) - 1)/eps, for both parts of eps within 0.1.
pure function Gamma_ratio_diff_small_eps(z, eps) result(f)
   use pyhyp_gamma_functions, only: gamma_ratio_quotient
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   complex(dp), intent(in) :: z, eps
   complex(dp) :: f

   f = gamma_ratio_quotient(z, eps)
end function Gamma_ratio_diff_small_eps
