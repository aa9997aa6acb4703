!> Arithmetic for factors that leave the range of double precision while their product does not.
module pyhyp_ptg_arithmetic
   use pyhyp_kinds, only: dp, ln2, ln2_low, pi
   use pyhyp_double_double, only: dd_complex, to_dd, to_double, low_part, dd_pi, operator(+), &
                                  operator(-), operator(*)
   implicit none (type, external)
   private
   public :: real_part, times_i, modulus, finite, pole_distance, reduce_angle, reduce_exponent
   public :: extended_exp, principal, to_complex

   complex(dp), parameter, public :: i_unit = (0.0_dp, 1.0_dp)
   !> No other factor can bring a power of two this large back into range.
   real(dp), parameter :: power_limit = 1.0e8_dp

   !> A number of extended range: mantissa * 2^power.
   type, public :: extended
      complex(dp) :: mantissa = (0.0_dp, 0.0_dp)
      integer :: power = 0
   end type extended

contains

   pure type(dd_complex) function real_part(w)
      type(dd_complex), intent(in) :: w

      real_part = to_dd(real(to_double(w))) + real(low_part(w))
   end function real_part

   pure type(dd_complex) function times_i(w)
      type(dd_complex), intent(in) :: w

      times_i = w*to_dd(i_unit)
   end function times_i

   pure real(dp) function modulus(w)
      type(dd_complex), intent(in) :: w

      modulus = abs(to_double(w))
   end function modulus

   elemental logical function finite(z)
      complex(dp), intent(in) :: z

      finite = abs(z%re) <= huge(1.0_dp) .and. abs(z%im) <= huge(1.0_dp)
   end function finite

   !> The distance from z to the nearest pole of the gamma function.
   pure real(dp) function pole_distance(z)
      type(dd_complex), intent(in) :: z

      pole_distance = modulus(z - min(anint(real(to_double(z))), 0.0_dp))
   end function pole_distance

   !> Take from an angle the nearest whole number of steps, each `step` times pi.
   pure subroutine reduce_angle(angle, step, turns)
      type(dd_complex), intent(inout) :: angle
      real(dp), intent(in) :: step
      real(dp), intent(out) :: turns
      real(dp) :: more

      turns = anint(real(to_double(angle))/(step*pi))
      if (turns /= 0) angle = angle - dd_pi()*(step*turns)
      if (abs(turns) < 1.0e15_dp) return
      ! The quotient was rounded to an even number of turns, or nearly; only their parity is kept.
      more = anint(real(to_double(angle))/(step*pi))
      angle = angle - dd_pi()*(step*more)
      turns = modulo(turns, 4.0_dp) + modulo(more, 4.0_dp)
   end subroutine reduce_angle

   !> Take from w the nearest whole number of times log 2, which is `power` up to power_limit.
   pure subroutine reduce_exponent(w, power)
      type(dd_complex), intent(inout) :: w
      integer, intent(out) :: power
      real(dp) :: twos

      twos = anint(real(to_double(w))/ln2)
      power = 0
      if (abs(twos) <= power_limit) then
         w = w - (to_dd(ln2) + ln2_low)*twos
         power = nint(twos)
      else if (abs(twos) > power_limit) then
         w = times_i(real_part(-times_i(w)))
         power = nint(sign(power_limit, twos))
      end if
   end subroutine reduce_exponent

   !> exp(w), to double precision however large w is. A result within the rounding of w of the
   !> real or the imaginary axis is put on it.
   pure type(extended) function extended_exp(w)
      type(dd_complex), intent(in) :: w
      complex(dp), parameter :: quarter_turn(0:3) = [complex(dp) :: 1, i_unit, -1, -i_unit]
      type(dd_complex) :: angle
      complex(dp) :: rest
      real(dp) :: quarters

      angle = w
      call reduce_exponent(angle, extended_exp%power)
      angle = -times_i(angle)
      call reduce_angle(angle, 0.5_dp, quarters)
      rest = i_unit*to_double(angle)
      if (abs(rest%im) < 1.0e-22_dp) rest%im = 0
      if (.not. finite(rest)) then
         extended_exp = extended(rest, 0)
         return
      end if
      extended_exp%mantissa = exp(rest)*quarter_turn(nint(modulo(quarters, 4.0_dp)))
   end function extended_exp

   !> Whether z, rather than -z, is the principal root of z^2.
   pure logical function principal(z)
      complex(dp), intent(in) :: z

      principal = z%re > 0 .or. (z%re == 0 .and. z%im >= 0)
   end function principal

   !> The nearest double. Each part overflows or underflows by itself.
   elemental complex(dp) function to_complex(z)
      type(extended), intent(in) :: z

      to_complex = z%mantissa
      if (z%power == 0) return
      to_complex = cmplx(scale(z%mantissa%re, z%power), scale(z%mantissa%im, z%power), dp)
   end function to_complex
end module pyhyp_ptg_arithmetic
