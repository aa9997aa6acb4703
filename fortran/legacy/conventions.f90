!> The functions of the 2008 program whose conventions differ from the library's.
module pyhyp_legacy_conventions
   use pyhyp_calls, only: value_at
   use pyhyp_elementals, only: hyp_2f1_residual
   use pyhyp_function_hyp_2f1, only: complement
   use pyhyp_kinds, only: dp, nan
   use pyhyp_options, only: call_request
   use pyhyp_ptg, only: ptg_parameters, ptg_y_lower_bound, ptg_y_of_scaled_radius
   use pyhyp_method, only: method_infinity, method_one, method_series, method_taylor
   implicit none (type, external)
   private
   public :: by_any_method, about_zero, about_one, about_infinity, by_taylor, residual, y_or_one

contains

   pure complex(dp) function by_any_method(a, b, c, z) result(f)
      complex(dp), intent(in) :: a, b, c, z

      if (refused(a, b, c)) then
         f = (nan, nan)
      else
         f = value_at(call_request(), [a, b, c], z)
      end if
   end function by_any_method

   pure complex(dp) function about_zero(a, b, c, z) result(f)
      complex(dp), intent(in) :: a, b, c, z

      f = value_at(call_request(method=method_series), [a, b, c], z)
   end function about_zero

   pure complex(dp) function about_one(a, b, c, mzp1) result(f)
      complex(dp), intent(in) :: a, b, c, mzp1

      f = value_at(call_request(method=method_one, options=complement, above=upper_half(-mzp1)), &
                   [a, b, c], mzp1)
   end function about_one

   pure complex(dp) function about_infinity(a, b, c, z) result(f)
      complex(dp), intent(in) :: a, b, c, z

      f = value_at(call_request(method=method_infinity, above=upper_half(z)), [a, b, c], z)
   end function about_infinity

   pure complex(dp) function by_taylor(a, b, c, z) result(f)
      complex(dp), intent(in) :: a, b, c, z

      f = value_at(call_request(method=method_taylor, above=upper_half(z)), [a, b, c], z)
   end function by_taylor

   pure real(dp) function residual(a, b, c, z, f) result(t)
      complex(dp), intent(in) :: a, b, c, z, f

      t = nan
      ! The residual takes no derivative at z = 0, one at z = 1 and two elsewhere.
      if (z /= 0 .and. refused(a + 1, b + 1, c + 1)) return
      if (z /= 0 .and. z /= 1 .and. refused(a + 2, b + 2, c + 2)) return
      t = hyp_2f1_residual(a, b, c, z, f)
   end function residual

   !> y at the given Lambda^2 s r; 1 tells the caller to use exp_minus_2x_iterative.
   pure real(dp) function y_or_one(p, lambda2_sr) result(y)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: lambda2_sr

      y = ptg_y_of_scaled_radius(p, lambda2_sr)
      if (y /= y) return  ! ordering a NaN would set off the caller's trap
      if (ptg_y_lower_bound(p, lambda2_sr) > 0.99_dp) y = 1
   end function y_or_one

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
