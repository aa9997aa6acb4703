!> The PTG potential for pyhyp/_ptg.
!>
!> `numbers` is [kin_fact, ell, Lambda, s, nu, a]. Python keeps states and radial factors as
!> opaque words between calls, so that each is computed once however threads split the work.
module pyhyp_python_ptg
   use pyhyp_kinds, only: dp, i8
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_status, only: status_deferred
   use pyhyp_ptg, only: ptg_parameters, ptg_effective_mass, ptg_effective_mass_derivative, &
      ptg_phase_shift, ptg_pole_kind, ptg_pole_momentum, ptg_potential, ptg_s_matrix, ptg_y
   use pyhyp_ptg_arithmetic, only: modulus
   use pyhyp_ptg_model, only: ptg_model, new_model
   use pyhyp_ptg_coordinate, only: coordinates, coordinates_at
   use pyhyp_ptg_equation, only: equation_residual
   use pyhyp_ptg_radial, only: radial_factors, radial_at
   use pyhyp_ptg_state, only: state, exists, pole_state, scattering_state
   use pyhyp_ptg_wave, only: fill_wave
   implicit none (type, external)
   private
   public :: real_function, s_matrices, poles, word_counts, make_states, make_radial, fill_waves
   public :: residuals

contains

   pure type(ptg_parameters) function parameters_of(numbers)
      real(dp), intent(in) :: numbers(6)

      parameters_of = ptg_parameters(numbers(1), nint(numbers(2)), numbers(3), numbers(4), &
         numbers(5), numbers(6))
   end function parameters_of

   pure type(ptg_model) function model_of(numbers)
      real(dp), intent(in) :: numbers(6)

      model_of = new_model(numbers(1), nint(numbers(2)), numbers(3), numbers(4), numbers(5), &
         numbers(6))
   end function model_of

   pure subroutine real_function(numbers, code, x, f, n)
      integer, intent(in) :: code   !! a RealFunction of pyhyp/_ptg/parameters.py
      integer, intent(in) :: n
      real(dp), intent(in) :: numbers(6), x(n)
      real(dp), intent(out) :: f(n)
      type(ptg_parameters) :: p

      p = parameters_of(numbers)
      select case (code)
      case (1)
         f = ptg_y(p, x)
      case (2)
         f = ptg_potential(p, x)
      case (3)
         f = ptg_effective_mass(p, x)
      case (4)
         f = ptg_effective_mass_derivative(p, x)
      case default
         f = ptg_phase_shift(p, x)
      end select
   end subroutine real_function

   pure subroutine s_matrices(numbers, k, s, n)
      integer, intent(in) :: n
      real(dp), intent(in) :: numbers(6)
      complex(dp), intent(in) :: k(n)
      complex(dp), intent(out) :: s(n)
      type(ptg_parameters) :: p

      p = parameters_of(numbers)
      s = ptg_s_matrix(p, k)
   end subroutine s_matrices

   pure subroutine poles(numbers, labels, k, kinds, n)
      integer, intent(in) :: n, labels(n)
      real(dp), intent(in) :: numbers(6)
      complex(dp), intent(out) :: k(n)
      integer, intent(out) :: kinds(n)
      type(ptg_parameters) :: p

      p = parameters_of(numbers)
      k = ptg_pole_momentum(p, labels)
      kinds = ptg_pole_kind(p, labels)
   end subroutine poles

   pure subroutine word_counts(state_words, radial_words)
      integer, intent(out) :: state_words, radial_words
      type(state) :: one_state
      type(radial_factors) :: one_radius

      state_words = storage_size(one_state)/storage_size(0_i8)
      radial_words = storage_size(one_radius)/storage_size(0_i8)
   end subroutine word_counts

   pure subroutine make_states(numbers, of_poles, labels, words, constants, singularities, &
      momentum, n, nw)
      integer, intent(in) :: n, nw
      real(dp), intent(in) :: numbers(6)
      logical, intent(in) :: of_poles
      complex(dp), intent(in) :: labels(n)          !! n, or k
      integer(i8), intent(inout) :: words(nw, n)
      complex(dp), intent(out) :: constants(3, n)   !! C0, C+ and C-
      integer, intent(out) :: singularities(n)
      real(dp), intent(out) :: momentum(n)          !! |k|
      type(fp_state) :: saved
      type(ptg_model) :: model
      type(state) :: this
      integer :: j

      call hold_fp_state(saved)
      model = model_of(numbers)
      do j = 1, n
         if (of_poles) then
            this = pole_state(model, nint(labels(j)%re))
         else
            this = scattering_state(model, labels(j))
         end if
         words(:, j) = transfer(this, words)
         constants(:, j) = this%constants
         singularities(j) = this%singularity
         momentum(j) = this%momentum
      end do
      call release_fp_state(saved)
   end subroutine make_states

   pure subroutine make_radial(numbers, r, momentum, words, n, nw)
      integer, intent(in) :: n, nw
      real(dp), intent(in) :: numbers(6), r(n), momentum
      integer(i8), intent(out) :: words(nw, n)
      type(fp_state) :: saved
      type(ptg_model) :: model
      integer :: i

      call hold_fp_state(saved)
      model = model_of(numbers)
      do i = 1, n
         words(:, i) = transfer(radial_at(model, r(i), momentum), words)
      end do
      call release_fp_state(saved)
   end subroutine make_radial

   !> Evaluate points whose status is status_deferred. Returns early after a state that may have
   !> been slow, so that Python can answer an interrupt.
   pure subroutine fill_waves(numbers, state_words, radial_words, u, du, d2u, status, nr, ns, nrw, &
      nsw)
      integer, intent(in) :: nr, ns, nrw, nsw
      real(dp), intent(in) :: numbers(6)
      integer(i8), intent(in) :: state_words(nsw, ns), radial_words(nrw, nr)
      complex(dp), intent(inout) :: u(nr, ns), du(nr, ns), d2u(nr, ns)
      integer, intent(inout) :: status(nr, ns)
      real(dp), parameter :: large_parameter = 300
      type(fp_state) :: saved
      type(ptg_model) :: model
      type(state) :: this
      type(radial_factors), allocatable :: radial(:)
      integer :: j

      call hold_fp_state(saved)
      model = model_of(numbers)
      allocate (radial(nr))
      radial(:) = transfer(radial_words, radial)
      do j = 1, ns
         if (all(status(:, j) /= status_deferred)) cycle
         this = transfer(state_words(:, j), this)
         call fill_wave(model, this, radial, .true., u(:, j), du(:, j), d2u(:, j), status(:, j))
         if (.not. exists(this)) cycle
         if (any(status(:, j) == status_deferred)) exit
         if (modulus(this%pair(1)) + modulus(this%pair(2)) > large_parameter) exit
      end do
      call release_fp_state(saved)
   end subroutine fill_waves

   pure subroutine residuals(numbers, k, r, u, du, d2u, t, nr, ns)
      integer, intent(in) :: nr, ns
      real(dp), intent(in) :: numbers(6), r(nr)
      complex(dp), intent(in) :: k(ns), u(nr, ns), du(nr, ns), d2u(nr, ns)
      real(dp), intent(out) :: t(nr, ns)
      type(fp_state) :: saved
      type(ptg_model) :: model
      type(coordinates) :: here
      integer :: i, j

      call hold_fp_state(saved)
      model = model_of(numbers)
      do i = 1, nr
         here = coordinates_at(model, r(i))
         do j = 1, ns
            t(i, j) = equation_residual(model, here, k(j), u(i, j), du(i, j), d2u(i, j))
         end do
      end do
      call release_fp_state(saved)
   end subroutine residuals
end module pyhyp_python_ptg
