!> log Gamma(z), analytic off the negative axis and continuous from above on it.
pure function log_Gamma(z) result(f)
   use pyhyp_gamma_functions, only: complex_log_gamma
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   complex(dp), intent(in) :: z
   complex(dp) :: f

   f = complex_log_gamma(z)
end function log_Gamma
