!> The poles of the S-matrix: one for each n >= 0, from a quadratic with discriminant Delta.
module pyhyp_ptg_spectrum
   use pyhyp_kinds, only: dp
   use pyhyp_double_double, only: dd_complex, to_dd, to_double, sqrt, operator(+), operator(-), &
                                  operator(*), operator(/)
   use pyhyp_ptg_arithmetic, only: i_unit, modulus, times_i
   use pyhyp_ptg_model, only: ptg_model
   implicit none (type, external)
   private
   public :: find_pole, momentum_of, beta_of

   integer, parameter, public :: ptg_no_pole = 0    !! N = nu, where k = 0, or bad input
   integer, parameter, public :: ptg_bound = 1
   integer, parameter, public :: ptg_antibound = 2
   integer, parameter, public :: ptg_virtual = 3    !! complex k with Re e <= 0
   integer, parameter, public :: ptg_resonant = 4

   type, public :: pole
      integer :: kind
      type(dd_complex) :: beta
      type(dd_complex) :: root   !! c + m beta + 2n, a square root of Delta
      logical :: double    !! Delta = 0, to within the rounding of nu
   end type pole

contains

   pure type(pole) function find_pole(model, n) result(found)
      type(ptg_model), intent(in) :: model
      integer, intent(in) :: n
      type(dd_complex) :: binding, delta
      real(dp) :: h

      h = 2*real(n, dp) + model%c
      binding = (model%depth - h)*(model%depth + h)
      delta = model%m*binding + to_dd(h)*h
      found%double = modulus(delta) <= 4*epsilon(h)*modulus(model%m)*modulus(model%depth)**2
      if (real(to_double(delta)) >= 0) then
         found%root = sqrt(delta)
         ! (root - h)/m, without its cancellation near threshold.
         found%beta = binding/(found%root + h)
         found%kind = merge(ptg_bound, ptg_antibound, real(to_double(binding)) > 0)
         if (to_double(binding) == 0) found%kind = ptg_no_pole
      else
         found%root = -times_i(sqrt(-delta))
         found%beta = (found%root - h)/model%m
         found%kind = merge(ptg_resonant, ptg_virtual, real(to_double(delta + to_dd(h)*h)) < 0)
      end if
   end function find_pole

   !> k = i Lambda^2 s beta
   pure type(dd_complex) function momentum_of(model, beta)
      type(ptg_model), intent(in) :: model
      type(dd_complex), intent(in) :: beta

      momentum_of = times_i(beta*model%rate)
   end function momentum_of

   pure type(dd_complex) function beta_of(model, k)
      type(ptg_model), intent(in) :: model
      complex(dp), intent(in) :: k

      beta_of = to_dd(-i_unit*k)/model%rate
   end function beta_of
end module pyhyp_ptg_spectrum
