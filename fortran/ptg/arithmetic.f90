!> Arithmetic for factors that leave the range of double precision while their product does not.
module pyhyp_ptg_arithmetic
   use pyhyp_kinds, only: dp, ln2, ln2_low, pi
   use pyhyp_wide, only: wide, widen, narrow, low_part, wide_pi, operator(+), operator(-), &
      operator(*)
   implicit none (type, external)
   private
   public :: real_part, times_i, modulus, finite, pole_distance, reduce_angle, reduce_exponent
   public :: scaled_exp, principal, unscaled

   complex(dp), parameter, public :: i_unit = (0.0_dp, 1.0_dp)
   !> No other factor can bring a power of two this large back into range.
   real(dp), parameter :: power_limit = 1.0e8_dp

   !> The number mantissa * 2^power.
   type, public :: scaled
      complex(dp) :: mantissa = (0.0_dp, 0.0_dp)
      integer :: power = 0
   end type scaled

contains

   pure type(wide) function real_part(w)
      type(wide), intent(in) :: w

      real_part = widen(real(narrow(w))) + real(low_part(w))
   end function real_part

   pure type(wide) function times_i(w)
      type(wide), intent(in) :: w

      times_i = w*widen(i_unit)
   end function times_i

   pure real(dp) function modulus(w)
      type(wide), intent(in) :: w

      modulus = abs(narrow(w))
   end function modulus

   elemental logical function finite(z)
      complex(dp), intent(in) :: z

      finite = abs(z%re) <= huge(1.0_dp) .and. abs(z%im) <= huge(1.0_dp)
   end function finite

   !> The distance from z to the nearest pole of the gamma function.
   pure real(dp) function pole_distance(z)
      type(wide), intent(in) :: z

      pole_distance = modulus(z - min(anint(real(narrow(z))), 0.0_dp))
   end function pole_distance

   !> Take from an angle the nearest whole number of steps, each `step` times pi.
   pure subroutine reduce_angle(angle, step, turns)
      type(wide), intent(inout) :: angle
      real(dp), intent(in) :: step
      real(dp), intent(out) :: turns
      real(dp) :: more

      turns = anint(real(narrow(angle))/(step*pi))
      if (turns /= 0) angle = angle - wide_pi()*(step*turns)
      if (abs(turns) < 1.0e15_dp) return
      ! The quotient was rounded to an even number of turns, or nearly; only their parity is kept.
      more = anint(real(narrow(angle))/(step*pi))
      angle = angle - wide_pi()*(step*more)
      turns = modulo(turns, 4.0_dp) + modulo(more, 4.0_dp)
   end subroutine reduce_angle

   !> Take from w the nearest whole number of times log 2, which is `power` up to power_limit.
   pure subroutine reduce_exponent(w, power)
      type(wide), intent(inout) :: w
      integer, intent(out) :: power
      real(dp) :: twos

      twos = anint(real(narrow(w))/ln2)
      power = 0
      if (abs(twos) <= power_limit) then
         w = w - (widen(ln2) + ln2_low)*twos
         power = nint(twos)
      else if (abs(twos) > power_limit) then
         w = times_i(real_part(-times_i(w)))
         power = nint(sign(power_limit, twos))
      end if
   end subroutine reduce_exponent

   !> exp(w), to double precision however large w is. A result within the rounding of w of the
   !> real or the imaginary axis is put on it.
   pure type(scaled) function scaled_exp(w)
      type(wide), intent(in) :: w
      complex(dp), parameter :: quarter_turn(0:3) = [complex(dp) :: 1, i_unit, -1, -i_unit]
      type(wide) :: angle
      complex(dp) :: rest
      real(dp) :: quarters

      angle = w
      call reduce_exponent(angle, scaled_exp%power)
      angle = -times_i(angle)
      call reduce_angle(angle, 0.5_dp, quarters)
      rest = i_unit*narrow(angle)
      if (abs(rest%im) < 1.0e-22_dp) rest%im = 0
      if (.not. finite(rest)) then
         scaled_exp = scaled(rest, 0)
         return
      end if
      scaled_exp%mantissa = exp(rest)*quarter_turn(nint(modulo(quarters, 4.0_dp)))
   end function scaled_exp

   !> Whether z, rather than -z, is the principal root of z^2.
   pure logical function principal(z)
      complex(dp), intent(in) :: z

      principal = z%re > 0 .or. (z%re == 0 .and. z%im >= 0)
   end function principal

   !> The nearest double. Each part overflows or underflows by itself.
   elemental complex(dp) function unscaled(z)
      type(scaled), intent(in) :: z

      unscaled = z%mantissa
      if (z%power == 0) return
      unscaled = cmplx(scale(z%mantissa%re, z%power), scale(z%mantissa%im, z%power), dp)
   end function unscaled
end module pyhyp_ptg_arithmetic
