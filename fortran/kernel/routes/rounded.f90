!> The numbers of a term in plain doubles. They only choose routes, and never enter a result.
module pyhyp_rounded_VARIANT
   use pyhyp_kinds, only: dp, pi
   use pyhyp_formula, only: base_exp, base_offset, base_one_minus_x, base_one_plus_x, base_pi, &
                            base_sin, base_slope, base_x, base_x_minus_one, bases, gamma_factor, &
                            linear, monomial, most_parameters, rational_bases, rising_factor, term
   use pyhyp_lanes_VARIANT, only: lanes, pair, rounding_of_sum
   use pyhyp_flag_VARIANT, only: every, flag, pick, when, operator(.and.), operator(.or.)
   use pyhyp_seeds_VARIANT, only: seed_root
   implicit none (type, external)
   private
   public :: round_linear, round_monomial, weight_steps, varies, times

   ! A product of a few bases between these stays far inside the range of a double.
   real(dp), parameter :: least_base = 1.0e-60_dp, largest_base = 1.0e60_dp

contains

   !> `lost` is what rounding has taken from the sum.
   pure subroutine round_linear(s, p, total, lost)
      type(linear), intent(in) :: s
      type(pair), intent(in) :: p(most_parameters)
      type(pair), intent(out) :: total, lost
      integer :: k

      total = pair(0.0_dp, 0.0_dp)
      lost = total
      do k = 1, most_parameters
         if (s%quarters(k) == 0) cycle
         call accumulate(p(k)%re*(s%quarters(k)/4.0_dp), total%re, lost%re)
         call accumulate(p(k)%im*(s%quarters(k)/4.0_dp), total%im, lost%im)
      end do
      call accumulate(s%quarters(0)/4.0_dp, total%re, lost%re)
   end subroutine round_linear

   elemental subroutine accumulate(x, total, lost)
      real(dp), intent(in) :: x
      real(dp), intent(inout) :: total, lost
      lost = lost + rounding_of_sum(total, x)
      total = total + x
   end subroutine accumulate

   !> Sets `extreme` where doubles could lose the product, or the sign of its imaginary part, which
   !> picks a side of the cut. There y is only of the right direction, and very large or small.
   pure subroutine round_monomial(m, x, y, extreme)
      type(monomial), intent(in) :: m
      type(pair), intent(in) :: x
      type(pair), intent(out) :: y
      type(flag), intent(inout) :: extreme(lanes)
      type(pair) :: base
      real(dp), dimension(lanes) :: size
      integer :: k, j

      if (count(m%power /= 0) == 1 .and. sum(m%power(:rational_bases)) == 1) then
         k = maxloc(m%power, 1)
         y = pair(base_offset(k) + base_slope(k)*x%re, base_slope(k)*x%im)
         return
      end if
      y = pair(1.0_dp, 0.0_dp)
      do k = 1, bases
         if (m%power(k) == 0) cycle
         if (k <= rational_bases) then
            call round_rational(k, x, base, extreme)
         else
            call round_irrational(k, x, base, extreme)
         end if
         if (m%power(k) < 0) then
            size = 1/(base%re**2 + base%im**2)
            base = pair(base%re*size, -base%im*size)
         end if
         do j = 1, abs(m%power(k))
            y = times(y, base)
         end do
      end do
   end subroutine round_monomial

   pure subroutine round_rational(k, x, base, extreme)
      integer, intent(in) :: k
      type(pair), intent(in) :: x
      type(pair), intent(out) :: base
      type(flag), intent(inout) :: extreme(lanes)
      real(dp), dimension(lanes) :: size, held

      base = pair(base_offset(k), 0.0_dp)
      if (base_slope(k) == 0) return
      base = pair(base_offset(k) + base_slope(k)*x%re, base_slope(k)*x%im)
      size = max(abs(base%re), abs(base%im))
      size = pick(when(size > 0), size, 1.0_dp)
      held = min(max(size, least_base), largest_base)
      extreme = extreme .or. when(abs(held - size) > 0) &
                .or. (when(abs(x%im) < least_base**3) .and. when(abs(x%im) > 0))
      base = pair(base%re*(held/size), base%im*(held/size))
   end subroutine round_rational

   pure subroutine round_irrational(k, x, base, extreme)
      integer, intent(in) :: k
      type(pair), intent(in) :: x
      type(pair), intent(out) :: base
      type(flag), intent(inout) :: extreme(lanes)
      type(pair) :: other
      type(flag) :: unused(lanes)

      base = pair(pi, 0.0_dp)
      if (k == base_pi) return
      call round_rational(merge(base_one_minus_x, base_x_minus_one, k == base_sin), x, base, &
                          extreme)
      call round_rational(base_one_plus_x, x, other, extreme)
      if (every(when(abs(x%im) <= 0) .and. when(min(base%re, other%re) > 0))) then
         base = pair(sqrt(base%re*other%re), 0.0_dp)
      else
         base = times(seed_root(base), seed_root(other))
      end if
      if (k /= base_exp) return
      unused = extreme
      call round_rational(base_x, x, other, unused)
      base = pair(base%re + other%re, base%im + other%im)
   end subroutine round_irrational

   pure type(pair) function times(x, y)
      type(pair), intent(in) :: x, y
      times = pair(x%re*y%re - x%im*y%im, x%re*y%im + x%im*y%re)
   end function times

   !> The factors in the long products of a weight. Gamma has one for each unit left of 0.
   pure function weight_steps(this, p) result(steps)
      type(term), intent(in) :: this
      type(pair), intent(in) :: p(most_parameters)
      real(dp) :: steps(lanes)
      type(pair) :: s, lost
      integer :: i

      steps = 0
      do i = 1, this%factors
         if (this%factor(i)%kind == gamma_factor) then
            call round_linear(this%factor(i)%s, p, s, lost)
            steps = steps + max(-s%re, 0.0_dp)
         else if (this%factor(i)%kind == rising_factor) then
            call round_linear(this%factor(i)%n, p, s, lost)
            steps = steps + s%re
         end if
      end do
   end function weight_steps

   !> Whether s changes with a parameter whose partial is wanted. Then it cannot end a series.
   pure logical function varies(s, partials)
      type(linear), intent(in) :: s
      integer, intent(in) :: partials
      varies = any(s%quarters(1:3) /= 0 .and. btest(partials, [0, 1, 2]))
   end function varies
end module pyhyp_rounded_VARIANT
