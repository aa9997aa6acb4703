!> The logarithm and square root in double precision, without branches or library calls.
!> They are the answer on the first rung, and the start of Newton's method on the others.
module pyhyp_seeds_VARIANT
   use pyhyp_kinds, only: dp, ln2, pi
   use pyhyp_lanes_VARIANT, only: binary_exponent, lanes, pair, power_of_two
   implicit none (type, external)
   private
   public :: log_modulus, log_real, argument, seed_root

contains

   !> log |2^k x| for |x| from 1 to 2 or so. Next to 2^k x = 1 it keeps its relative accuracy.
   pure function log_modulus(x, k) result(y)
      type(pair), intent(in) :: x
      real(dp), intent(in) :: k(lanes)
      real(dp), dimension(lanes) :: y, square, twos, re, excess, s

      square = x%re**2 + x%im**2
      twos = binary_exponent(square*sqrt(2.0_dp))
      excess = square*power_of_two(-twos) - 1
      twos = twos + 2*k
      re = x%re*power_of_two(k)
      s = (re - 1)*(re + 1) + (x%im*power_of_two(k))**2
      excess = merge(s, excess, abs(twos) < 0.5_dp)
      s = excess/(2 + excess)
      y = twos*(ln2/2) + odd_series(s, s*s)
   end function log_modulus

   !> log(2^k x) for x from 1e-300 to 1e300.
   pure function log_real(x, k) result(y)
      real(dp), intent(in) :: x(lanes), k(lanes)
      real(dp), dimension(lanes) :: y, twos, s
      twos = binary_exponent(x*sqrt(2.0_dp))
      s = power_of_two(twos)
      s = (x - s)/(x + s)
      y = (k + twos)*ln2 + 2*odd_series(s, s*s)
   end function log_real

   !> |arg x| for |x| near 1, measured from the nearest multiple of pi/8 in the first octant.
   pure function argument(x) result(angle)
      type(pair), intent(in) :: x
      real(dp), dimension(lanes) :: angle, long, short, base, tangent, t

      long = max(abs(x%re), abs(x%im))
      short = min(abs(x%re), abs(x%im))
      base = merge(pi/8, 0.0_dp, short > tan(pi/16)*long)
      tangent = merge(tan(pi/8), 0.0_dp, short > tan(pi/16)*long)
      base = merge(pi/4, base, short > tan(3*pi/16)*long)
      tangent = merge(1.0_dp, tangent, short > tan(3*pi/16)*long)
      t = (short - tangent*long)/(long + tangent*short)
      angle = base + odd_series(t, -t*t)
      angle = merge(pi/2 - angle, angle, abs(x%im) > abs(x%re))
      angle = merge(pi - angle, angle, x%re < 0)
   end function argument

   !> t (1 + s/3 + s^2/5 + ...) for |t| < 0.2: artanh t if s = t^2, arctan t if s = -t^2.
   !> Each step goes through all lanes, so that their long chains of operations overlap.
   pure function odd_series(t, s) result(total)
      real(dp), intent(in) :: t(lanes), s(lanes)
      real(dp), parameter :: c(10) = 1/real([3, 5, 7, 9, 11, 13, 15, 17, 19, 21], dp)
      real(dp), dimension(lanes) :: total, square
      integer :: k

      square = s*s
      total = c(9) + s*c(10)
      do k = 7, 1, -2
         total = total*square + (c(k) + s*c(k + 1))
      end do
      total = t + t*s*total
   end function odd_series

   !> The principal root, for |x| from 1e-150 to 1e150.
   pure type(pair) function seed_root(x) result(root)
      type(pair), intent(in) :: x
      real(dp), dimension(lanes) :: long, short

      long = sqrt((sqrt(x%re**2 + x%im**2) + abs(x%re))/2)
      short = abs(x%im)/(2*long)
      root%re = merge(short, long, x%re < 0)
      root%im = merge(long, short, x%re < 0)
      root%im = merge(-root%im, root%im, x%im < 0)
   end function seed_root
end module pyhyp_seeds_VARIANT
