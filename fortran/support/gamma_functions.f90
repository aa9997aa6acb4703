!> The gamma function and its relatives on complex doubles, rounded from double-double.
!> Each gives NaN for input that is not finite or breaks its precondition.
module pyhyp_gamma_functions
   use pyhyp_kinds, only: dp, nan
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_request, only: parameter_limit
   use pyhyp_outcome, only: estimate
   use pyhyp_number_single_dd_complex, only: constant
   use pyhyp_ball_single_dd_complex, only: ball, exact, reciprocal, operator(+)
   use pyhyp_scaled_single_dd_complex, only: in_lane, normalized, scaled, to_estimates, &
                                             operator(+), operator(-), operator(*), operator(/)
   use pyhyp_gamma_single_dd_complex, only: prepare_stirling, rgamma, rgamma_step, step, &
                                            stirling_data
   use pyhyp_double_double, only: expm1, log1p, log_gamma, to_double, to_dd
   use pyhyp_notation, only: parameter_number, operator(+)
   use pyhyp_exact, only: is_finite, is_pole
   implicit none (type, external)
   private
   public :: reciprocal_gamma, complex_log_gamma, reciprocal_gamma_quotient, gamma_ratio_quotient
   public :: complex_expm1, complex_log1p

   enum, bind(c)
      enumerator :: of_rgamma, of_log_gamma, of_g, of_h, of_expm1, of_log1p
   end enum
   real(dp), parameter :: small_step = 0.1_dp

contains

   elemental complex(dp) function reciprocal_gamma(z)
      complex(dp), intent(in) :: z
      reciprocal_gamma = value(of_rgamma, z, (0.0_dp, 0.0_dp))
   end function reciprocal_gamma

   !> Analytic off the negative axis, and on it the limit from above. z must not be a pole.
   elemental complex(dp) function complex_log_gamma(z)
      complex(dp), intent(in) :: z
      complex_log_gamma = value(of_log_gamma, z, (0.0_dp, 0.0_dp))
   end function complex_log_gamma

   !> G = (1/Gamma(z) - 1/Gamma(z + eps))/eps.
   elemental complex(dp) function reciprocal_gamma_quotient(z, eps)
      complex(dp), intent(in) :: z, eps
      reciprocal_gamma_quotient = value(of_g, z, eps)
   end function reciprocal_gamma_quotient

   !> H = (Gamma(z + eps)/Gamma(z) - 1)/eps, off the poles and with both parts of eps within 0.1.
   elemental complex(dp) function gamma_ratio_quotient(z, eps)
      complex(dp), intent(in) :: z, eps
      gamma_ratio_quotient = value(of_h, z, eps)
   end function gamma_ratio_quotient

   elemental complex(dp) function complex_expm1(z)
      complex(dp), intent(in) :: z
      complex_expm1 = value(of_expm1, z, (0.0_dp, 0.0_dp))
   end function complex_expm1

   elemental complex(dp) function complex_log1p(z)
      complex(dp), intent(in) :: z
      complex_log1p = value(of_log1p, z, (0.0_dp, 0.0_dp))
   end function complex_log1p

   pure complex(dp) function value(which, z, eps)
      integer, intent(in) :: which
      complex(dp), intent(in) :: z, eps
      type(fp_state) :: saved

      call hold_fp_state(saved)
      value = (nan, nan)
      if (is_finite(z) .and. is_finite(eps)) then
         select case (which)
         case (of_log_gamma)
            if (.not. is_pole(parameter_number(1), [z])) value = to_double(log_gamma(to_dd(z)))
            if (min(abs(z - 1), abs(z - 2)) <= 0) value = 0
            if (abs(z%im) <= 0 .and. z%re > 0) value%im = 0
         case (of_expm1)
            ! Far out nothing cancels, and the intrinsic reduces any angle and overflows rightly.
            value = exp(z) - 1
            if (abs(z) < 700) value = to_double(expm1(to_dd(z)))
         case (of_log1p)
            value = log(abs(z + 1))
            if (abs(z + 1) > 0) value = to_double(log1p(to_dd(z)))
         case default
            value = gamma_value(which, z, eps)
         end select
      end if
      call release_fp_state(saved)
   end function value

   pure complex(dp) function gamma_value(which, z, eps) result(value)
      integer, intent(in) :: which
      complex(dp), intent(in) :: z, eps
      type(stirling_data) :: data
      type(ball) :: x, h
      type(step) :: both
      type(scaled) :: y
      type(estimate) :: rounded
      integer :: power
      logical :: small

      value = (nan, nan)
      small = max(abs(eps%re), abs(eps%im)) <= small_step
      if (min(z%re, z%re + eps%re) < -parameter_limit) return
      if (max(abs(z), abs(eps)) > parameter_limit**2) then
         if (which /= of_h .and. small .and. z%re > abs(z%im)) value = 0
         return
      end if
      if (which == of_h) then
         if (.not. small .or. is_pole(parameter_number(1), [z])) return
         if (is_pole(parameter_number(1) + parameter_number(2), [z, eps])) return
      end if

      call prepare_stirling(data)
      x = exact(constant(z))
      h = exact(constant(eps))
      if (which == of_rgamma) then
         y = rgamma(data, x)
      else if (small) then
         both = rgamma_step(data, x, h)
         y = both%slope
         if (which == of_h) y = normalized(y)/both%second
      else
         y = (rgamma(data, x) + (-rgamma(data, x + h)))*reciprocal(h)
      end if
      rounded = in_lane(to_estimates(y), 1)
      power = int(min(max(rounded%power, -1.0e4_dp), 1.0e4_dp))
      value = cmplx(scale(rounded%mantissa%re, power), scale(rounded%mantissa%im, power), dp)
   end function gamma_value
end module pyhyp_gamma_functions
