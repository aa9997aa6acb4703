!> The phase shift and the normalisation of a scattering state, from the amplitudes A+ and A-.
!>
!> With J(beta) = log[Gamma(c) Gamma(1+beta)/(Gamma(nu+) Gamma(nu-))], A- = exp(J(beta))/beta and A+
!> is the same at -beta. The half difference of the two J is the phase, and their mean gives the
!> norm. The logarithms are large and nearly cancel, so all is in double-double.
module pyhyp_ptg_scattering
   use pyhyp_kinds, only: dp, infinity, nan
   use pyhyp_status, only: status_ok, status_invalid, status_too_large
   use pyhyp_double_double, only: dd_complex, to_dd, to_double, dd_pi, log_gamma, sqrt, &
                                  operator(+), operator(-), operator(*), operator(/)
   use pyhyp_ptg_arithmetic, only: extended, finite, pole_distance, modulus, real_part, &
                                   extended_exp, reduce_angle, times_i, to_complex
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_spectrum, only: beta_of
   implicit none (type, external)
   private
   public :: nu_pair, scatter, s_matrix, phase_shift

   real(dp), parameter, public :: root_two_pi = sqrt(2*acos(-1.0_dp))
   !> The relative distance at which double-double cannot tell two numbers apart.
   real(dp), parameter, public :: dd_rounding = 1.0e-29_dp

   !> Outside the potential, norm times the regular solution is sqrt(2/pi) sin(kr + delta).
   type, public :: scattering
      integer :: status = status_ok
      type(dd_complex) :: beta
      real(dp) :: turns = 0
      type(dd_complex) :: phase       !! delta - turns pi
      type(extended) :: norm      !! of either sign
      !> The orders of the zeros of A+ and A- at this k; a pole counts as -1.
      integer :: zeros(2) = 0
   end type scattering

contains

   !> [nu-, nu+]. Those of -beta are mu- and mu+.
   pure function nu_pair(model, beta) result(pair)
      type(ptg_model), intent(in) :: model
      type(dd_complex), intent(in) :: beta
      type(dd_complex) :: pair(2), shift

      ! shift = nu-bar - depth, apart, so that a tiny beta is not lost beside a whole number.
      shift = beta*beta*(to_dd(1.0_dp) - model%m)
      if (to_double(shift) /= 0) shift = shift/(sqrt(model%depth*model%depth + shift) + model%depth)
      pair(1) = ((to_dd(model%c) - model%depth) + (beta - shift))*0.5_dp
      pair(2) = ((to_dd(model%c) + model%depth) + (beta + shift))*0.5_dp
   end function nu_pair

   !> k counts as on a zero or a pole of an amplitude when within `tolerance` of it, relatively.
   pure type(scattering) function scatter(model, k, tolerance) result(this)
      type(ptg_model), intent(in) :: model
      complex(dp), intent(in) :: k
      real(dp), intent(in) :: tolerance
      ! Past this, double-double no longer holds the phase to double precision.
      real(dp), parameter :: beta_limit = 1.0e13_dp
      type(dd_complex) :: beta
      real(dp) :: rate, root_m, distance, least, ratio

      rate = modulus(model%rate)
      root_m = max(1.0_dp, sqrt(modulus(model%m)))
      if (.not. (model%valid .and. finite(k))) then
         this%status = status_invalid
         return
      else if (abs(k)*root_m > beta_limit*rate) then
         this%status = status_too_large
         return
      end if
      this%beta = beta_of(model, k)

      ! Well inside the pole nearest to k = 0, the phase and the norm are proportional to k, or
      ! constant if that pole is at 0 itself. Scaling them down keeps their relative precision.
      distance = min(1.0_dp, pole_distance((to_dd(model%c) - model%depth)*0.5_dp))
      least = 1.0e-10_dp*max(distance, 1.0e-30_dp)/root_m*rate
      ratio = 1
      if (abs(k) >= least) then
         beta = this%beta
      else
         beta = beta_of(model, least*direction(k))
         if (distance > 0) ratio = abs(k)/least
      end if
      call from_amplitudes(model, beta, tolerance, this)
      if (ratio == 1) return
      this%phase = this%phase*ratio
      this%norm = extended(this%norm%mantissa*fraction(ratio), this%norm%power + exponent(ratio))
   end function scatter

   !> k/|k|, and 1 at k = 0.
   pure complex(dp) function direction(k)
      complex(dp), intent(in) :: k

      direction = 1
      if (k == 0) return
      direction = to_complex(extended(k, -exponent(abs(k))))
      direction = direction/abs(direction)
   end function direction

   pure subroutine from_amplitudes(model, exact_beta, tolerance, this)
      type(ptg_model), intent(in) :: model
      type(dd_complex), intent(in) :: exact_beta
      real(dp), intent(in) :: tolerance
      type(scattering), intent(inout) :: this
      type(dd_complex) :: beta, pairs(2, 2), outgoing, incoming
      integer :: hits(2, 2)

      beta = exact_beta
      pairs(:, 1) = nu_pair(model, -beta)
      pairs(:, 2) = nu_pair(model, beta)
      hits(:, 1) = gamma_poles(model, -beta, pairs(:, 1), tolerance)
      hits(:, 2) = gamma_poles(model, beta, pairs(:, 2), tolerance)
      this%zeros = hits(2, :) - hits(1, :)
      if (any(hits > 0)) then
         ! Poles may cancel, as they all do for a free particle. A step aside takes the limit.
         beta = beta + beta*to_dd(cmplx(0, epsilon(1.0_dp)/8, dp))
         pairs(:, 1) = nu_pair(model, -beta)
         pairs(:, 2) = nu_pair(model, beta)
      end if

      outgoing = log_amplitude(model, -beta, pairs(:, 1))
      if (real(to_double(beta)) == 0) then
         incoming = real_part(outgoing)*2.0_dp - outgoing
      else
         incoming = log_amplitude(model, beta, pairs(:, 2))
      end if
      this%phase = times_i((incoming - outgoing)*0.5_dp - beta*model%rate*model%r1)
      if (real(to_double(beta)) == 0) this%phase = real_part(this%phase)
      call reduce_angle(this%phase, 1.0_dp, this%turns)
      this%norm = extended_exp(-((outgoing + incoming)*0.5_dp))
      this%norm%mantissa = this%norm%mantissa*to_double(times_i(beta))/root_two_pi
   end subroutine from_amplitudes

   !> J(beta). For real k no argument crosses the real axis, so its imaginary part is continuous.
   pure type(dd_complex) function log_amplitude(model, beta, pair)
      type(ptg_model), intent(in) :: model
      type(dd_complex), intent(in) :: beta, pair(2)

      log_amplitude = model%log_gamma_c + log_gamma(beta + 1.0_dp) - log_gamma(pair(1)) &
         - log_gamma(pair(2))
   end function log_amplitude

   !> How many gamma functions of J(beta) are at a pole: [in the numerator, in the denominator].
   pure function gamma_poles(model, beta, pair, tolerance) result(hits)
      type(ptg_model), intent(in) :: model
      type(dd_complex), intent(in) :: beta, pair(2)
      real(dp), intent(in) :: tolerance
      integer :: hits(2)
      real(dp) :: step, bar

      step = tolerance*modulus(beta)
      hits(1) = merge(1, 0, pole_distance(beta + 1.0_dp) <= step)
      ! Twice the most that nu+- move with beta; nu-bar, a square root, has no slope at 0.
      bar = max(modulus(pair(2) - pair(1)), sqrt(tolerance)*modulus(model%depth), tiny(bar))
      step = step*(1 + modulus(beta*(model%m - 1.0_dp))/bar)
      hits(2) = count([pole_distance(pair(1)), pole_distance(pair(2))] <= step)
   end function gamma_poles

   !> NaN for bad input and past the limit on beta.
   pure complex(dp) function s_matrix(model, k) result(s)
      type(ptg_model), intent(in) :: model
      complex(dp), intent(in) :: k
      type(scattering) :: this

      this = scatter(model, k, dd_rounding)
      if (this%status /= status_ok) then
         s = (nan, nan)
      else if (this%zeros(1) > this%zeros(2)) then
         s = 0
      else if (this%zeros(1) < this%zeros(2)) then
         s = (infinity, 0.0_dp)
      else
         s = to_complex(extended_exp(times_i(this%phase)*2.0_dp))
      end if
   end function s_matrix

   !> For k >= 0. At 0 it is pi times the number of bound states, a pole at k = 0 counting half.
   pure real(dp) function phase_shift(model, k) result(delta)
      type(ptg_model), intent(in) :: model
      real(dp), intent(in) :: k
      type(scattering) :: this

      this = scatter(model, cmplx(k, 0, dp), dd_rounding)
      delta = nan
      if (this%status /= status_ok .or. k < 0) return
      delta = real(to_double(this%phase + dd_pi()*this%turns))
   end function phase_shift
end module pyhyp_ptg_scattering
