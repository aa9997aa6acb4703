!> All of a wave function that does not depend on r:
!>
!>    u = norm chi (x+)^(beta/2) F(nu-, nu+; c; x-)
module pyhyp_ptg_state
   use pyhyp_kinds, only: dp, nan
   use pyhyp_status, only: status_ok, status_inaccurate, status_singular, status_invalid
   use pyhyp_double_double, only: dd_complex, to_dd, to_double, dd_pi, log, log_gamma, &
                                  operator(+), operator(-), operator(*), operator(/)
   use pyhyp_ptg_arithmetic, only: extended, i_unit, pole_distance, modulus, principal, &
                                   extended_exp, times_i, to_complex
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_spectrum, only: pole, ptg_no_pole, find_pole, momentum_of
   use pyhyp_ptg_scattering, only: scattering, nu_pair, root_two_pi, scatter, dd_rounding
   implicit none (type, external)
   private
   public :: pole_state, scattering_state, exists

   ! Why a state is status_singular; pyhyp/_ptg/states.py has the words for each.
   integer, parameter :: at_threshold = 1, double_pole = 2, zero_norm = 3, infinite_norm = 4, &
      on_pole = 5

   type, public :: state
      integer :: status = status_ok
      integer :: singularity = 0
      type(dd_complex) :: beta, k
      real(dp) :: momentum = 0              !! |k|
      type(dd_complex) :: pair(2)                 !! nu- and nu+
      type(extended) :: norm
      complex(dp) :: constants(3) = (nan, nan)    !! C0, C+ and C-
      !> A bound on the ratio of successive coefficients of the series in x+.
      real(dp) :: growth = 1
      !> u tends to amplitude sin(kr + phase) if the wave is standing, and to
      !> amplitude exp(i (kr + phase)) if it is not.
      logical :: standing = .false.
      real(dp) :: amplitude = 1
      type(dd_complex) :: phase
      !> Which parts of u symmetry allows. The others can only be rounding.
      logical :: has_real = .true., has_imaginary = .true.
   end type state

contains

   pure logical function exists(this)
      type(state), intent(in) :: this

      exists = this%status == status_ok .or. this%status == status_inaccurate
   end function exists

   elemental type(state) function scattering_state(model, k) result(this)
      type(ptg_model), intent(in) :: model
      complex(dp), intent(in) :: k
      type(scattering) :: wave
      type(extended) :: outgoing, incoming
      real(dp) :: sign_factor

      ! The double nearest to a pole is on it: there no digit of the norm would mean anything.
      wave = scatter(model, k, 2*epsilon(1.0_dp))
      this%status = wave%status
      if (any(wave%zeros /= 0)) call mark_singular(this, on_pole)
      if (.not. exists(this)) return

      this%k = to_dd(k)
      this%beta = wave%beta
      this%pair = nu_pair(model, wave%beta)
      this%norm = wave%norm
      sign_factor = merge(1, -1, principal(wave%norm%mantissa))
      this%norm%mantissa = sign_factor*this%norm%mantissa
      sign_factor = sign_factor*(1 - 2*modulo(wave%turns, 2.0_dp))
      this%standing = .true.
      this%amplitude = sign_factor*2/root_two_pi
      this%phase = wave%phase

      outgoing = extended_exp(times_i(wave%phase))
      incoming = extended_exp(-times_i(wave%phase))
      outgoing%mantissa = outgoing%mantissa*this%amplitude/(2*i_unit)
      incoming%mantissa = -incoming%mantissa*this%amplitude/(2*i_unit)
      this%constants(2:3) = to_complex([outgoing, incoming])
      call complete(model, this)
   end function scattering_state

   elemental type(state) function pole_state(model, n) result(this)
      type(ptg_model), intent(in) :: model
      integer, intent(in) :: n
      type(pole) :: found
      type(dd_complex) :: log_norm
      real(dp) :: degree, rounding, distances(3)

      if (.not. model%valid .or. n < 0) then
         this%status = status_invalid
         return
      end if
      found = find_pole(model, n)
      degree = n
      this%beta = found%beta
      rounding = dd_rounding*modulus(this%beta)
      distances = [pole_distance(this%beta + (degree + 1)), &
         pole_distance(this%beta + (model%c + degree)), pole_distance(this%beta + 1.0_dp)]
      if (any(distances > rounding .and. distances < 1.0e10_dp*rounding)) then
         this%status = status_inaccurate
      end if
      if (distances(1) <= rounding) call mark_singular(this, zero_norm)
      if (distances(2) <= rounding) call mark_singular(this, infinite_norm)
      if (found%double) call mark_singular(this, double_pole)
      if (found%kind == ptg_no_pole) call mark_singular(this, at_threshold)
      if (.not. exists(this)) return

      log_norm = pole_log_norm(model, found, degree)
      this%norm = extended_exp(log_norm)
      this%amplitude = merge(1, -1, principal(this%norm%mantissa))
      this%norm%mantissa = this%amplitude*this%norm%mantissa

      ! At beta = -1, ..., -n the polynomial has the factor (x+)^(-beta), so that C+ = 0. Euler's
      ! transformation takes it out, and leaves the polynomial of a bound state at -k.
      if (distances(3) <= rounding) then
         this%beta = to_dd(-anint(real(to_double(this%beta))))
         degree = degree - real(to_double(this%beta))
      end if
      this%k = momentum_of(model, this%beta)
      ! Exactly -n: a rounded nu- would let in the growing solution.
      this%pair = [to_dd(-degree), this%beta + (model%c + degree)]
      this%phase = -times_i(log_norm + log_polynomial_at_one(model, this%beta, degree)) &
         - this%k*model%r1
      this%constants(2:3) = 0
      if (degree == n) this%constants(2) = to_complex(extended_exp(times_i(this%phase)))
      if (this%amplitude < 0) this%constants(2) = -this%constants(2)
      call complete(model, this)
   end function pole_state

   pure type(dd_complex) function pole_log_norm(model, found, n)
      type(ptg_model), intent(in) :: model
      type(pole), intent(in) :: found
      real(dp), intent(in) :: n

      associate (beta => found%beta, c => model%c)
         pole_log_norm = (log(model%rate*beta*(beta + (c + 2*n))*2.0_dp/found%root) &
            + log_gamma(beta + (c + n)) - log_gamma(beta + (n + 1)) &
            + log_gamma(to_dd(c + n)) - log_gamma(to_dd(n + 1)))*0.5_dp - model%log_gamma_c
      end associate
   end function pole_log_norm

   !> The logarithm of F(-n, c+beta+n; c; 1) = (-1)^n (1+beta)_n/(c)_n.
   pure type(dd_complex) function log_polynomial_at_one(model, beta, n)
      type(ptg_model), intent(in) :: model
      type(dd_complex), intent(in) :: beta
      real(dp), intent(in) :: n

      log_polynomial_at_one = log_gamma(beta + (n + 1)) - log_gamma(beta + 1.0_dp) &
         + model%log_gamma_c - log_gamma(to_dd(model%c + n)) + times_i(dd_pi()*n)
   end function log_polynomial_at_one

   pure subroutine mark_singular(this, singularity)
      type(state), intent(inout) :: this
      integer, intent(in) :: singularity

      this%status = status_singular
      this%singularity = singularity
   end subroutine mark_singular

   !> What poles and scattering states derive alike from beta, nu+- and the norm.
   pure subroutine complete(model, this)
      type(ptg_model), intent(in) :: model
      type(state), intent(inout) :: this
      type(extended) :: origin
      complex(dp) :: beta, pair(2)
      real(dp) :: slope, distance

      this%momentum = modulus(this%k)
      beta = to_double(this%beta)
      pair = [to_double(this%pair(1)), to_double(this%pair(2))]
      if (beta%re == 0 .or. beta%im == 0) then
         this%has_real = abs(this%norm%mantissa%re) >= abs(this%norm%mantissa%im)
         this%has_imaginary = .not. this%has_real
      end if

      origin = model%origin
      origin%mantissa = origin%mantissa*this%norm%mantissa
      origin%power = origin%power + this%norm%power
      this%constants(1) = to_complex(origin)
      if (.not. this%has_real) this%constants(1)%re = 0
      if (.not. this%has_imaginary) this%constants(1)%im = 0

      ! The series in x+ have the denominators 1 +- beta, 2 +- beta and so on.
      slope = abs(product(pair)) + abs(product(pair - beta)) + model%c &
         + (1 + abs(beta))*(1 + model%lambda**2)
      distance = min(1.0_dp, pole_distance(this%beta + 1.0_dp))
      if (this%standing) distance = min(distance, pole_distance(-this%beta + 1.0_dp))
      this%growth = slope/max(distance, dd_rounding)
   end subroutine complete
end module pyhyp_ptg_state
