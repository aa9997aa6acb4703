!> 2F1 by a Taylor expansion: |z| near 1.
pure function hyp_PS_complex_plane_rest(a, b, c, z) result(f)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: by_taylor
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, z
   complex(dp) :: f

   f = by_taylor(a, b, c, z)
end function hyp_PS_complex_plane_rest
