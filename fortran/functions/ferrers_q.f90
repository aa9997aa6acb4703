!> Ferrers' function of the second kind, cut along x < -1 and x > 1 (DLMF 14.3.2).
!>
!> The definition has poles at whole orders. Its two waves have none: Q is their mean between -1
!> and 1, and elsewhere one of them plus or minus (i pi/2) P.
module pyhyp_function_ferrers_q
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: form_undefined, form_zero, formula, function_traits, monomial, &
                            real_form
   use pyhyp_instances, only: own_second_kind
   use pyhyp_notation, only: add_term, gamma_of, half, minus_one, one_minus_x, one_plus_x, over, &
                             pi, power, regularized_2f1, take_real_part, times, two, whole, &
                             whole_power, operator(+), operator(-), operator(*), operator(/)
   use pyhyp_exact, only: is_odd, is_pole, is_real, is_whole
   use pyhyp_legendre_terms, only: add_ferrers_wave, add_first_kind, any_order, at_an_end, &
                                   beside_one, conjugate_waves, has_bit, high, mu, negative, nu, &
                                   shape_mask, side_of, small_at_minus_one, small_at_one, &
                                   two_waves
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
      if (.not. is_an_end(x)) call prefer_small_solution(p, x, form)
   end function ferrers_q_form

   !> If mu or nu is half of an odd number, Q vanishes at 1 or at -1, and its waves cancel there.
   !> It is then a multiple of P of order -mu, at x or at -x.
   pure subroutine prefer_small_solution(p, x, form)
      complex(dp), intent(in) :: p(:), x
      integer, intent(inout) :: form

      if (.not. (p(2)%re > 0 .and. abs((p(1) + 0.5_dp)**2*(1 - x**2)) < p(2)%re**2)) return
      associate (s => merge(mu, nu, x%re > 0) + half)
         if (.not. is_whole(s, p)) return
         form = iand(form, real_form) + merge(small_at_one, small_at_minus_one, x%re > 0) &
                + merge(negative, 0, is_odd(s, p))
      end associate
   end subroutine prefer_small_solution

   pure subroutine ferrers_q_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f
      type(monomial) :: near, far

      select case (iand(form, shape_mask))
      case (small_at_one, small_at_minus_one)
         near = merge(one_minus_x, one_plus_x, iand(form, shape_mask) == small_at_one)
         far = one_minus_x*one_plus_x/near
         call add_term(f, [gamma_of(nu + mu + 1), over(gamma_of(nu - mu + 1)), &
                           power(pi/two, whole(1)), power(near/far, mu/2)], &
                       regularized_2f1(-nu, nu + 1, mu + 1, near/two, far/two))
         if (has_bit(form, negative)) call times(f, [whole_power(minus_one, whole(1))])
         return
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
