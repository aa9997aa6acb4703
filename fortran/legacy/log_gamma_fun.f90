!> log_Gamma, under a name that Fortran 2008 has not taken for an intrinsic.
pure function log_Gamma_fun(z) result(f)
   use pyhyp_gamma_functions, only: complex_log_gamma
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   complex(dp), intent(in) :: z
   complex(dp) :: f

   f = complex_log_gamma(z)
end function log_Gamma_fun
