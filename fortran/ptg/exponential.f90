!> The complex exponential of many modest numbers, in loops that vectorise.
module pyhyp_ptg_exponential
   use pyhyp_kinds, only: dp, pi
   implicit none (type, external)
   private
   public :: polar_exp

   !> The largest imaginary part for polar_exp.
   real(dp), parameter, public :: polar_limit = 1.0e5_dp

contains

   !> exp(z) = length (cosine + i sine). The library's sine and cosine take five times as long.
   pure subroutine polar_exp(z, length, cosine, sine)
      complex(dp), intent(in), contiguous :: z(:)
      real(dp), intent(out), contiguous :: length(:), cosine(:), sine(:)
      integer :: i
      ! The leading bits of pi/2, whose multiples are exact.
      real(dp), parameter :: half_pi_high = anint(pi*2.0_dp**31)/2.0_dp**32
      real(dp), parameter :: half_pi_low = (pi/2 - half_pi_high) + 6.123233995736766e-17_dp
      real(dp), parameter :: f(2:17) = 1/gamma([(real(i, dp), i=3, 18)])
      real(dp) :: quarters, x, x2, x4, c, s, along, across

      length = exp(z%re)
      do i = 1, size(z)
         quarters = rounded(z(i)%im*(2/pi))
         x = (z(i)%im - quarters*half_pi_high) - quarters*half_pi_low
         x2 = x*x
         x4 = x2*x2
         c = 1 + x2*(x2*(f(4) + x4*(f(8) + x4*(f(12) + x4*f(16)))) &
            - (f(2) + x4*(f(6) + x4*(f(10) + x4*f(14)))))
         s = x + x*x2*(x2*(f(5) + x4*(f(9) + x4*(f(13) + x4*f(17)))) &
            - (f(3) + x4*(f(7) + x4*(f(11) + x4*f(15)))))
         ! i^quarters = along + i across
         quarters = quarters - 4*rounded(quarters/4)
         along = 1 - abs(quarters)
         across = quarters*(2 - abs(quarters))
         cosine(i) = along*c - across*s
         sine(i) = along*s + across*c
      end do
   end subroutine polar_exp

   !> anint, without its call.
   pure real(dp) function rounded(x)
      real(dp), intent(in) :: x

      rounded = int(x + sign(0.5_dp, x))
   end function rounded
end module pyhyp_ptg_exponential
