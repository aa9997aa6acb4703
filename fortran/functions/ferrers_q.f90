!> Ferrers' function of the second kind, cut along x < -1 and x > 1 (DLMF 14.3.2).
!>
!> The definition has poles at whole orders. Its two waves have none: Q is their mean between -1
!> and 1, and elsewhere one of them plus or minus (i pi/2) P.
module pyhyp_function_ferrers_q
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: form_undefined, form_zero, formula, function_traits, real_form
   use pyhyp_instances, only: own_second_kind
   use pyhyp_notation, only: add_term, gamma_of, half, minus_one, pi, power, take_real_part, two, &
                             times, whole, operator(+), operator(-), operator(*), operator(/)
   use pyhyp_exact, only: is_pole, is_real, is_whole
   use pyhyp_legendre_terms, only: add_ferrers_wave, add_first_kind, any_order, at_an_end, &
                                   beside_one, conjugate_waves, has_bit, high, mu, negative, nu, &
                                   shape_mask, side_of, two_waves
   use pyhyp_legendre_ends, only: ferrers_q_at_end, is_an_end
   use pyhyp_legendre_choice, only: half_plane, is_beside_one, series_form
   implicit none (type, external)
   private
   public :: ferrers_q_form, ferrers_q_formula

   type(function_traits), parameter, public :: ferrers_q_traits = function_traits(parameters=2)

   !> Beside at_an_end: Legendre's Q has a limit too.
   integer, parameter :: degree_minus_one = high

contains

   pure integer function ferrers_q_form(job, p, x) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), x

      form = form_undefined
      if (is_pole(nu + mu + 1, p)) return
      form = form_zero
      if (is_pole(nu - mu + 1, p)) then
         if (is_whole(mu + half, p)) return
      end if
      if (x == 0) then
         if (is_pole((nu - mu)/2 + 1, p) .or. is_pole(-(nu + mu)/2, p)) return
      end if
      if (is_an_end(x)) then
         form = ferrers_q_at_end(p, x)
         if (form <= 0) return
         form = form + half_plane(x)
         if (abs(x%re) <= 1) form = form + real_form
         if (p(1) == -1) form = form + degree_minus_one
      else if (is_real(x) .and. abs(x%re) < 1) then
         form = merge(conjugate_waves + real_form, two_waves, all(is_real(p)))
         if (form > real_form .and. is_beside_one(p, x%re)) form = beside_one + real_form
      else
         ! Where P is zero, its definition says so.
         form = max(series_form(p, x), any_order) + half_plane(x)
      end if
   end function ferrers_q_form

   pure subroutine ferrers_q_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f

      select case (iand(form, shape_mask))
      case (conjugate_waves, beside_one)
         if (iand(form, shape_mask) == beside_one) f%own_method = own_second_kind
         call add_ferrers_wave(f, nu, 1, [power(pi, half)])
         call take_real_part(f)
         return
      case (two_waves)
         call add_ferrers_wave(f, nu, 1, [power(pi/two/two, half)])
         call add_ferrers_wave(f, nu, -1, [power(pi/two/two, half)])
         return
      case (at_an_end)
         if (has_bit(form, negative)) then
            call add_term(f, [power(pi/two, whole(1)), power(minus_one, nu + half)])
            return
         else if (has_bit(form, degree_minus_one)) then
            call add_term(f, [gamma_of(mu), power(minus_one, -side_of(form)*mu/2)])
         end if
      case default
         call add_ferrers_wave(f, nu, 1, [power(pi, half)])
      end select
      call add_first_kind(f, form, ferrers=.true.)
      call times(f, [power(pi/two, whole(1)), power(minus_one, side_of(form)*half)])
   end subroutine ferrers_q_formula
end module pyhyp_function_ferrers_q
