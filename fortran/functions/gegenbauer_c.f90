!> Gegenbauer's polynomials (DLMF 18.5.10 and 18.7.15), and his functions of any degree (15.9.15).
module pyhyp_function_gegenbauer_c
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: family_gegenbauer, form_one, form_undefined, formula, function_traits, &
                            linear, real_form
   use pyhyp_notation, only: add_term, factorial, gamma_of, half, hyp_2f1, minus_one, multiply, &
                             one_minus_x, one_plus_x, over, parameter_number, power, &
                             regularized_2f1, rising, two, whole, whole_power, x, operator(+), &
                             operator(-), operator(*), operator(/)
   use pyhyp_exact, only: is_odd, is_pole, is_real
   implicit none (type, external)
   private
   public :: gegenbauer_c_form, gegenbauer_c_formula

   type(function_traits), parameter, public :: &
      gegenbauer_c_traits = function_traits(parameters=2, family=family_gegenbauer)

   type(linear), parameter :: n = parameter_number(1), lam = parameter_number(2)

   integer, parameter :: any_degree = 1, even = 2, odd = 3

contains

   pure integer function gegenbauer_c_form(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z

      if (is_pole(-n, p)) then
         form = merge(odd, even, is_odd(n, p))
         ! The last coefficient of (1 - 2zt + t^2)^k is 1 too.
         if (form == even .and. (p(1)%re <= 0 .or. p(1) == -2*p(2))) form = form_one
      else
         form = merge(form_undefined, any_degree, is_pole(n + 2*lam, p))
      end if
      if (form <= 0) return
      if (all(is_real(p)) .and. is_real(z) .and. (form /= any_degree .or. z%re >= -1)) then
         form = form + real_form
      end if
   end function gegenbauer_c_form

   pure subroutine gegenbauer_c_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f
      type(linear) :: e, j

      if (form == any_degree) then
         call add_term(f, [gamma_of(half), power(two, 1 - 2*lam), gamma_of(n + 2*lam), &
                           over(gamma_of(lam)), over(gamma_of(n + 1))], &
                       regularized_2f1(-n, n + 2*lam, lam + half, one_minus_x/two, one_plus_x/two))
      else
         ! With n = 2j + e, the polynomial in x^2 has half the terms, and no pole for any lambda.
         e = whole(merge(1, 0, form == odd))
         j = (n - e)/2
         call add_term(f, [whole_power(minus_one, j), rising(lam, j + e), over(factorial(j))], &
                       hyp_2f1(-j, j + e + lam, e + half, x*x, one_minus_x*one_plus_x))
         if (form == odd) call multiply(f%term(1), [whole_power(two*x, e)])
      end if
   end subroutine gegenbauer_c_formula
end module pyhyp_function_gegenbauer_c
