!> Jacobi's polynomials, and his functions of any degree (DLMF 18.5.7 and 15.9.1).
module pyhyp_function_jacobi_p
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: family_jacobi, form_one, form_undefined, formula, function_traits, &
                            linear, real_form
   use pyhyp_notation, only: add_term, factorial, gamma_of, hyp_2f1, minus_one, one_minus_x, &
                             one_plus_x, over, parameter_number, regularized_2f1, rising, two, &
                             whole_power, operator(+), operator(-), operator(/)
   use pyhyp_exact, only: degree_of, is_odd, is_pole, is_real, is_zero
   implicit none (type, external)
   private
   public :: jacobi_p_form, jacobi_p_formula

   type(function_traits), parameter, public :: &
      jacobi_p_traits = function_traits(parameters=3, family=family_jacobi)

   type(linear), parameter :: n = parameter_number(1), alpha = parameter_number(2)
   type(linear), parameter :: beta = parameter_number(3)

   integer, parameter :: any_degree = 1, from_one = 2, from_minus_one = 3

contains

   pure integer function jacobi_p_form(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z
      logical :: polynomial

      polynomial = is_pole(-n, p)
      form = any_degree
      if (polynomial) then
         ! From the nearer end of the interval, unless its series meets a pole.
         if (degree_of(alpha + 1, p) >= p(1)%re) form = from_one
         if (z%re < 0 .and. degree_of(beta + 1, p) >= p(1)%re) form = from_minus_one
         if (p(1)%re <= 0 .or. is_constant_one(p)) form = form_one
      else if (is_pole(n + alpha + 1, p)) then
         form = form_undefined
      end if
      if (form <= 0) return
      if (all(is_real(p)) .and. is_real(z) .and. (polynomial .or. z%re >= -1)) then
         form = form + real_form
      end if
      if (z == 1) then
         if (is_zero(alpha, p)) form = form_one
      end if
   end function jacobi_p_form

   !> With n + alpha + beta + 1 = 0 the polynomial is the constant (alpha+1)_n/n!.
   pure logical function is_constant_one(p)
      complex(dp), intent(in) :: p(:)
      is_constant_one = p(2) == 0 .or. p(3) == 0
      if (is_constant_one) is_constant_one = is_zero(n + alpha + beta + 1, p)
      if (is_constant_one) is_constant_one = p(2) == 0 .or. .not. is_odd(n, p)
   end function is_constant_one

   pure subroutine jacobi_p_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f

      associate (b => n + alpha + beta + 1, w => one_minus_x/two, one_minus_w => one_plus_x/two)
         select case (form)
         case (any_degree)
            call add_term(f, [gamma_of(n + alpha + 1), over(gamma_of(n + 1))], &
                          regularized_2f1(-n, b, alpha + 1, w, one_minus_w))
         case (from_one)
            call add_term(f, [rising(alpha + 1, n), over(factorial(n))], &
                          hyp_2f1(-n, b, alpha + 1, w, one_minus_w))
         case default
            call add_term(f, [whole_power(minus_one, n), rising(beta + 1, n), over(factorial(n))], &
                          hyp_2f1(-n, b, beta + 1, one_minus_w, w))
         end select
      end associate
   end subroutine jacobi_p_formula
end module pyhyp_function_jacobi_p
