!> 2F1 and its derivatives, plain or regularized, of z or of 1-z.
!>
!> The derivative of order n is (a)_n (b)_n/(c)_n F(a+n, b+n; c+n; z) (DLMF 15.5.2). The refined
!> function is the same for an a and b that are known beyond double precision, as sums of two.
module pyhyp_function_hyp_2f1
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, slope_option
   use pyhyp_formula, only: by_options, by_parameters, form_infinite, form_invalid, formula, &
                            function_traits, linear, monomial
   use pyhyp_notation, only: add_term, hyp_2f1, minus_one, multiply, one_minus_x, over, &
                             parameter_number, regularized_2f1, rising, whole, whole_power, x, &
                             operator(+), operator(-)
   use pyhyp_exact, only: is_pole, is_real, real_sign
   implicit none (type, external)
   private
   public :: hyp_2f1_form, hyp_2f1_derivative_form, hyp_2f1_refined_form
   public :: hyp_2f1_formula, hyp_2f1_derivative_formula, hyp_2f1_refined_formula

   integer, parameter, public :: complement = 1   !! the last argument is 1-z
   integer, parameter, public :: regularized = 2  !! divide by Gamma(c)

   type(function_traits), parameter, public :: &
      hyp_2f1_traits = function_traits(3, 3, regularized, choice=by_options, like_f=.true.), &
      hyp_2f1_derivative_traits = function_traits(4, choice=by_parameters, like_f=.true.), &
      hyp_2f1_refined_traits = function_traits(6, choice=by_parameters, like_f=.true.)

   type(linear), parameter :: a = parameter_number(1), b = parameter_number(2)
   type(linear), parameter :: c = parameter_number(3), n = parameter_number(4)
   type(linear), parameter :: a_low = parameter_number(5), b_low = parameter_number(6)

   integer, parameter :: itself = 1, derivative = 2

contains

   pure integer function hyp_2f1_form(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z
      form = merge(derivative, itself, iand(job%options, slope_option) /= 0)
   end function hyp_2f1_form

   pure integer function hyp_2f1_derivative_form(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z
      form = form_of_order(job, a, b, p)
   end function hyp_2f1_derivative_form

   pure integer function hyp_2f1_refined_form(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z
      form = form_of_order(job, a + a_low, b + b_low, p)
   end function hyp_2f1_refined_form

   pure integer function form_of_order(job, first, second, p) result(form)
      type(request), intent(in) :: job
      type(linear), intent(in) :: first, second
      complex(dp), intent(in) :: p(:)

      form = merge(derivative, itself, p(4)%re > 0)
      if (.not. is_real(p(4)) .or. abs(aint(p(4)%re)) /= p(4)%re) then
         form = form_invalid
      else if (form == derivative .and. iand(job%options, regularized) == 0) then
         ! F has a pole unless its series ends first, whatever the factors of the derivative cancel.
         if (.not. is_pole(c, p)) return
         if (.not. (ends_first(first) .or. ends_first(second))) form = form_infinite
      end if

   contains

      pure logical function ends_first(s)
         type(linear), intent(in) :: s
         ends_first = is_pole(s, p) .and. real_sign(s - c, p) >= 0
      end function ends_first
   end function form_of_order

   pure subroutine hyp_2f1_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f

      f%plain = job%options == 0
      if (f%plain) then  ! a scalar call would feel the general way
         call add_term(f, of=hyp_2f1(a, b, c, x, one_minus_x))
         return
      end if
      call add_derivative(job, form, a, b, whole(1), f)
      ! A gradient has the slope in the argument that was passed.
      if (form == derivative .and. iand(job%options, complement) /= 0) then
         call multiply(f%term(1), [whole_power(minus_one, whole(1))])
      end if
   end subroutine hyp_2f1_formula

   pure subroutine hyp_2f1_derivative_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f
      call add_derivative(job, form, a, b, n, f)
      f%plain = job%options == 0 .and. form == itself
   end subroutine hyp_2f1_derivative_formula

   pure subroutine hyp_2f1_refined_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f
      call add_derivative(job, form, a + a_low, b + b_low, n, f)
   end subroutine hyp_2f1_refined_formula

   pure subroutine add_derivative(job, form, first, second, order, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(linear), intent(in) :: first, second, order
      type(formula), intent(inout) :: f
      type(monomial) :: z, one_minus_z
      type(linear) :: k

      z = merge(one_minus_x, x, iand(job%options, complement) /= 0)
      one_minus_z = merge(x, one_minus_x, iand(job%options, complement) /= 0)
      k = merge(order, whole(0), form == derivative)
      if (iand(job%options, regularized) /= 0) then
         call add_term(f, of=regularized_2f1(first + k, second + k, c + k, z, one_minus_z))
      else
         call add_term(f, of=hyp_2f1(first + k, second + k, c + k, z, one_minus_z))
         if (form == derivative) call multiply(f%term(1), [over(rising(c, k))])
      end if
      if (form == derivative) call multiply(f%term(1), [rising(first, k), rising(second, k)])
   end subroutine add_derivative
end module pyhyp_function_hyp_2f1
