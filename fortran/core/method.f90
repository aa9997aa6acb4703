!> The methods for 2F1, each with all that the rest of the code needs to know of it.
module pyhyp_method
   use pyhyp_kinds, only: dp, infinity
   implicit none (type, external)
   private

   ! The variable y is z, or z/(z-1) after Pfaff's transformation, and y = 4w/(1+w)^2.
   integer, parameter, public :: method_series = 1     !! Gauss's series in y
   integer, parameter, public :: method_pfaff = 2      !! the same, to be forced for y = z/(z-1)
   integer, parameter, public :: method_conformal = 3  !! the series in w
   integer, parameter, public :: method_one = 4        !! the connection formula in 1-y
   integer, parameter, public :: method_infinity = 5   !! the connection formula in 1/y
   integer, parameter, public :: method_taylor = 6     !! a Taylor step from |z| = 0.9 or 1.1
   integer, parameter, public :: method_conformal_halves = 7  !! in 1/y, each half as a series in w
   integer, parameter, public :: method_fraction = 8   !! Gauss's continued fraction in y
   integer, parameter, public :: method_recurrence = 9  !! in the degree, from two low degrees
   integer, parameter, public :: method_descent = 10   !! the recurrence that lowers b and c
   integer, parameter, public :: method_asymptotic = 11  !! a few terms of Gauss's series, c large
   integer, parameter, public :: method_unity = 12     !! Gauss's sum at z = 1
   integer, parameter, public :: method_integral = 13  !! Euler's integral, by the trapezoidal rule

   integer, parameter, public :: at_origin = 0, at_one = 1, at_infinity = 2

   type, public :: method_traits
      !> The y about which it expands. Away from the origin it is a connection formula, which needs
      !> gamma functions and has two halves that may cancel.
      integer :: about = at_origin
      logical :: has_gamma = .false.   !! it needs gamma functions, though it has no halves
      logical :: carries = .false.     !! it starts from values of F that another method gives
      logical :: stable = .false.      !! and loses few of their digits
      logical :: in_disc = .false.     !! its variable is mapped to w
      logical :: conformal_rate = .false.  !! it converges like a series in w
      logical :: terminates = .false.  !! it ends at the degree of a polynomial, for any z
      logical :: has_table = .false.   !! its coefficients can be stored for fixed parameters
      logical :: for_duals = .true.    !! its error covers the partials too
      logical :: searched = .true.     !! the search tries it
      real(dp) :: cost = 1             !! of a term, in terms of Gauss's series
      real(dp) :: longest = infinity   !! on the first two rungs, more terms than this are in vain
      !> Up to this size of the parameters it is quick enough to share a batch.
      real(dp) :: affordable = 0
   end type method_traits

   type(method_traits), parameter, public :: methods(*) = [ &
      method_traits(terminates=.true., has_table=.true., affordable=1.0e12_dp), &
      method_traits(terminates=.true., searched=.false.), &
      method_traits(in_disc=.true., conformal_rate=.true., has_table=.true., cost=1.7_dp), &
      method_traits(about=at_one, has_table=.true., affordable=1.0e7_dp), &
      method_traits(about=at_infinity, has_table=.true., affordable=1.0e7_dp), &
      method_traits(carries=.true., for_duals=.false., searched=.false.), &
      method_traits(about=at_infinity, in_disc=.true., conformal_rate=.true., cost=1.7_dp), &
      method_traits(conformal_rate=.true., for_duals=.false., affordable=1.0e12_dp), &
      method_traits(carries=.true., stable=.true., terminates=.true., affordable=2.0e4_dp), &
      method_traits(carries=.true., stable=.true., for_duals=.false., cost=1.5_dp), &
      method_traits(terminates=.true., searched=.false., longest=400, affordable=1.0e12_dp), &
      method_traits(about=at_one, searched=.false.), &
      method_traits(has_gamma=.true., affordable=6.0e10_dp)]
end module pyhyp_method
