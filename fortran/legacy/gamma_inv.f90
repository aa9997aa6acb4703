!> 1/Gamma(z).
pure function Gamma_inv(z) result(f)
   use pyhyp_gamma_functions, only: reciprocal_gamma
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   complex(dp), intent(in) :: z
   complex(dp) :: f

   f = reciprocal_gamma(z)
end function Gamma_inv
