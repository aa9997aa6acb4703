!> 2F1 by its expansion in 1/z: |z| > 1.
pure function hyp_PS_infinity(a, b, c, z) result(f)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: about_infinity
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, z
   complex(dp) :: f

   f = about_infinity(a, b, c, z)
end function hyp_PS_infinity
