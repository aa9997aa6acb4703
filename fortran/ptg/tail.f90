!> A state where x+ is small, from the first terms of its outer form:
!>
!>    G = amplitude sum_j (E_j sin(theta) + O_j cos(theta)) (x+)^j,   theta = k (r + shift) + phase
!>
!> The inner form would find u'' there as a small difference. E and O are the parts of the outgoing
!> series that are even and odd in k, kept apart so that nothing cancels as k tends to 0. For a
!> pole, exp(i theta) and its derivative stand for the sine and the cosine.
module pyhyp_ptg_tail
   use pyhyp_kinds, only: dp
   use pyhyp_status, only: status_ok, status_inaccurate
   use pyhyp_wide, only: wide, widen, narrow, operator(+), operator(*)
   use pyhyp_ptg_arithmetic, only: scaled, i_unit, modulus, scaled_exp, take_turns, times_i, &
      unscaled
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_frame, only: frame, combine, most_radians, tail_reach
   use pyhyp_ptg_state, only: state
   implicit none (type, external)
   private
   public :: tail_start, fill_tail

   !> Terms are dropped once they have fallen by exp(-folds).
   real(dp), parameter :: folds = 39
   integer, parameter :: most_terms = ceiling(-folds/log(tail_reach))
   !> Past this |k| r a point is status_inaccurate: rounding costs about 1e-31 |k| r.
   real(dp), parameter :: phase_limit = 1.0e18_dp
   !> Past this imaginary part of its argument, a sine is one exponential.
   real(dp), parameter :: one_sided = 20

contains

   !> The tail of a state is where x+ is below this.
   pure real(dp) function tail_start(this)
      type(state), intent(in) :: this

      tail_start = tail_reach/this%growth
   end function tail_start

   pure subroutine fill_tail(model, this, frames, chosen, u, du, d2u, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      type(frame), intent(in) :: frames(:)
      integer, intent(in) :: chosen(:)
      complex(dp), intent(inout) :: u(:), du(:), d2u(:)
      integer, intent(inout) :: status(:)
      real(dp) :: table(4, 0:2, 0:most_terms), sums(4, 0:2), log_growth, x
      complex(dp) :: k, phase, theta, sine, cosine, g(0:2)
      integer :: n, i, j, terms, power

      if (size(chosen) == 0) return
      call tabulate(model, this, table)
      log_growth = log(this%growth)
      k = narrow(this%k)
      phase = narrow(this%phase)
      do n = 1, size(chosen)
         i = chosen(n)
         theta = k*(frames(i)%r + frames(i)%shift) + phase
         if (this%momentum*frames(i)%r <= most_radians .and. abs(theta%im) <= one_sided) then
            call plain_waves(this%standing, theta, sine, cosine)
            power = 0
         else
            call far_waves(this, frames(i), sine, cosine, power)
         end if

         x = frames(i)%x_plus*this%growth
         terms = min(most_terms, 1 + int(-folds/(frames(i)%log_x_plus + log_growth)))
         sums = table(:, :, terms)
         do j = terms - 1, 0, -1
            sums = sums*x + table(:, :, j)
         end do
         g = cmplx(sums(1, :), sums(2, :), dp)*sine + cmplx(sums(3, :), sums(4, :), dp)*cosine
         call combine(frames(i), g)
         if (power /= 0) g = [(unscaled(scaled(g(j), power)), j = 0, 2)]
         u(i) = g(0)
         du(i) = g(1)
         d2u(i) = g(2)
         status(i) = merge(status_inaccurate, status_ok, abs(k%re)*frames(i)%r > phase_limit)
      end do
   end subroutine fill_tail

   !> The real and imaginary parts of amplitude [E_j, O_j]/growth^j, for G, DG and D^2 G.
   pure subroutine tabulate(model, this, table)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      real(dp), intent(out) :: table(4, 0:2, 0:most_terms)
      complex(dp) :: beta, kappa, base, p, ratio(2), term(2), derived(2)
      real(dp) :: q, depth
      integer :: j, order

      beta = narrow(this%beta)
      kappa = i_unit*beta   ! D theta
      depth = modulus(model%depth)
      base = modulus(model%m)*beta**2/4
      term = [this%amplitude, 0.0_dp]
      do j = 0, most_terms
         derived = term
         do order = 0, 2
            table(:, order, j) = [derived(1)%re, derived(1)%im, derived(2)%re, derived(2)%im]
            derived = kappa*[-derived(2), derived(1)] - 2*j*derived
         end do

         ! (nu- + j)(nu+ + j) = p + beta q, and the next term is this over (j + 1)(j + 1 + beta).
         q = j + model%c/2
         p = (q - depth/2)*(q + depth/2) + base
         if (this%standing) then
            ratio = [p*(j + 1) - beta**2*q, kappa*(p - q*(j + 1))]/((j + 1 - beta)*(j + 1 + beta))
         else
            ratio = [(p + beta*q)/(j + 1 + beta), (0.0_dp, 0.0_dp)]
         end if
         term = (ratio(1)*term + ratio(2)*[-term(2), term(1)])/((j + 1)*this%growth)
      end do
   end subroutine tabulate

   pure subroutine plain_waves(standing, theta, sine, cosine)
      logical, intent(in) :: standing
      complex(dp), intent(in) :: theta
      complex(dp), intent(out) :: sine, cosine
      real(dp) :: s, c, fall, even, odd

      s = sin(theta%re)
      c = cos(theta%re)
      fall = exp(-theta%im)
      if (standing) then
         even = (1/fall + fall)/2
         odd = (1/fall - fall)/2
         ! Elsewhere this difference loses no more than the rounding of theta has.
         if (abs(theta%re) + abs(theta%im) < 0.5_dp) odd = sinh(theta%im)
         sine = cmplx(s*even, c*odd, dp)
         cosine = cmplx(c*even, -s*odd, dp)
      else
         sine = cmplx(fall*c, fall*s, dp)
         cosine = i_unit*sine
      end if
   end subroutine plain_waves

   !> The same for a large theta, and less a factor 2^power.
   pure subroutine far_waves(this, here, sine, cosine, power)
      type(state), intent(in) :: this
      type(frame), intent(in) :: here
      complex(dp), intent(out) :: sine, cosine
      integer, intent(out) :: power
      real(dp), parameter :: longest = 1.0e30_dp, shrink = 2.0_dp**(-64)
      type(wide) :: angle
      type(scaled) :: wave
      complex(dp) :: theta
      real(dp) :: turns, side

      ! Far past the last meaningful digit, r is shortened to keep k r finite.
      angle = (this%k*(min(here%r, longest/this%momentum)*shrink))*(1/shrink) + this%phase &
         + widen(narrow(this%k)*here%shift)
      call take_turns(angle, 2.0_dp, turns)
      theta = narrow(angle)
      power = 0
      if (abs(theta%im) <= one_sided) then
         call plain_waves(this%standing, theta, sine, cosine)
         return
      end if
      side = merge(-sign(1.0_dp, theta%im), 1.0_dp, this%standing)
      wave = scaled_exp(times_i(angle)*side)
      sine = wave%mantissa
      if (this%standing) sine = sine*side/(2*i_unit)
      cosine = side*i_unit*sine
      power = wave%power
   end subroutine far_waves
end module pyhyp_ptg_tail
