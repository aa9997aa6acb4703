!> All of a wave function that depends on r alone, and so is shared by the states of a basis.
!>
!> With G = (x+)^(beta/2) F and D = -2 x+ d/dx+, so that d/dr = Lambda^2 s y D, the product
!> u = chi G and its two derivatives are sums of G, DG and D^2 G with real weights.
module pyhyp_ptg_radial
   use pyhyp_kinds, only: dp
   use pyhyp_double_double, only: dd_complex, to_dd, to_double, low_part, log, sqrt, operator(+), &
                                  operator(-), operator(*), operator(/)
   use pyhyp_ptg_model, only: ptg_model, dd_g
   use pyhyp_ptg_coordinate, only: coordinates, is_radius, log1p, coordinates_at, rest_of_g
   use pyhyp_ptg_equation, only: mass, weighted_field
   implicit none (type, external)
   private
   public :: radial_at, combine

   !> No state has its tail where x+ is above this.
   real(dp), parameter, public :: tail_limit = 1.0_dp/16
   !> Double precision costs up to 1e-15 for each radian that u has turned through since r = 0.
   !> Past this many, the phase is carried in double-double.
   real(dp), parameter, public :: most_radians = 200

   type, public :: radial_factors
      logical :: valid = .false.
      !> The powers of two that the weights of u, u' and u'' leave out, near r = 0.
      integer :: power(0:2) = 0
      real(dp) :: r = 0, x_plus = 0, x_minus = 1, log_x_plus = 0
      real(dp) :: for_u = 0, for_du(0:1) = 0, for_d2u(0:2) = 0
      !> Within tail_limit, x+ = exp(-2 Lambda^2 s past_r1), where past_r1 = r + shift - r1.
      real(dp) :: shift = 0, past_r1 = 0
      !> These factors are refined if |k| can exceed this.
      real(dp) :: plain_momentum = huge(1.0_dp)
      ! The rest is set by `refine`.
      real(dp) :: log_x_plus_low = 0
      real(dp) :: offset = 0            !! r less the radius to which the rounded x+- belong
      real(dp) :: field = 0, mu = 1     !! u'' is about (field - mu k^2) u
   end type radial_factors

contains

   !> The factors at r, good for every state with |k| up to `momentum`.
   elemental type(radial_factors) function radial_at(model, r, momentum) result(this)
      type(ptg_model), intent(in) :: model
      real(dp), intent(in) :: r, momentum
      ! Every state is in its tail long before w is this small.
      real(dp), parameter :: negligible = 1.0e-200_dp
      type(coordinates) :: here
      real(dp) :: inner

      this%r = r
      this%valid = model%valid .and. is_radius(r)
      if (.not. this%valid) return
      here = coordinates_at(model, r)
      inner = (model%lambda*here%y)**2
      this%x_plus = here%w/here%q
      this%x_minus = inner/here%q
      ! 2F1 takes x- as exact up to a border in this range, and then x+. Here both are.
      if (this%x_plus > 0.25_dp .and. this%x_plus < 0.5_dp) this%x_plus = 1 - this%x_minus
      this%log_x_plus = -log1p(inner/max(here%w, negligible))
      call set_weights(model, here, this)
      if (this%x_plus < tail_limit) then
         this%shift = (rest_of_g(model, here) + log1p(here%decay) &
            + log1p(-model%d*here%w/model%lambda**2)/2)/(model%lambda**2*model%s)
         this%past_r1 = ((r - real(to_double(model%r1))) - real(low_part(model%r1))) + this%shift
      end if
      if (this%x_minus < epsilon(r) .or. here%w < negligible) return
      this%plain_momentum = (most_radians - abs(model%nu))/r
      if (momentum > this%plain_momentum) call refine(model, here, this)
   end function radial_at

   !> u, u' and u'' from G, DG and D^2 G at each chosen radius, but for the powers of two.
   pure subroutine combine(radial, chosen, g)
      type(radial_factors), intent(in), contiguous :: radial(:)
      integer, intent(in), contiguous :: chosen(:)
      complex(dp), intent(inout) :: g(0:2, size(chosen))
      integer :: n

      do n = 1, size(chosen)
         associate (this => radial(chosen(n)))
            g(2, n) = times(this%for_d2u(0), g(0, n)) + times(this%for_d2u(1), g(1, n)) &
               + times(this%for_d2u(2), g(2, n))
            g(1, n) = times(this%for_du(0), g(0, n)) + times(this%for_du(1), g(1, n))
            g(0, n) = times(this%for_u, g(0, n))
         end associate
      end do
   end subroutine combine

   !> x z. The operator would first make x complex.
   pure complex(dp) function times(x, z)
      real(dp), intent(in) :: x
      complex(dp), intent(in) :: z

      times = cmplx(x*z%re, x*z%im, dp)
   end function times

   !> Find in double-double where F is really evaluated: at the smaller of x+ and x-, as rounded.
   pure subroutine refine(model, here, this)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here
      type(radial_factors), intent(inout) :: this
      type(dd_complex) :: plus, minus, lambda2, q, y, x
      real(dp) :: weight

      plus = to_dd(this%x_plus)
      minus = to_dd(this%x_minus)
      if (this%x_plus < this%x_minus) then
         minus = to_dd(1.0_dp) - plus
      else
         plus = to_dd(1.0_dp) - minus
      end if
      lambda2 = to_dd(model%lambda)*model%lambda
      q = lambda2/(minus + lambda2*plus)
      y = sqrt(q*minus/lambda2)
      x = log((y + 1.0_dp)/sqrt(q*plus))
      this%offset = real(to_double(to_dd(this%r) - (x + dd_g(model%lambda, y, q))/model%rate))
      this%log_x_plus_low = real(to_double(log(plus) - this%log_x_plus))
      call weighted_field(model, here, this%field, weight)
      this%field = this%field/weight
      this%mu = mass(model, here)
   end subroutine refine

   !> chi = phi z^(ell+1), with z = sqrt(x-) = zeta y, phi = sqrt(Lambda mu/sqrt(q)),
   !> z'/z = s w/y and phi'/phi = s w y kappa. The powers of 1/y are cancelled by hand.
   pure subroutine set_weights(model, here, this)
      type(ptg_model), intent(in) :: model
      type(coordinates), intent(in) :: here
      type(radial_factors), intent(inout) :: this
      real(dp) :: mu, zeta, z, phi, kappa, kappa_y, slope, curve, lambda2, mantissa(0:2)
      integer :: j, orders(0:2)

      associate (y => here%y, w => here%w, q => here%q, a => model%a, s => model%s, &
         ell => model%ell)
         lambda2 = model%lambda**2
         mu = mass(model, here)
         zeta = model%lambda/sqrt(q)
         z = zeta*y
         phi = sqrt(zeta*mu)
         kappa = a*q/mu - model%d/2
         kappa_y = 2*a*y*(model%d*(1 - a) - a)/mu**2
         ! chi'/chi = s w slope/y, and chi''/chi = s^2 w (curve + ell (ell+1) w/y^2).
         slope = ell + 1 + y**2*kappa
         curve = (ell + 1)*(2*w*kappa - lambda2 - q) + w*(y*kappa)**2 &
            + q*((w - 2*y**2)*kappa + y*w*kappa_y)

         orders = [ell + 1, ell, abs(ell - 1)]
         do j = 0, 2
            call raise(z, orders(j), mantissa(j), this%power(j))
         end do
         mantissa = mantissa*phi
         this%for_u = mantissa(0)
         this%for_du = mantissa(1)*zeta*s*[w*slope, lambda2*y**2]
         this%for_d2u = [w*curve, lambda2*w*(2*slope + q), (lambda2*y)**2]
         if (ell > 0) then
            this%for_d2u = this%for_d2u*z**2
            this%for_d2u(0) = this%for_d2u(0) + ell*(ell + 1)*(zeta*w)**2
         end if
         this%for_d2u = this%for_d2u*(mantissa(2)*s**2)
      end associate
   end subroutine set_weights

   !> z^n = mantissa 2^power for 0 <= z <= 1, with power = 0 unless z^n is very small.
   pure subroutine raise(z, n, mantissa, power)
      real(dp), intent(in) :: z
      integer, intent(in) :: n
      real(dp), intent(out) :: mantissa
      integer, intent(out) :: power

      mantissa = z**n
      power = 0
      if (mantissa > 1.0e-30_dp .or. z == 0) return
      mantissa = fraction(z)**n
      power = n*exponent(z) + exponent(mantissa)
      mantissa = fraction(mantissa)
   end subroutine raise
end module pyhyp_ptg_radial
