!> 2F1 by its expansion in mzp1 = 1-z: |1-z| < 1.
pure function hyp_PS_one(a, b, c, mzp1) result(f)
   use pyhyp_elementals, only: value_at
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: upper_half
   use pyhyp_request, only: method_one, request
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, mzp1
   complex(dp) :: f

   f = value_at(request(method=method_one, complement=.true., above=upper_half(-mzp1)), &
                a, b, c, mzp1)
end function hyp_PS_one
