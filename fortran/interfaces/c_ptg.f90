!> The PTG half of pyhyp.h, where each procedure is described.
module pyhyp_c_ptg
   use, intrinsic :: iso_c_binding, only: c_associated, c_double, c_double_complex, c_f_pointer, &
      c_int, c_loc, c_null_ptr, c_ptr, c_size_t
   use pyhyp_ptg, only: ptg_effective_mass, ptg_effective_mass_derivative, ptg_is_valid, &
      ptg_parameters, ptg_phase_shift, ptg_pole, ptg_pole_kind, ptg_pole_momentum, ptg_potential, &
      ptg_residual, ptg_s_matrix, ptg_scat, ptg_y
   implicit none (type, external)
   private
   public :: new, release, y, potential, effective_mass, effective_mass_derivative, phase_shift
   public :: s_matrix, pole_momentum, pole, scat, residual

contains

   type(c_ptr) function new(kin_fact, ell, lambda, s, nu, a) result(handle) &
      bind(c, name="pyhyp_ptg_new")
      real(c_double), intent(in), value :: kin_fact, lambda, s, nu, a
      integer(c_int), intent(in), value :: ell
      type(ptg_parameters) :: p
      type(ptg_parameters), pointer :: kept
      integer :: failed

      handle = c_null_ptr
      p = ptg_parameters(kin_fact, ell, lambda, s, nu, a)
      if (.not. ptg_is_valid(p)) return
      allocate (kept, source=p, stat=failed)
      if (failed == 0) handle = c_loc(kept)
   end function new

   subroutine release(handle) bind(c, name="pyhyp_ptg_free")
      type(c_ptr), intent(in), value :: handle
      type(ptg_parameters), pointer :: kept

      if (.not. c_associated(handle)) return
      call c_f_pointer(handle, kept)
      deallocate (kept)
   end subroutine release

   !> The parameters behind a handle; invalid ones for a null handle.
   function held(handle) result(p)
      type(c_ptr), intent(in) :: handle
      type(ptg_parameters) :: p
      type(ptg_parameters), pointer :: kept

      if (.not. c_associated(handle)) return
      call c_f_pointer(handle, kept)
      p = kept
   end function held

   real(c_double) function y(handle, r) bind(c, name="pyhyp_ptg_y")
      type(c_ptr), intent(in), value :: handle
      real(c_double), intent(in), value :: r

      y = ptg_y(held(handle), r)
   end function y

   real(c_double) function potential(handle, r) bind(c, name="pyhyp_ptg_potential")
      type(c_ptr), intent(in), value :: handle
      real(c_double), intent(in), value :: r

      potential = ptg_potential(held(handle), r)
   end function potential

   real(c_double) function effective_mass(handle, r) bind(c, name="pyhyp_ptg_effective_mass")
      type(c_ptr), intent(in), value :: handle
      real(c_double), intent(in), value :: r

      effective_mass = ptg_effective_mass(held(handle), r)
   end function effective_mass

   real(c_double) function effective_mass_derivative(handle, r) &
      bind(c, name="pyhyp_ptg_effective_mass_derivative")
      type(c_ptr), intent(in), value :: handle
      real(c_double), intent(in), value :: r

      effective_mass_derivative = ptg_effective_mass_derivative(held(handle), r)
   end function effective_mass_derivative

   real(c_double) function phase_shift(handle, k) bind(c, name="pyhyp_ptg_phase_shift")
      type(c_ptr), intent(in), value :: handle
      real(c_double), intent(in), value :: k

      phase_shift = ptg_phase_shift(held(handle), k)
   end function phase_shift

   subroutine s_matrix(handle, momenta, k, s) bind(c, name="pyhyp_ptg_s_matrix")
      type(c_ptr), intent(in), value :: handle
      integer(c_size_t), intent(in), value :: momenta
      complex(c_double_complex), intent(in) :: k(momenta)
      complex(c_double_complex), intent(out) :: s(momenta)
      type(ptg_parameters) :: p

      p = held(handle)
      s = ptg_s_matrix(p, k)
   end subroutine s_matrix

   integer(c_int) function pole_momentum(handle, n, k) result(pole_kind) &
      bind(c, name="pyhyp_ptg_pole_momentum")
      type(c_ptr), intent(in), value :: handle
      integer(c_int), intent(in), value :: n
      complex(c_double_complex), intent(out) :: k

      k = ptg_pole_momentum(held(handle), n)
      pole_kind = ptg_pole_kind(held(handle), n)
   end function pole_momentum

   subroutine pole(handle, states, n, points, r, u, du, d2u, c0, c_plus, status) &
      bind(c, name="pyhyp_ptg_pole")
      type(c_ptr), intent(in), value :: handle
      integer(c_size_t), intent(in), value :: states, points
      integer(c_int), intent(in) :: n(states)
      real(c_double), intent(in) :: r(points)
      complex(c_double_complex), intent(out), dimension(points, states) :: u, du, d2u
      complex(c_double_complex), intent(out), optional :: c0(states), c_plus(states)
      integer(c_int), intent(out) :: status(states)

      call ptg_pole(held(handle), n, r, u, du, d2u, c0, c_plus, status)
   end subroutine pole

   subroutine scat(handle, states, k, points, r, u, du, d2u, c0, c_plus, c_minus, status) &
      bind(c, name="pyhyp_ptg_scat")
      type(c_ptr), intent(in), value :: handle
      integer(c_size_t), intent(in), value :: states, points
      complex(c_double_complex), intent(in) :: k(states)
      real(c_double), intent(in) :: r(points)
      complex(c_double_complex), intent(out), dimension(points, states) :: u, du, d2u
      complex(c_double_complex), intent(out), dimension(states), optional :: c0, c_plus, c_minus
      integer(c_int), intent(out) :: status(states)

      call ptg_scat(held(handle), k, r, u, du, d2u, c0, c_plus, c_minus, status)
   end subroutine scat

   subroutine residual(handle, k, points, r, u, du, d2u, t) bind(c, name="pyhyp_ptg_residual")
      type(c_ptr), intent(in), value :: handle
      complex(c_double_complex), intent(in) :: k
      integer(c_size_t), intent(in), value :: points
      real(c_double), intent(in) :: r(points)
      complex(c_double_complex), intent(in) :: u(points), du(points), d2u(points)
      real(c_double), intent(out) :: t(points)
      type(ptg_parameters) :: p

      p = held(handle)
      t = ptg_residual(p, k, r, u, du, d2u)
   end subroutine residual
end module pyhyp_c_ptg
