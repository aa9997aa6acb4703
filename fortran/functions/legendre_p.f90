!> Legendre's function of the first kind, cut along z < 1 (DLMF 14.3.6).
module pyhyp_function_legendre_p
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: family_legendre, formula, function_traits
   use pyhyp_legendre_terms, only: add_first_kind
   use pyhyp_legendre_choice, only: first_kind_form
   implicit none (type, external)
   private
   public :: legendre_p_form, legendre_p_formula

   type(function_traits), parameter, public :: &
      legendre_p_traits = function_traits(parameters=2, family=family_legendre)

contains

   pure integer function legendre_p_form(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z
      form = first_kind_form(p, z, ferrers=.false.)
   end function legendre_p_form

   pure subroutine legendre_p_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f
      call add_first_kind(f, form, ferrers=.false.)
   end subroutine legendre_p_formula
end module pyhyp_function_legendre_p
