!> Written by tools/write_entries.py from a template in tools/entries. Do not edit.
!>
!> The table of functions, for the driver.
module pyhyp_functions
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_formula, only: form_invalid, formula, function_traits
   use pyhyp_function_hyp_2f1, only: hyp_2f1_form, hyp_2f1_formula, hyp_2f1_traits
   use pyhyp_function_hyp_2f1, only: hyp_2f1_derivative_form, hyp_2f1_derivative_formula, &
      hyp_2f1_derivative_traits
   use pyhyp_function_hyp_2f1, only: hyp_2f1_refined_form, hyp_2f1_refined_formula, &
      hyp_2f1_refined_traits
   use pyhyp_function_jacobi_p, only: jacobi_p_form, jacobi_p_formula, jacobi_p_traits
   use pyhyp_function_gegenbauer_c, only: gegenbauer_c_form, gegenbauer_c_formula, &
      gegenbauer_c_traits
   use pyhyp_function_legendre_p, only: legendre_p_form, legendre_p_formula, legendre_p_traits
   use pyhyp_function_legendre_q, only: legendre_q_form, legendre_q_formula, legendre_q_traits
   use pyhyp_function_ferrers_p, only: ferrers_p_form, ferrers_p_formula, ferrers_p_traits
   use pyhyp_function_ferrers_q, only: ferrers_q_form, ferrers_q_formula, ferrers_q_traits
   use pyhyp_function_beta_inc, only: beta_inc_form, beta_inc_formula, beta_inc_traits
   implicit none (type, external)
   private
   public :: form_at, write_formula

   integer, parameter, public :: function_hyp_2f1 = 1
   integer, parameter, public :: function_hyp_2f1_derivative = 2
   integer, parameter, public :: function_hyp_2f1_refined = 3
   integer, parameter, public :: function_jacobi_p = 4
   integer, parameter, public :: function_gegenbauer_c = 5
   integer, parameter, public :: function_legendre_p = 6
   integer, parameter, public :: function_legendre_q = 7
   integer, parameter, public :: function_ferrers_p = 8
   integer, parameter, public :: function_ferrers_q = 9
   integer, parameter, public :: function_beta_inc = 10
   type(function_traits), parameter, public :: functions(*) = [ &
      hyp_2f1_traits, hyp_2f1_derivative_traits, hyp_2f1_refined_traits, jacobi_p_traits, &
         gegenbauer_c_traits, legendre_p_traits, legendre_q_traits, ferrers_p_traits, &
         ferrers_q_traits, beta_inc_traits]

contains

   !> The parameters are finite, and so is z, except that its real part may be infinite.
   pure integer function form_at(job, p, z) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), z

      select case (job%function)
      case (function_hyp_2f1)
         form = hyp_2f1_form(job, p, z)
      case (function_hyp_2f1_derivative)
         form = hyp_2f1_derivative_form(job, p, z)
      case (function_hyp_2f1_refined)
         form = hyp_2f1_refined_form(job, p, z)
      case (function_jacobi_p)
         form = jacobi_p_form(job, p, z)
      case (function_gegenbauer_c)
         form = gegenbauer_c_form(job, p, z)
      case (function_legendre_p)
         form = legendre_p_form(job, p, z)
      case (function_legendre_q)
         form = legendre_q_form(job, p, z)
      case (function_ferrers_p)
         form = ferrers_p_form(job, p, z)
      case (function_ferrers_q)
         form = ferrers_q_form(job, p, z)
      case (function_beta_inc)
         form = beta_inc_form(job, p, z)
      case default
         form = form_invalid
      end select
   end function form_at

   pure subroutine write_formula(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(inout) :: f

      select case (job%function)
      case (function_hyp_2f1)
         call hyp_2f1_formula(job, form, f)
      case (function_hyp_2f1_derivative)
         call hyp_2f1_derivative_formula(job, form, f)
      case (function_hyp_2f1_refined)
         call hyp_2f1_refined_formula(job, form, f)
      case (function_jacobi_p)
         call jacobi_p_formula(job, form, f)
      case (function_gegenbauer_c)
         call gegenbauer_c_formula(job, form, f)
      case (function_legendre_p)
         call legendre_p_formula(job, form, f)
      case (function_legendre_q)
         call legendre_q_formula(job, form, f)
      case (function_ferrers_p)
         call ferrers_p_formula(job, form, f)
      case (function_ferrers_q)
         call ferrers_q_formula(job, form, f)
      case (function_beta_inc)
         call beta_inc_formula(job, form, f)
      case default
      end select
   end subroutine write_formula
end module pyhyp_functions
