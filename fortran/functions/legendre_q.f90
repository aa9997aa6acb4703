!> Legendre's function of the second kind, cut along z < 1 (DLMF 14.3.7).
module pyhyp_function_legendre_q
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: form_undefined, form_zero, formula, function_traits, real_form
   use pyhyp_instances, only: own_second_kind
   use pyhyp_notation, only: add_term, gamma_of, minus_one, power, times, whole, whole_power, &
                             operator(+), operator(-), operator(/)
   use pyhyp_exact, only: is_pole, is_real
   use pyhyp_legendre_terms, only: add_second_kind, any_order, at_an_end, beside_one, has_bit, mu, &
                                   negative, nu, on_cut, shape_mask, whole_order
   use pyhyp_legendre_ends, only: is_an_end, legendre_q_at_end
   use pyhyp_legendre_choice, only: is_beside_one, is_even, is_integer
   implicit none (type, external)
   private
   public :: legendre_q_form, legendre_q_formula

   type(function_traits), parameter, public :: legendre_q_traits = function_traits(parameters=2)

   integer, parameter :: odd_order = negative

contains

   pure integer function legendre_q_form(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z

      form = form_undefined
      if (is_pole(nu + mu + 1, p)) return
      form = merge(whole_order, any_order, is_integer(p(2)))
      if (is_an_end(z)) then
         form = legendre_q_at_end(p, z)
      else if (z == 0) then
         if (is_pole((nu - mu)/2 + 1, p)) form = form_zero
      end if
      if (form <= 0 .or. .not. is_integer(p(2))) return
      if (.not. is_even(p(2))) form = form + odd_order
      if (.not. (is_real(z) .and. is_real(p(1)))) return
      if (z%re > 1) form = form + real_form
      if (z%re > 1 .and. is_beside_one(p, z%re)) form = form + (beside_one - whole_order)
      if (z%re < -1 .and. is_integer(p(1))) form = form + real_form + on_cut
   end function legendre_q_form

   pure subroutine legendre_q_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f

      if (iand(form, shape_mask) == at_an_end) then
         call add_term(f, [gamma_of(mu)])
      else
         call add_second_kind(f)
      end if
      if (has_bit(form, on_cut)) f%complex_steps = .true.
      if (iand(form, shape_mask) == beside_one) f%own_method = own_second_kind
      if (any(iand(form, shape_mask) == [any_order, at_an_end])) then
         call times(f, [power(minus_one, mu)])
      else if (has_bit(form, odd_order)) then
         call times(f, [whole_power(minus_one, whole(1))])
      end if
   end subroutine legendre_q_formula
end module pyhyp_function_legendre_q
