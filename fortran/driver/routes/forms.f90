!> From a job and a point to the formula that serves it, and formulas that follow from others.
module pyhyp_forms
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: method_automatic, request, tightest_rtol
   use pyhyp_method, only: methods
   use pyhyp_formula, only: form_invalid, formula, last_form, linear, real_always, real_form, &
                            real_like_f, real_nowhere, term
   use pyhyp_notation, only: gamma_of, multiply, over, rising, whole, whole_power, operator(+), &
                             operator(-)
   use pyhyp_exact, only: is_finite
   use pyhyp_functions, only: form_at, functions, write_formula
   implicit none (type, external)
   private
   public :: is_valid, is_admissible, choose_form, describe, rewrite
   public :: past_pole, differentiated, euler_transform

contains

   pure logical function is_valid(job)
      type(request), intent(in) :: job
      ! An unbounded result is a factor of another, and gets a share of its tolerance.
      is_valid = job%rtol >= merge(tightest_rtol/4, tightest_rtol, job%unbounded) &
                 .and. job%rtol < 1 .and. job%function >= 1 .and. job%function <= size(functions) &
                 .and. job%method >= method_automatic .and. job%method <= size(methods)
   end function is_valid

   !> All is finite, except that x may be at either end of the real axis.
   pure logical function is_admissible(p, x)
      complex(dp), intent(in) :: p(:), x
      is_admissible = all(is_finite(p)) .and. abs(x%re) <= infinity .and. abs(x%im) < infinity
   end function is_admissible

   pure integer function choose_form(job, p, x) result(form)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: p(:), x
      form = form_invalid
      if (is_admissible(p, x)) form = form_at(job, p, x)
   end function choose_form

   pure subroutine describe(job, form, f)
      type(request), intent(in) :: job
      integer, intent(in) :: form
      type(formula), intent(out) :: f

      f%form = form
      f%parameters = functions(job%function)%parameters
      f%principal = functions(job%function)%like_f
      f%reality = merge(real_always, real_nowhere, iand(form, real_form) /= 0)
      if (functions(job%function)%like_f) f%reality = real_like_f
      f%terms = 0
      f%plain = .false.
      f%complex_steps = .false.
      f%own_method = 0
      call write_formula(job, iand(form, last_form), f)
   end subroutine describe

   !> Marks a formula whose terms have been changed, in the way that this number from 1 to 7 names.
   pure subroutine rewrite(f, way)
      type(formula), intent(inout) :: f
      integer, intent(in) :: way
      f%form = 8*(f%form + 2*real_form) + way
      f%plain = .false.
      f%own_method = 0
   end subroutine rewrite

   !> A regularized term whose c is a pole. Its first k = 1-c terms vanish (DLMF 15.2.3_5).
   pure type(term) function past_pole(this) result(rest)
      type(term), intent(in) :: this
      type(linear) :: k

      k = 1 - this%c
      rest = this
      rest%a = this%a + k
      rest%b = this%b + k
      rest%c = k + 1
      rest%factor(1) = over(gamma_of(rest%c))
      call multiply(rest, [rising(this%a, k), rising(this%b, k), whole_power(this%z, k)])
   end function past_pole

   !> The derivative in z of a term whose weight is constant.
   pure type(term) function differentiated(this) result(slope)
      type(term), intent(in) :: this

      slope = this
      slope%a = this%a + 1
      slope%b = this%b + 1
      slope%c = this%c + 1
      slope%regularized = .false.
      call multiply(slope, [rising(this%a, whole(1)), rising(this%b, whole(1)), &
                            over(rising(this%c, whole(1)))])
   end function differentiated

   !> The series of F (1-z)^(a+b-c).
   pure type(term) function euler_transform(this) result(other)
      type(term), intent(in) :: this
      other = this
      other%a = this%c - this%a
      other%b = this%c - this%b
   end function euler_transform
end module pyhyp_forms
