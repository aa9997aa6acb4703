!> A state inside the potential, from its inner form:  G = (x+)^(beta/2) F(nu-, nu+; c; x-).
module pyhyp_ptg_interior
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_status, only: status_ok, status_inaccurate, status_deferred
   use pyhyp_wide, only: widen, narrow, low_part, operator(+), operator(*)
   use pyhyp_jet, only: evaluate_jet
   use pyhyp_ptg_arithmetic, only: scaled, scaled_exp, unscaled
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_frame, only: frame, combine
   use pyhyp_ptg_state, only: state
   implicit none (type, external)
   private
   public :: fill_interior

   !> Past this |k| r a point is status_inaccurate: rounding costs about (1e-15 |k| r)^2.
   real(dp), parameter :: phase_limit = 3.0e8_dp
   !> Below this modulus of its real part, an exponent needs no separate power of two.
   real(dp), parameter :: modest_exponent = 100

contains

   !> If `impatient`, some points may be left as status_deferred.
   pure subroutine fill_interior(model, this, frames, chosen, impatient, u, du, d2u, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      type(frame), intent(in) :: frames(:)
      integer, intent(in) :: chosen(:)
      logical, intent(in) :: impatient
      complex(dp), intent(inout) :: u(:), du(:), d2u(:)
      integer, intent(inout) :: status(:)
      complex(dp), allocatable :: jets(:, :)
      real(dp), allocatable :: log_scale(:), error(:)
      integer, allocatable :: jet_status(:)
      type(request) :: job
      complex(dp) :: beta, values(0:2)
      integer :: n, i

      n = size(chosen)
      if (n == 0) return
      allocate (jets(0:2, n), log_scale(n), error(n), jet_status(n))
      job%impatient = impatient
      job%low(1:2) = low_part(this%pair)
      call evaluate_jet(job, narrow(this%pair(1)), narrow(this%pair(2)), cmplx(model%c, 0, dp), &
         frames(chosen)%x_minus, frames(chosen)%x_plus, jets, log_scale, error, jet_status)

      beta = narrow(this%beta)
      do n = 1, size(chosen)
         i = chosen(n)
         status(i) = jet_status(n)
         if (status(i) == status_deferred) cycle
         if (status(i) == status_ok .and. this%momentum*frames(i)%r > phase_limit) then
            status(i) = status_inaccurate
         end if
         call from_jet(this, beta, frames(i), jets(:, n), log_scale(n), values)
         u(i) = values(0)
         du(i) = values(1)
         d2u(i) = values(2)
      end do
   end subroutine fill_interior

   pure subroutine from_jet(this, beta, here, jet, log_scale, values)
      type(state), intent(in) :: this
      complex(dp), intent(in) :: beta
      type(frame), intent(in) :: here
      complex(dp), intent(in) :: jet(0:2)   !! [F, x+ F', (x+)^2 F''] exp(-log_scale)
      real(dp), intent(in) :: log_scale
      complex(dp), intent(out) :: values(0:2)
      complex(dp) :: power
      type(scaled) :: factor
      integer :: j, twos(0:2)

      values(0) = jet(0)
      values(1) = 2*jet(1) - beta*jet(0)
      values(2) = 4*(jet(2) - jet(1)) - beta*(2*jet(1) + values(1))
      call combine(here, values)
      twos = here%power

      power = beta*(here%log_x_plus/2)
      if (this%momentum > here%plain_momentum) then
         factor = scaled_exp(this%beta*(widen(here%log_x_plus) + here%log_x_plus_low)*0.5_dp &
            + log_scale)
         ! One Taylor step, to r itself. It needs only the leading digits of the third derivative.
         values = [(unscaled(scaled(values(j), twos(j) - twos(0))), j = 0, 2)]
         twos = twos(0)
         values = values + here%offset*[values(1:2), &
            (here%field - here%mu*narrow(this%k)**2)*values(1)]
      else if (abs(power%re) + abs(log_scale) > modest_exponent) then
         factor = scaled_exp(widen(power) + log_scale)
      else
         factor = scaled(exp(power%re + log_scale)*cmplx(cos(power%im), sin(power%im), dp), 0)
      end if

      values = values*(factor%mantissa*this%norm%mantissa)
      twos = twos + factor%power + this%norm%power
      if (any(twos /= 0)) values = [(unscaled(scaled(values(j), twos(j))), j = 0, 2)]
   end subroutine from_jet
end module pyhyp_ptg_interior
