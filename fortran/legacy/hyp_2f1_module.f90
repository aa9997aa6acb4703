!> The module of Michel and Stoitsov's 2008 program.
!>
!> Programs use it without `only` and declare the external functions themselves, so any further
!> public name could break them.
module hyp_2F1_module
   use pyhyp_gamma_functions, only: complex_expm1, complex_log1p
   use pyhyp_kinds, only: dp, pi
   implicit none (type, external)
   private
   public :: inf_norm, tanz, log1p, expm1

   integer, parameter, public :: pr = dp, ipr = kind(1)

   ! Variables, as they were: a program may assign to them. The library never reads them.
   real(pr), public :: eps15 = 1.0e-15_pr, zero = 0, one = 1, two = 2, half = 0.5_pr
   real(pr), public :: m_pi = pi, m_pi_2 = pi/2, m_1_pi = 1/pi

contains

   pure real(pr) function inf_norm(z)
      complex(pr), intent(in) :: z

      inf_norm = max(abs(z%re), abs(z%im))
   end function inf_norm

   pure complex(pr) function tanz(z)
      complex(pr), intent(in) :: z

      tanz = tan(z)
   end function tanz

   pure complex(pr) function log1p(z)
      complex(pr), intent(in) :: z

      log1p = complex_log1p(z)
   end function log1p

   pure complex(pr) function expm1(z)
      complex(pr), intent(in) :: z

      expm1 = complex_expm1(z)
   end function expm1
end module hyp_2F1_module
