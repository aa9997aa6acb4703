!> The residual of the hypergeometric equation for the value f.
pure function test_2F1(a, b, c, z, f) result(t)
   use pyhyp_elementals, only: hyp_2f1_residual
   use pyhyp_kinds, only: dp, nan
   use pyhyp_legacy_conventions, only: refused
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, z, f
   real(dp) :: t

   t = nan
   ! The residual takes no derivative at z = 0, one at z = 1 and two elsewhere.
   if (z /= 0 .and. refused(a + 1, b + 1, c + 1)) return
   if (z /= 0 .and. z /= 1 .and. refused(a + 2, b + 2, c + 2)) return
   t = hyp_2f1_residual(a, b, c, z, f)
end function test_2F1
