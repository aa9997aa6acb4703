!> The gamma function and its relatives, for the tests.
module pyhyp_python_gamma
   use pyhyp_gamma_functions, only: complex_expm1, complex_log1p, complex_log_gamma, &
      gamma_ratio_quotient, reciprocal_gamma, reciprocal_gamma_quotient
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private
   public :: gamma_function

contains

   pure subroutine gamma_function(code, z, eps, f, n)
      integer, intent(in) :: code  !! a GammaFunction of pyhyp/_probe.py
      integer, intent(in) :: n
      complex(dp), intent(in) :: z(n), eps(n)
      complex(dp), intent(out) :: f(n)

      select case (code)
      case (1)
         f = reciprocal_gamma(z)
      case (2)
         f = complex_log_gamma(z)
      case (3)
         f = reciprocal_gamma_quotient(z, eps)
      case (4)
         f = gamma_ratio_quotient(z, eps)
      case (5)
         f = complex_expm1(z)
      case default
         f = complex_log1p(z)
      end select
   end subroutine gamma_function
end module pyhyp_python_gamma
