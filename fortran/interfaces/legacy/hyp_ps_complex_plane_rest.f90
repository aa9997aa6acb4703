!> 2F1 by a Taylor expansion: |z| near 1.
pure function hyp_PS_complex_plane_rest(a, b, c, z) result(f)
   use pyhyp_elementals, only: value_at
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: upper_half
   use pyhyp_request, only: method_taylor, request
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, z
   complex(dp) :: f

   f = value_at(request(method=method_taylor, above=upper_half(z)), a, b, c, z)
end function hyp_PS_complex_plane_rest
