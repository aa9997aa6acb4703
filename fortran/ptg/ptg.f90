!> The Poschl-Teller-Ginocchio potential, its poles and its wave functions: the entry points.
!>
!> Each holds the floating-point state while it works. Bad input gives NaN, and a status where
!> there is one. docs/ptg.md has the definitions.
module pyhyp_ptg
   use pyhyp_kinds, only: dp, nan
   use pyhyp_processor, only: fp_state, hold_fp_state, release_fp_state
   use pyhyp_double_double, only: to_double
   use pyhyp_ptg_model, only: ptg_model, new_model
   use pyhyp_ptg_coordinate, only: coordinates, is_radius, coordinates_at, &
      coordinates_at_scaled, scaled_radius
   use pyhyp_ptg_equation, only: equation_residual, mass, mass_derivative, potential
   use pyhyp_ptg_spectrum, only: pole, find_pole, momentum_of, ptg_no_pole, ptg_bound, &
      ptg_antibound, ptg_virtual, ptg_resonant
   use pyhyp_ptg_scattering, only: phase_shift, s_matrix
   use pyhyp_ptg_state, only: state, pole_state, scattering_state
   use pyhyp_ptg_basis, only: fill_basis, fill_single
   implicit none (type, external)
   private
   public :: ptg_is_valid, ptg_y, ptg_potential, ptg_effective_mass, ptg_effective_mass_derivative
   public :: ptg_pole_momentum, ptg_pole_kind, ptg_s_matrix, ptg_phase_shift
   public :: ptg_pole, ptg_scat, ptg_residual
   public :: ptg_no_pole, ptg_bound, ptg_antibound, ptg_virtual, ptg_resonant
   public :: ptg_scaled_radius, ptg_y_of_scaled_radius, ptg_y_lower_bound, ptg_exp_minus_2x

   !> One potential. It is never changed once made, so threads may share it.
   type, public :: ptg_parameters
      private
      type(ptg_model) :: model
   end type ptg_parameters

   interface ptg_parameters
      module procedure new_parameters
   end interface ptg_parameters

   !> The state of pole n, or of each pole n(j), on the radii r in any order.
   interface ptg_pole
      module procedure one_pole, many_poles
   end interface ptg_pole

   !> The scattering state of momentum k, or of each k(j), on the radii r in any order.
   interface ptg_scat
      module procedure one_momentum, many_momenta
   end interface ptg_scat

contains

   pure type(ptg_parameters) function new_parameters(kin_fact, ell, lambda, s, nu, a) result(p)
      real(dp), intent(in) :: kin_fact, lambda, s, nu
      integer, intent(in) :: ell
      real(dp), intent(in), optional :: a   !! 0 if absent
      type(fp_state) :: saved

      call hold_fp_state(saved)
      if (present(a)) then
         p%model = new_model(kin_fact, ell, lambda, s, nu, a)
      else
         p%model = new_model(kin_fact, ell, lambda, s, nu, 0.0_dp)
      end if
      call release_fp_state(saved)
   end function new_parameters

   !> Whether every parameter was in its range.
   elemental logical function ptg_is_valid(p)
      type(ptg_parameters), intent(in) :: p

      ptg_is_valid = p%model%valid
   end function ptg_is_valid

   !> y(r)
   elemental real(dp) function ptg_y(p, r) result(value)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: r
      type(fp_state) :: saved
      type(coordinates) :: here

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. is_radius(r)) then
         here = coordinates_at(p%model, r)
         value = here%y
      end if
      call release_fp_state(saved)
   end function ptg_y

   !> V(r)
   elemental real(dp) function ptg_potential(p, r) result(value)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: r
      type(fp_state) :: saved

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. is_radius(r)) then
         value = potential(p%model, coordinates_at(p%model, r), r)
      end if
      call release_fp_state(saved)
   end function ptg_potential

   !> mu(r)
   elemental real(dp) function ptg_effective_mass(p, r) result(value)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: r
      type(fp_state) :: saved

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. is_radius(r)) then
         value = mass(p%model, coordinates_at(p%model, r))
      end if
      call release_fp_state(saved)
   end function ptg_effective_mass

   !> mu'(r)
   elemental real(dp) function ptg_effective_mass_derivative(p, r) result(value)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: r
      type(fp_state) :: saved

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. is_radius(r)) then
         value = mass_derivative(p%model, coordinates_at(p%model, r))
      end if
      call release_fp_state(saved)
   end function ptg_effective_mass_derivative

   !> Lambda^2 s r at y.
   elemental real(dp) function ptg_scaled_radius(p, y) result(value)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: y
      type(fp_state) :: saved

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. y >= 0 .and. y <= 1) then
         value = scaled_radius(p%model, y, 1 - y)
      end if
      call release_fp_state(saved)
   end function ptg_scaled_radius

   !> y where Lambda^2 s r = t.
   elemental real(dp) function ptg_y_of_scaled_radius(p, t) result(value)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: t
      type(fp_state) :: saved
      type(coordinates) :: here

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. t >= 0) then
         here = coordinates_at_scaled(p%model, t)
         value = here%y
      end if
      call release_fp_state(saved)
   end function ptg_y_of_scaled_radius

   !> The published lower bound on y where Lambda^2 s r = t.
   elemental real(dp) function ptg_y_lower_bound(p, t) result(value)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: t
      type(fp_state) :: saved

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. t >= 0) then
         value = tanh(min(t, max(t - real(to_double(p%model%g1)), 0.0_dp)))
      end if
      call release_fp_state(saved)
   end function ptg_y_lower_bound

   !> exp(-2 artanh y) where Lambda^2 s r = t.
   elemental real(dp) function ptg_exp_minus_2x(p, t) result(value)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: t
      type(fp_state) :: saved
      type(coordinates) :: here

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. t >= 0) then
         here = coordinates_at_scaled(p%model, t)
         value = here%decay
      end if
      call release_fp_state(saved)
   end function ptg_exp_minus_2x

   !> The defect of the radial equation at r, relative to the size of its terms.
   elemental real(dp) function ptg_residual(p, k, r, u, du, d2u) result(value)
      type(ptg_parameters), intent(in) :: p
      complex(dp), intent(in) :: k, u, du, d2u
      real(dp), intent(in) :: r
      type(fp_state) :: saved

      call hold_fp_state(saved)
      value = nan
      if (p%model%valid .and. is_radius(r)) then
         value = equation_residual(p%model, coordinates_at(p%model, r), k, u, du, d2u)
      end if
      call release_fp_state(saved)
   end function ptg_residual

   elemental complex(dp) function ptg_pole_momentum(p, n) result(k)
      type(ptg_parameters), intent(in) :: p
      integer, intent(in) :: n
      type(fp_state) :: saved
      type(pole) :: found

      call hold_fp_state(saved)
      k = (nan, nan)
      if (p%model%valid .and. n >= 0) then
         found = find_pole(p%model, n)
         ! Adding 0 clears the sign of a zero part.
         k = to_double(momentum_of(p%model, found%beta)) + (0.0_dp, 0.0_dp)
      end if
      call release_fp_state(saved)
   end function ptg_pole_momentum

   elemental integer function ptg_pole_kind(p, n)
      type(ptg_parameters), intent(in) :: p
      integer, intent(in) :: n
      type(fp_state) :: saved
      type(pole) :: found

      call hold_fp_state(saved)
      found%kind = ptg_no_pole
      if (p%model%valid .and. n >= 0) found = find_pole(p%model, n)
      ptg_pole_kind = found%kind
      call release_fp_state(saved)
   end function ptg_pole_kind

   !> S(k), infinite on a pole.
   elemental complex(dp) function ptg_s_matrix(p, k) result(s)
      type(ptg_parameters), intent(in) :: p
      complex(dp), intent(in) :: k
      type(fp_state) :: saved

      call hold_fp_state(saved)
      s = s_matrix(p%model, k)
      call release_fp_state(saved)
   end function ptg_s_matrix

   !> The phase shift for k >= 0, continuous in k.
   elemental real(dp) function ptg_phase_shift(p, k) result(delta)
      type(ptg_parameters), intent(in) :: p
      real(dp), intent(in) :: k
      type(fp_state) :: saved

      call hold_fp_state(saved)
      delta = phase_shift(p%model, k)
      call release_fp_state(saved)
   end function ptg_phase_shift

   pure subroutine one_pole(p, n, r, u, du, d2u, c0, c_plus, status)
      type(ptg_parameters), intent(in) :: p
      integer, intent(in) :: n
      real(dp), intent(in) :: r(:)
      complex(dp), intent(out) :: u(:), du(:), d2u(:)
      complex(dp), intent(out), optional :: c0, c_plus
      integer, intent(out), optional :: status
      type(fp_state) :: saved

      call hold_fp_state(saved)
      call fill_single(p%model, pole_state(p%model, n), r, u, du, d2u, c0, c_plus, status=status)
      call release_fp_state(saved)
   end subroutine one_pole

   pure subroutine many_poles(p, n, r, u, du, d2u, c0, c_plus, status)
      type(ptg_parameters), intent(in) :: p
      integer, intent(in) :: n(:)
      real(dp), intent(in) :: r(:)
      complex(dp), intent(out) :: u(:, :), du(:, :), d2u(:, :)   !! size(r) by size(n)
      complex(dp), intent(out), optional :: c0(:), c_plus(:)
      integer, intent(out), optional :: status(:)
      type(fp_state) :: saved
      type(state), allocatable :: states(:)

      call hold_fp_state(saved)
      states = pole_state(p%model, n)
      call fill_basis(p%model, states, r, u, du, d2u, c0, c_plus, status=status)
      call release_fp_state(saved)
   end subroutine many_poles

   pure subroutine one_momentum(p, k, r, u, du, d2u, c0, c_plus, c_minus, status)
      type(ptg_parameters), intent(in) :: p
      complex(dp), intent(in) :: k
      real(dp), intent(in) :: r(:)
      complex(dp), intent(out) :: u(:), du(:), d2u(:)
      complex(dp), intent(out), optional :: c0, c_plus, c_minus
      integer, intent(out), optional :: status
      type(fp_state) :: saved

      call hold_fp_state(saved)
      call fill_single(p%model, scattering_state(p%model, k), r, u, du, d2u, c0, c_plus, c_minus, &
         status)
      call release_fp_state(saved)
   end subroutine one_momentum

   pure subroutine many_momenta(p, k, r, u, du, d2u, c0, c_plus, c_minus, status)
      type(ptg_parameters), intent(in) :: p
      complex(dp), intent(in) :: k(:)
      real(dp), intent(in) :: r(:)
      complex(dp), intent(out) :: u(:, :), du(:, :), d2u(:, :)   !! size(r) by size(k)
      complex(dp), intent(out), optional :: c0(:), c_plus(:), c_minus(:)
      integer, intent(out), optional :: status(:)
      type(fp_state) :: saved
      type(state), allocatable :: states(:)

      call hold_fp_state(saved)
      states = scattering_state(p%model, k)
      call fill_basis(p%model, states, r, u, du, d2u, c0, c_plus, c_minus, status)
      call release_fp_state(saved)
   end subroutine many_momenta
end module pyhyp_ptg
