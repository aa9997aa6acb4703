!> A state inside the potential, from its inner form:  G = (x+)^(beta/2) F(nu-, nu+; c; x-).
module pyhyp_ptg_interior
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_status, only: status_ok, status_inaccurate, status_deferred
   use pyhyp_double_double, only: dd_complex, to_dd, to_double, low_part, operator(+), operator(*)
   use pyhyp_two_derivatives, only: with_two_derivatives
   use pyhyp_ptg_arithmetic, only: extended, extended_exp, to_complex
   use pyhyp_ptg_exponential, only: polar_exp, polar_limit
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_radial, only: radial_factors, combine
   use pyhyp_ptg_state, only: state
   implicit none (type, external)
   private
   public :: fill_interior

   !> Past this |k| r a point is status_inaccurate: rounding costs about (1e-15 |k| r)^2.
   real(dp), parameter :: phase_limit = 3.0e8_dp
   !> Below this modulus of its real part, an exponent needs no separate power of two.
   real(dp), parameter :: modest_exponent = 100

contains

   !> u, u' and u'' at each chosen radius. If `interruptible`, some may be left as status_deferred.
   pure subroutine fill_interior(model, this, radial, chosen, interruptible, values, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      type(radial_factors), intent(in), contiguous :: radial(:)
      integer, intent(in), contiguous :: chosen(:)
      logical, intent(in) :: interruptible
      complex(dp), intent(out) :: values(0:2, size(chosen))
      integer, intent(out) :: status(size(chosen))
      real(dp), allocatable :: log_scale(:), error(:)
      type(request) :: job
      complex(dp) :: beta, f(0:2)
      integer :: n

      if (size(chosen) == 0) return
      allocate (log_scale(size(chosen)), error(size(chosen)))
      job%interruptible = interruptible
      call with_two_derivatives(job, [to_double(this%pair), cmplx(model%c, 0, dp)], &
         low_part(this%pair), radial(chosen)%x_minus, radial(chosen)%x_plus, values, log_scale, &
         error, status)

      beta = to_double(this%beta)
      do n = 1, size(chosen)
         if (status(n) == status_deferred) then
            values(:, n) = 0
            log_scale(n) = 0
         else if (status(n) == status_ok .and. this%momentum*radial(chosen(n))%r > phase_limit) then
            status(n) = status_inaccurate
         end if
         ! From [F, x+ F', (x+)^2 F''] to G, DG and D^2 G, but for their common factor.
         f = values(:, n)
         values(1, n) = (f(1) + f(1)) - beta*f(0)
         values(2, n) = 4*(f(2) - f(1)) - beta*((f(1) + f(1)) + values(1, n))
      end do
      call combine(radial, chosen, values)
      call apply_factors(this, radial, chosen, log_scale, values)
   end subroutine fill_interior

   !> Multiply by norm (x+)^(beta/2) exp(log_scale) and the radial powers of two.
   pure subroutine apply_factors(this, radial, chosen, log_scale, values)
      type(state), intent(in) :: this
      type(radial_factors), intent(in), contiguous :: radial(:)
      integer, intent(in), contiguous :: chosen(:)
      real(dp), intent(in) :: log_scale(size(chosen))
      complex(dp), intent(inout) :: values(0:2, size(chosen))
      complex(dp), allocatable :: power(:)
      real(dp), allocatable :: length(:), cosine(:), sine(:)
      logical, allocatable :: plain(:)
      complex(dp) :: half_beta, norm
      integer :: n

      n = size(chosen)
      allocate (power(n), length(n), cosine(n), sine(n), plain(n))
      half_beta = to_double(this%beta)/2
      norm = to_complex(this%norm)
      do n = 1, size(chosen)
         associate (here => radial(chosen(n)))
            power(n) = cmplx(half_beta%re*here%log_x_plus, half_beta%im*here%log_x_plus, dp)
            plain(n) = this%momentum <= here%plain_momentum .and. all(here%power == 0) &
               .and. abs(power(n)%re) + abs(log_scale(n)) <= modest_exponent &
               .and. abs(power(n)%im) <= polar_limit .and. abs(this%norm%power) <= modest_exponent
            if (plain(n)) cycle
            call apply_far_factor(this, here, log_scale(n), values(:, n))
            power(n) = 0
         end associate
      end do
      power%re = power%re + log_scale
      call polar_exp(power, length, cosine, sine)
      do n = 1, size(chosen)
         if (.not. plain(n)) cycle
         values(:, n) = values(:, n)*(norm*cmplx(length(n)*cosine(n), length(n)*sine(n), dp))
      end do
   end subroutine apply_factors

   !> The same at one point, where a factor is out of range or the phase is large.
   pure subroutine apply_far_factor(this, here, log_scale, values)
      type(state), intent(in) :: this
      type(radial_factors), intent(in) :: here
      real(dp), intent(in) :: log_scale
      complex(dp), intent(inout) :: values(0:2)
      type(dd_complex) :: log_x_plus
      type(extended) :: factor
      integer :: j, twos(0:2)

      twos = here%power
      log_x_plus = to_dd(here%log_x_plus)
      if (this%momentum > here%plain_momentum) then
         log_x_plus = log_x_plus + here%log_x_plus_low
         ! One Taylor step, to r itself. It needs only the leading digits of the third derivative.
         values = [(to_complex(extended(values(j), twos(j) - twos(0))), j = 0, 2)]
         twos = twos(0)
         values = values + here%offset*[values(1:2), &
            (here%field - here%mu*to_double(this%k)**2)*values(1)]
      end if
      factor = extended_exp(this%beta*log_x_plus*0.5_dp + log_scale)
      values = values*(factor%mantissa*this%norm%mantissa)
      twos = twos + factor%power + this%norm%power
      values = [(to_complex(extended(values(j), twos(j))), j = 0, 2)]
   end subroutine apply_far_factor
end module pyhyp_ptg_interior
