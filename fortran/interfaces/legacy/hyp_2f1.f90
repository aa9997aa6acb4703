!> 2F1(a, b; c; z), from below on the cut.
pure function hyp_2F1(a, b, c, z) result(f)
   use pyhyp_elementals, only: value_at
   use pyhyp_kinds, only: dp, nan
   use pyhyp_legacy_conventions, only: refused
   use pyhyp_request, only: request
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, z
   complex(dp) :: f

   if (refused(a, b, c)) then
      f = (nan, nan)
   else
      f = value_at(request(), a, b, c, z)
   end if
end function hyp_2F1
