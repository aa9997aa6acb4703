!> The radial equation: its effective mass, its potential and the residual of a solution.
!>
!>    -(u'/mu)' + ell (ell+1) u/(r^2 mu) + kin_fact V u = k^2 u
!>
!> The published polynomials in y^2 cancel for small Lambda and for a near 1. They are written
!> here in w = 1 - y^2 and y^2 together, where they do not.
module pyhyp_ptg_equation
   use pyhyp_kinds, only: dp
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_coordinate, only: coordinates
   implicit none (type, external)
   private
   public :: mass, mass_derivative, potential, weighted_field, equation_residual

contains

   pure real(dp) function mass(model, here)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here

      mass = (1 - model%a) + model%a*here%y**2
   end function mass

   pure real(dp) function mass_derivative(model, here)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here

      mass_derivative = 2*model%a*model%s*here%y*here%q*here%w
   end function mass_derivative

   pure real(dp) function potential(model, here, r)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here
      real(dp), intent(in) :: r
      real(dp) :: terms

      terms = well(model, here)
      if (model%ell > 0) terms = terms + model%ell*(model%ell + 1)*barrier(model, here, model%s*r)
      potential = model%s**2/(model%kin_fact*mass(model, here))*terms
   end function potential

   !> V_mu + V_c
   pure real(dp) function well(model, here)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here
      real(dp) :: y2, lambda2, from_mass, from_shape

      y2 = here%y**2
      lambda2 = model%lambda**2
      associate (w => here%w, a => model%a)
         from_mass = (1 - a)*(w**2 + (3*lambda2 - 4)*w*y2 - 2*lambda2*y2**2) &
            - 2*a*y2*(w*(1 + y2) + lambda2*y2**2)
         from_shape = 2*w**2 + (lambda2 - 3)*w*y2 - 4*lambda2*y2**2
         well = w*(a*here%q/mass(model, here)**2*from_mass &
            - lambda2*model%nu*(model%nu + 1) - model%d/4*from_shape)
      end associate
   end function well

   !> V_ell/(ell (ell+1)) = w q/y^2 - 1/(sr)^2
   pure real(dp) function barrier(model, here, sr)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here
      real(dp), intent(in) :: sr
      ! The series gains two bits a term; where it stops, the direct form loses about four bits.
      real(dp), parameter :: series_limit = 0.25_dp
      integer, parameter :: terms = 28
      real(dp) :: y2, power, term, total, ratio
      integer :: n

      y2 = here%y**2
      if (max(1.0_dp, model%d)*y2 > series_limit) then
         barrier = here%w*here%q/y2 - (1/sr)**2
         return
      end if
      ! total = (sr - y)/y^3 is the sum of (1 - (-d)^(n+2)) y^(2n)/((2n+3) Lambda^2).
      power = 1
      term = 1 - model%d
      total = term/3
      do n = 1, terms
         power = power*y2
         term = power - model%d*y2*term
         total = total + term/(2*n + 3)
      end do
      ratio = 1/(1 + total*y2)
      barrier = ratio*(1 + ratio)*total + model%d - here%q
   end function barrier

   !> y^2 (ell (ell+1)/r^2 + mu kin_fact V) for ell > 0, which is finite at r = 0; for ell = 0, the
   !> same without y^2.
   pure subroutine weighted_field(model, here, field, weight)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here
      real(dp), intent(out) :: field
      real(dp), intent(out) :: weight   !! y^2, or 1

      weight = merge(here%y**2, 1.0_dp, model%ell > 0)
      field = model%s**2*(weight*well(model, here) + model%ell*(model%ell + 1)*here%w*here%q)
   end subroutine weighted_field

   !> The defect of the equation over the sum of the moduli of its terms. That sum also holds
   !> (|k| + s)|u'| + s^2 |u|, or it would vanish at a node and, for k = 0, outside the potential.
   pure real(dp) function equation_residual(model, here, k, u, du, d2u) result(residual)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here
      complex(dp), intent(in) :: k, u, du, d2u
      ! A value that has underflowed is known only to this size times epsilon.
      real(dp), parameter :: least = tiny(1.0_dp)/epsilon(1.0_dp)
      real(dp) :: mu, weight, field, log_mu_slope, sizes(0:2), largest, total

      ! The equation is taken times mu and the weight.
      mu = mass(model, here)
      call weighted_field(model, here, field, weight)
      log_mu_slope = mass_derivative(model, here)/mu
      sizes = abs([u, du, d2u]) + least
      largest = maxval(sizes)
      sizes = sizes/largest
      total = abs(field)*sizes(0) + weight*(sizes(2) + (log_mu_slope + abs(k) + model%s)*sizes(1) &
         + (mu*abs(k)**2 + model%s**2)*sizes(0))
      residual = abs((field - weight*mu*k**2)*(u/largest) &
         + weight*(log_mu_slope*(du/largest) - d2u/largest))/(total + least)
   end function equation_residual
end module pyhyp_ptg_equation
