!> A function as data: a sum of one or two terms, each a product of simple factors and of 2F1.
!>
!> Nothing in a formula is rounded. It says how each number follows from the caller's own doubles,
!> so every precision can form that number anew, and poles and zeros can be decided exactly.
!> functions/common/notation.f90 has the operators in which formulas are written.
module pyhyp_formula
   use pyhyp_kinds, only: dp, i1
   implicit none (type, external)
   private

   integer, parameter, public :: most_parameters = 6, most_terms = 2, most_factors = 12

   !> A constant, at index 0, plus a multiple of each parameter. All are counted in quarters.
   type, public :: linear
      integer(i1) :: quarters(0:most_parameters + 1)  !! the last one only fills eight bytes
   end type linear

   !> A rational base k is base_offset(k) + base_slope(k) x, where x is the caller's last argument.
   integer, parameter, public :: base_x = 1, base_one_minus_x = 2, base_one_plus_x = 3
   integer, parameter, public :: base_x_minus_one = 4, base_two = 5, base_minus_one = 6
   integer, parameter, public :: rational_bases = 6
   real(dp), parameter, public :: base_offset(rational_bases) = [0, 1, 1, -1, 2, -1]
   integer, parameter, public :: base_slope(rational_bases) = [1, -1, 1, 1, 0, 0]
   !> The others. With x = cosh t = cos theta, they are pi, sqrt(x-1) sqrt(x+1) = sinh t, their sum
   !> with x, which is e^t, and sqrt(1-x) sqrt(1+x) = sin theta. No form may have them at x = +-1.
   integer, parameter, public :: base_pi = 7, base_sinh = 8, base_exp = 9, base_sin = 10, bases = 10
   logical, parameter, public :: base_varies(bases) = [base_slope /= 0, .false., .true., .true., &
                                                       .true.]

   !> A product of whole powers of the bases.
   type, public :: monomial
      integer(i1) :: power(bases)
   end type monomial

   ! The kinds of factor. Where there is an n, it is a whole number from 0 up.
   integer(i1), parameter, public :: gamma_factor = 1   !! Gamma(s)
   integer(i1), parameter, public :: rising_factor = 2  !! (s)_n
   integer(i1), parameter, public :: power_factor = 3   !! base^s, by the logarithm of each base
   integer(i1), parameter, public :: whole_power_factor = 4  !! base^n

   type, public :: factor
      integer(i1) :: kind
      integer(i1) :: side  !! 1 in the numerator, and -1 in the denominator
      type(monomial) :: base
      type(linear) :: s, n
   end type factor

   !> A weight, which is the product of the factors, times F(a, b; c; z).
   type, public :: term
      type(linear) :: a, b, c
      type(monomial) :: z, one_minus_z
      logical :: regularized  !! the first factor is 1/Gamma(c), and cancels a pole of F
      logical :: real_part    !! only that is taken. Some factor must depend on x.
      integer :: factors
      type(factor) :: factor(most_factors)
   end type term

   ! Where the value is real.
   integer, parameter, public :: real_like_f = 1, real_always = 2, real_nowhere = 3

   type, public :: formula
      integer :: form  !! within one call, formulas with the same number are the same
      integer :: parameters, terms
      logical :: plain      !! it is F of the first three parameters and x, with no weight
      logical :: principal  !! its logarithm must be the principal one
      integer :: reality
      logical :: complex_steps  !! real arithmetic will not do, even for real arguments
      integer :: own_method     !! of kernel/functions, to be tried before the terms; or 0
      type(term) :: term(most_terms)
   end type formula

   ! A function picks one of its forms for each point. Those from 1 to last_form are its own, and
   ! it adds real_form where the value is real. The others need no formula.
   integer, parameter, public :: last_form = 255, real_form = 256
   integer, parameter, public :: form_zero = 0, form_one = -1, form_infinite = -2
   integer, parameter, public :: form_minus_infinite = -3, form_undefined = -4, form_invalid = -5

   ! What the choice of a form depends on.
   integer, parameter, public :: by_options = 1, by_parameters = 2, by_point = 3

   ! The functions that are, at whole degree, a weight times one of Jacobi's polynomials. The degree
   ! is their first parameter. The last two need a whole order as well.
   integer, parameter, public :: family_jacobi = 1, family_gegenbauer = 2
   integer, parameter, public :: family_ferrers = 3, family_legendre = 4

   type, public :: function_traits
      integer :: parameters
      integer :: partials = 0  !! it has a gradient in so many leading parameters, up to three
      integer :: without_gradient = 0  !! but not with any of these options
      logical :: own_gradient = .false.  !! it takes gradient_option
      integer :: choice = by_point
      integer :: family = 0
      !> It keeps the conventions of 2F1: the principal logarithm, and real values where F has
      !> them. Any other function says where it is real, and its logarithm may differ by 2 pi i.
      logical :: like_f = .false.
   end type function_traits
end module pyhyp_formula
