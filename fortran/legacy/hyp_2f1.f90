!> 2F1(a, b; c; z), from below on the cut.
pure function hyp_2F1(a, b, c, z) result(f)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: by_any_method
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, z
   complex(dp) :: f

   f = by_any_method(a, b, c, z)
end function hyp_2F1
