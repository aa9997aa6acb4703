!> The residual of the hypergeometric equation for the value f.
pure function test_2F1(a, b, c, z, f) result(t)
   use pyhyp_kinds, only: dp
   use pyhyp_legacy_conventions, only: residual
   implicit none (type, external)
   complex(dp), intent(in) :: a, b, c, z, f
   real(dp) :: t

   t = residual(a, b, c, z, f)
end function test_2F1
