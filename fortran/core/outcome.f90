!> What a kernel is allowed to spend, and what it hands back, in a form common to all precisions.
module pyhyp_outcome
   use pyhyp_kinds, only: dp
   use pyhyp_formula, only: most_terms
   implicit none (type, external)
   private

   !> The power of two that goes with an exact zero.
   real(dp), parameter, public :: vanishing_power = -1.0e15_dp

   real(dp), parameter, public :: modest_power = 40
   !> What rounding to a double adds to a relative error.
   real(dp), parameter, public :: last_rounding = 0.6_dp*epsilon(1.0_dp)
   !> Stands for one half turn, where F is a negative real number.
   real(dp), parameter, public :: on_axis = 2

   type, public :: effort
      real(dp) :: goal   !! a sum may end once its tail is this fraction of it
      real(dp) :: terms  !! and must end here
   end type effort

   !> (mantissa +- error) 2^power. Together, mantissa and error are near 1 or exactly zero, except
   !> that a power below the modest one may be left in them.
   type, public :: estimate
      complex(dp) :: mantissa
      real(dp) :: error
      real(dp) :: power
      real(dp) :: relative  !! the error over the least modulus that the true value can have
   end type estimate

   !> The partials in the first three parameters: mantissa 2^power.
   type, public :: partials
      complex(dp) :: mantissa(3)
      real(dp) :: power(3)
      real(dp) :: value_error  !! relative, of the value that came with them
   end type partials

   type, public :: outcome
      type(estimate) :: value
      real(dp) :: terms
      !> On request, log F = logarithm + i pi half_turns. NaN turns mean an undecided branch.
      type(estimate) :: logarithm
      real(dp) :: half_turns
      !> On request, the partials. Each is judged against its own modulus or, if that is more, the
      !> smaller of |F| and the largest of them. `yardstick` is the least such size, with the error.
      type(partials) :: slope
      type(estimate) :: yardstick
      !> Only for a formula of several terms: each of them, and the length of its series.
      type(estimate) :: summand(most_terms)
      real(dp) :: summand_terms(most_terms)
   end type outcome
end module pyhyp_outcome
