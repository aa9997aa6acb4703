!> u, u' and u'' of one state at many radii.
!>
!> Inside the potential they come from F, F' and F'', never from the radial equation, which is thus
!> left as a test. Outside, where the potential is zero to all digits, they are exponentials.
module pyhyp_ptg_wave
   use pyhyp_kinds, only: dp, nan
   use pyhyp_request, only: request
   use pyhyp_status, only: status_ok, status_inaccurate, status_overflow, status_invalid, &
      status_deferred
   use pyhyp_wide, only: wide, widen, narrow, low_part, operator(+), operator(-), operator(*)
   use pyhyp_jet, only: evaluate_jet
   use pyhyp_ptg_arithmetic, only: scaled, i_unit, modest_exponent, finite, modulus, scaled_exp, &
      take_turns, times_i, unscaled
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_coordinate, only: is_radius
   use pyhyp_ptg_frame, only: frame, needs_refining
   use pyhyp_ptg_state, only: state, exists, on_axis
   implicit none (type, external)
   private
   public :: fill_wave

   ! Past these values of |k| r a point is status_inaccurate. Rounding costs about (1e-15 |k| r)^2
   ! inside the potential, and 1e-31 |k| r outside.
   real(dp), parameter :: inner_phase_limit = 3.0e8_dp, outer_phase_limit = 1.0e18_dp

contains

   !> Evaluate the points whose status is status_deferred. If `impatient`, some may keep it.
   pure subroutine fill_wave(model, this, frames, impatient, u, du, d2u, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      type(frame), intent(in) :: frames(:)
      logical, intent(in) :: impatient
      complex(dp), intent(inout) :: u(:), du(:), d2u(:)
      integer, intent(inout) :: status(:)
      complex(dp), allocatable :: jets(:, :)
      real(dp), allocatable :: log_scale(:)
      integer, allocatable :: inside(:), jet_status(:)
      complex(dp) :: values(0:2)
      integer :: i, j

      allocate (inside(size(frames)))
      j = 0
      do i = 1, size(frames)
         if (status(i) /= status_deferred) cycle
         if (.not. is_radius(frames(i)%r)) then
            status(i) = status_invalid
         else if (.not. exists(this)) then
            status(i) = this%status
         else if (frames(i)%x_plus >= this%outside) then
            j = j + 1
            inside(j) = i
            cycle
         else
            call outer_values(this, frames(i)%r, values, status(i))
            call store(this, values, u(i), du(i), d2u(i), status(i))
            cycle
         end if
         values = (nan, nan)
         call store(this, values, u(i), du(i), d2u(i), status(i))
      end do
      if (j == 0) return

      inside = inside(:j)
      call hypergeometric_jets(model, this, frames(inside)%x_minus, frames(inside)%x_plus, &
         impatient, jets, log_scale, jet_status)
      do j = 1, size(inside)
         i = inside(j)
         status(i) = jet_status(j)
         if (status(i) == status_deferred) cycle
         if (status(i) == status_ok .and. this%momentum*frames(i)%r > inner_phase_limit) then
            status(i) = status_inaccurate
         end if
         values = inner_values(this, frames(i), jets(:, j), log_scale(j), &
            needs_refining(model, frames(i), this%momentum))
         call store(this, values, u(i), du(i), d2u(i), status(i))
      end do
   end subroutine fill_wave

   pure subroutine hypergeometric_jets(model, this, x_minus, x_plus, impatient, jets, log_scale, &
      status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      real(dp), intent(in) :: x_minus(:), x_plus(:)
      logical, intent(in) :: impatient
      complex(dp), allocatable, intent(out) :: jets(:, :)
      real(dp), allocatable, intent(out) :: log_scale(:)
      integer, allocatable, intent(out) :: status(:)
      real(dp), allocatable :: error(:)
      type(request) :: job

      associate (n => size(x_plus))
         allocate (jets(0:2, n), log_scale(n), status(n), error(n))
      end associate
      job%impatient = impatient
      job%low(1:2) = [low_part(this%pair(1)), low_part(this%pair(2))]
      call evaluate_jet(job, narrow(this%pair(1)), narrow(this%pair(2)), cmplx(model%c, 0, dp), &
         x_minus, x_plus, jets, log_scale, error, status)
   end subroutine hypergeometric_jets

   pure function inner_values(this, here, jet, log_scale, refined) result(values)
      type(state), intent(in) :: this
      type(frame), intent(in) :: here
      complex(dp), intent(in) :: jet(0:2)   !! [F, x+ F', (x+)^2 F''] exp(-log_scale)
      real(dp), intent(in) :: log_scale
      logical, intent(in) :: refined
      complex(dp) :: values(0:2), beta, power, once, twice
      type(scaled) :: factor
      integer :: j, twos(0:2)

      beta = narrow(this%beta)
      power = beta*(here%log_x_plus/2)
      if (refined) then
         factor = scaled_exp(this%beta*(widen(here%log_x_plus) + here%log_x_plus_low)*0.5_dp &
            + log_scale)
      else if (abs(power%re) + abs(log_scale) > modest_exponent) then
         factor = scaled_exp(widen(power) + log_scale)
      else
         factor = scaled(exp(power%re + log_scale)*cmplx(cos(power%im), sin(power%im), dp), 0)
      end if

      once = 2*jet(1) - beta*jet(0)
      twice = 4*(jet(2) - jet(1)) - beta*(2*jet(1) + once)
      values(0) = here%for_u*jet(0)
      values(1) = here%for_du(0)*jet(0) + here%for_du(1)*once
      values(2) = here%for_d2u(0)*jet(0) + here%for_d2u(1)*once + here%for_d2u(2)*twice
      twos = here%power
      if (refined) then
         ! One Taylor step, to r itself. It needs only the leading digits of the third derivative.
         values = [(unscaled(scaled(values(j), twos(j) - twos(0))), j = 0, 2)]
         twos = twos(0)
         values = values + here%offset*[values(1:2), &
            (here%field - here%mu*narrow(this%k)**2)*values(1)]
      end if

      values = values*(factor%mantissa*this%norm%mantissa)
      do j = 0, 2
         values(j) = unscaled(scaled(values(j), factor%power + this%norm%power + twos(j)))
      end do
   end function inner_values

   pure subroutine outer_values(this, r, values, status)
      type(state), intent(in) :: this
      real(dp), intent(in) :: r
      complex(dp), intent(out) :: values(0:2)
      integer, intent(out) :: status
      ! Past this imaginary part of its argument, a sine is one exponential.
      real(dp), parameter :: one_sided = 20
      type(wide) :: angle
      type(scaled) :: wave
      complex(dp) :: k, theta
      real(dp) :: turns, side, even, odd
      integer :: j

      k = narrow(this%k)
      status = merge(status_inaccurate, status_ok, abs(k%re)*r > outer_phase_limit)
      theta = k*r + narrow(this%phase)
      turns = 0
      if (.not. this%standing .or. abs(theta%im) > one_sided &
         .or. (abs(k%re) + abs(k%im))*r > modest_exponent) then
         angle = product_with_radius(this%k, r) + this%phase
         call take_turns(angle, 1.0_dp, turns)
         theta = narrow(angle)
         turns = modulo(turns, 2.0_dp)
      end if

      if (this%standing .and. abs(theta%im) <= one_sided) then
         odd = sinh(theta%im)
         even = sqrt(1 + odd**2)
         values(0) = cmplx(sin(theta%re)*even, cos(theta%re)*odd, dp)
         values(1) = k*cmplx(cos(theta%re)*even, -sin(theta%re)*odd, dp)
      else
         side = merge(-sign(1.0_dp, theta%im), 1.0_dp, this%standing)
         wave = scaled_exp(times_i(angle)*side)
         values(0) = wave%mantissa
         if (this%standing) values(0) = values(0)*side/(2*i_unit)
         values(1) = side*i_unit*k*values(0)
      end if
      values(2) = -k*(k*values(0))
      do j = 0, 2
         values(j) = unscaled(scaled(this%amplitude*(1 - 2*turns)*values(j), wave%power))
      end do
   end subroutine outer_values

   !> k r for any finite r. Far past the last meaningful digit, r is shortened to keep it finite.
   pure type(wide) function product_with_radius(k, r)
      type(wide), intent(in) :: k
      real(dp), intent(in) :: r
      real(dp), parameter :: longest = 1.0e30_dp, shrink = 2.0_dp**(-64)

      product_with_radius = (k*(min(r, longest/modulus(k))*shrink))*(1/shrink)
   end function product_with_radius

   pure subroutine store(this, values, u, du, d2u, status)
      type(state), intent(in) :: this
      complex(dp), intent(in) :: values(0:2)
      complex(dp), intent(out) :: u, du, d2u
      integer, intent(inout) :: status
      complex(dp) :: kept(0:2)

      kept = values
      if (status == status_ok) status = this%status
      if (status == status_ok .or. status == status_inaccurate) kept = on_axis(this, values)
      if (status == status_ok .and. .not. all(finite(kept))) status = status_overflow
      u = kept(0)
      du = kept(1)
      d2u = kept(2)
   end subroutine store
end module pyhyp_ptg_wave
