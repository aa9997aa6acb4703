!> 2F1 by its expansion in mzp1 = 1-z: |1-z| < 1.
pure function hyp_PS_one(a, b, c, mzp1) result(f)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: about_one
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, mzp1
   complex(dp) :: f

   f = about_one(a, b, c, mzp1)
end function hyp_PS_one
