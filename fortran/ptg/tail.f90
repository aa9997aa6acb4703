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
   use pyhyp_double_double, only: dd_complex, to_dd, to_double, operator(+), operator(-), &
                                  operator(*)
   use pyhyp_ptg_arithmetic, only: extended, i_unit, modulus, reduce_angle, reduce_exponent, &
      times_i, to_complex
   use pyhyp_ptg_exponential, only: polar_exp
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_radial, only: radial_factors, combine, most_radians, tail_limit
   use pyhyp_ptg_state, only: state
   implicit none (type, external)
   private
   public :: tail_start, fill_tail

   !> Terms are dropped once they have fallen by exp(-e_folds).
   real(dp), parameter :: e_folds = 39
   integer, parameter :: most_terms = ceiling(-e_folds/log(tail_limit))
   !> Past this |k| r a point is status_inaccurate: rounding costs about 1e-31 |k| r.
   real(dp), parameter :: phase_limit = 1.0e18_dp
   !> Past this imaginary part of its argument, a sine is one exponential.
   real(dp), parameter :: one_sided = 20

contains

   !> The tail of a state is where x+ is below this.
   pure real(dp) function tail_start(this)
      type(state), intent(in) :: this

      tail_start = tail_limit/this%growth
   end function tail_start

   !> u, u' and u'' at each chosen radius.
   pure subroutine fill_tail(model, this, radial, chosen, values, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      type(radial_factors), intent(in), contiguous :: radial(:)
      integer, intent(in), contiguous :: chosen(:)
      complex(dp), intent(out) :: values(0:2, size(chosen))
      integer, intent(out) :: status(size(chosen))
      complex(dp), allocatable :: theta(:), sine(:), cosine(:)
      integer, allocatable :: power(:)
      real(dp) :: table(4, 0:2, 0:most_terms), sums(4, 0:2), log_growth, x, sign_factor, farthest
      integer :: n, j, terms

      n = size(chosen)
      if (n == 0) return
      allocate (theta(n), sine(n), cosine(n), power(n))
      call find_angles(model, this, radial, chosen, theta, power, sign_factor)
      call waves(this%standing, theta, sine, cosine)
      call tabulate(model, this, sign_factor*this%amplitude, table)
      log_growth = log(this%growth)
      farthest = phase_limit/max(abs(real(to_double(this%k))), tiny(x))
      do n = 1, size(chosen)
         associate (here => radial(chosen(n)))
            x = here%x_plus*this%growth
            terms = min(most_terms, 1 + int(-e_folds/(here%log_x_plus + log_growth)))
            status(n) = merge(status_inaccurate, status_ok, here%r > farthest)
         end associate
         sums = table(:, :, terms)
         do j = terms - 1, 0, -1
            sums = sums*x + table(:, :, j)
         end do
         values(:, n) = cmplx(sums(1, :), sums(2, :), dp)*sine(n) &
            + cmplx(sums(3, :), sums(4, :), dp)*cosine(n)
      end do
      call combine(radial, chosen, values)
      do n = 1, size(chosen)
         if (power(n) == 0) cycle
         values(:, n) = [(to_complex(extended(values(j, n), power(n))), j = 0, 2)]
      end do
   end subroutine fill_tail

   !> Modest angles, whose waves times sign_factor 2^power are the true ones.
   pure subroutine find_angles(model, this, radial, chosen, theta, power, sign_factor)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      type(radial_factors), intent(in), contiguous :: radial(:)
      integer, intent(in), contiguous :: chosen(:)
      complex(dp), intent(out) :: theta(size(chosen))
      integer, intent(out) :: power(size(chosen))
      real(dp), intent(out) :: sign_factor
      type(dd_complex) :: phase_at_r1, phase
      complex(dp) :: k, start
      real(dp) :: turns
      integer :: n

      ! From r1 rather than from 0: outside a hard wall u is small, and k r + phase would cancel.
      phase_at_r1 = this%phase + this%k*model%r1
      call reduce_angle(phase_at_r1, 1.0_dp, turns)
      sign_factor = 1 - 2*modulo(turns, 2.0_dp)
      phase = phase_at_r1 - this%k*model%r1
      start = to_double(phase_at_r1)
      k = to_double(this%k)
      power = 0
      do n = 1, size(chosen)
         associate (here => radial(chosen(n)))
            theta(n) = cmplx(k%re*here%past_r1, k%im*here%past_r1, dp) + start
            if (this%momentum*here%past_r1 <= most_radians &
               .and. abs(theta(n)%im) <= one_sided) cycle
            call far_angle(this, phase, here, theta(n), power(n))
         end associate
      end do
   end subroutine find_angles

   !> In double-double, less whole turns and what the wave owes to a power of two.
   pure subroutine far_angle(this, phase, here, theta, power)
      type(state), intent(in) :: this
      type(dd_complex), intent(in) :: phase
      type(radial_factors), intent(in) :: here
      complex(dp), intent(out) :: theta
      integer, intent(out) :: power
      real(dp), parameter :: longest = 1.0e30_dp, shrink = 2.0_dp**(-64)
      type(dd_complex) :: angle, growth
      real(dp) :: turns, side

      ! Far past the last meaningful digit, r is shortened to keep k r finite.
      angle = (this%k*(min(here%r, longest/this%momentum)*shrink))*(1/shrink) + phase &
         + to_dd(to_double(this%k)*here%shift)
      call reduce_angle(angle, 2.0_dp, turns)
      theta = to_double(angle)
      power = 0
      if (abs(theta%im) <= one_sided) return
      ! The wave is a multiple of exp(i side theta), and a standing one stays so only off the axis.
      side = merge(-sign(1.0_dp, theta%im), 1.0_dp, this%standing)
      growth = times_i(angle)*side - one_sided
      call reduce_exponent(growth, power)
      theta = -side*i_unit*(to_double(growth) + one_sided)
   end subroutine far_angle

   !> sin(theta) and cos(theta) if the wave is standing, or else exp(i theta) and its derivative.
   pure subroutine waves(standing, theta, sine, cosine)
      logical, intent(in) :: standing
      complex(dp), intent(in), contiguous :: theta(:)
      complex(dp), intent(out) :: sine(size(theta)), cosine(size(theta))
      real(dp), allocatable :: magnitude(:), c(:), s(:)
      real(dp) :: even, odd
      integer :: n

      allocate (magnitude(size(theta)), c(size(theta)), s(size(theta)))
      sine = cmplx(-theta%im, theta%re, dp)
      call polar_exp(sine, magnitude, c, s)
      if (.not. standing) then
         sine = cmplx(magnitude*c, magnitude*s, dp)
         cosine = cmplx(-sine%im, sine%re, dp)
         return
      end if
      do n = 1, size(theta)
         even = (1/magnitude(n) + magnitude(n))/2
         odd = (1/magnitude(n) - magnitude(n))/2
         ! Elsewhere this difference loses no more than the rounding of theta has.
         if (abs(theta(n)%re) + abs(theta(n)%im) < 0.5_dp) odd = sinh(theta(n)%im)
         sine(n) = cmplx(s(n)*even, c(n)*odd, dp)
         cosine(n) = cmplx(c(n)*even, -s(n)*odd, dp)
      end do
   end subroutine waves

   !> The real and imaginary parts of amplitude [E_j, O_j]/growth^j, for G, DG and D^2 G.
   pure subroutine tabulate(model, this, amplitude, table)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      real(dp), intent(in) :: amplitude
      real(dp), intent(out) :: table(4, 0:2, 0:most_terms)
      complex(dp) :: beta, kappa, base, p, ratio(2), term(2), derived(2)
      real(dp) :: q, depth
      integer :: j, order

      beta = to_double(this%beta)
      kappa = i_unit*beta   ! D theta
      depth = modulus(model%depth)
      base = modulus(model%m)*beta**2/4
      term = [amplitude, 0.0_dp]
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
end module pyhyp_ptg_tail
