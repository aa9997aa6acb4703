!> What the C++ layer needs beyond pyhyp.h. cpp/bridge.h declares it, with the same codes.
module pyhyp_c_legacy
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_f_pointer, c_int, c_ptr
   use hyp_2F1_module, only: expm1, log1p, tanz
   use pyhyp_gamma_functions, only: complex_log_gamma, gamma_ratio_quotient, reciprocal_gamma, &
      reciprocal_gamma_quotient
   use pyhyp_legacy_conventions, only: about_infinity, about_one, about_zero, by_any_method, &
      by_taylor, residual, y_or_one
   use pyhyp_ptg, only: ptg_exp_minus_2x, ptg_parameters, ptg_scaled_radius
   implicit none (type, external)
   private
   public :: complex_function, coordinate_function

   enum, bind(c)
      enumerator :: hyp_2f1 = 1, test_2f1, ps_zero, ps_one, ps_infinity, ps_rest, gamma_inv, &
         gamma_log, gamma_inv_diff, gamma_ratio_diff, tangent, log_of_1_plus, exp_minus_1
   end enum
   enum, bind(c)
      enumerator :: lambda2_sr = 1, y_search, exp_minus_2x
   end enum

contains

   subroutine complex_function(which, x, f) bind(c, name="pyhyp_2008_function")
      integer(c_int), intent(in), value :: which
      complex(c_double_complex), intent(in) :: x(5)
      complex(c_double_complex), intent(out) :: f

      select case (which)
      case (hyp_2f1)
         f = by_any_method(x(1), x(2), x(3), x(4))
      case (test_2f1)
         f = residual(x(1), x(2), x(3), x(4), x(5))
      case (ps_zero)
         f = about_zero(x(1), x(2), x(3), x(4))
      case (ps_one)
         f = about_one(x(1), x(2), x(3), x(4))
      case (ps_infinity)
         f = about_infinity(x(1), x(2), x(3), x(4))
      case (ps_rest)
         f = by_taylor(x(1), x(2), x(3), x(4))
      case (gamma_inv)
         f = reciprocal_gamma(x(1))
      case (gamma_log)
         f = complex_log_gamma(x(1))
      case (gamma_inv_diff)
         f = reciprocal_gamma_quotient(x(1), x(2))
      case (gamma_ratio_diff)
         f = gamma_ratio_quotient(x(1), x(2))
      case (tangent)
         f = tanz(x(1))
      case (log_of_1_plus)
         f = log1p(x(1))
      case default
         f = expm1(x(1))
      end select
   end subroutine complex_function

   real(c_double) function coordinate_function(which, handle, x) result(f) &
      bind(c, name="pyhyp_2008_coordinate")
      integer(c_int), intent(in), value :: which
      type(c_ptr), intent(in), value :: handle   !! from pyhyp_ptg_new, and not null
      real(c_double), intent(in), value :: x
      type(ptg_parameters), pointer :: p

      call c_f_pointer(handle, p)
      select case (which)
      case (lambda2_sr)
         f = ptg_scaled_radius(p, x)
      case (y_search)
         f = y_or_one(p, x)
      case default
         f = ptg_exp_minus_2x(p, x)
      end select
   end function coordinate_function
end module pyhyp_c_legacy
