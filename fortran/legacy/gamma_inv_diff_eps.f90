!> (1/Gamma(z) - 1/Gamma(z+eps))/eps, and its limit at eps = 0.
pure function Gamma_inv_diff_eps(z, eps) result(f)
   use pyhyp_gamma_functions, only: reciprocal_gamma_quotient
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   complex(dp), intent(in) :: z, eps
   complex(dp) :: f

   f = reciprocal_gamma_quotient(z, eps)
end function Gamma_inv_diff_eps
