!> 2F1 by its series in z: |z| < 1, or a polynomial.
pure function hyp_PS_zero(a, b, c, z) result(f)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: about_zero
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, z
   complex(dp) :: f

   f = about_zero(a, b, c, z)
end function hyp_PS_zero
