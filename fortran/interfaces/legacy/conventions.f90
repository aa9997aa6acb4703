!> Where the conventions of the 2008 program differ from the library's.
module pyhyp_legacy_conventions
   use pyhyp_kinds, only: dp
   implicit none (type, external)
   private
   public :: refused, upper_half

contains

   !> Whether it stopped on these parameters: a pole in c, unless the series ends before it.
   pure logical function refused(a, b, c)
      complex(dp), intent(in) :: a, b, c

      ! The merge keeps a NaN out of the comparison, where it would set off the caller's trap.
      refused = is_pole(c)
      if (refused) refused = all(merge([a%re, b%re], c%re, is_pole([a, b])) <= c%re)
   end function refused

   !> Its expansions took the side of the cut from the sign of a zero imaginary part.
   pure logical function upper_half(z)
      complex(dp), intent(in) :: z

      upper_half = sign(1.0_dp, z%im) > 0
   end function upper_half

   elemental logical function is_pole(z)
      complex(dp), intent(in) :: z

      is_pole = z%im == 0 .and. z%re == -abs(aint(z%re))
   end function is_pole
end module pyhyp_legacy_conventions
