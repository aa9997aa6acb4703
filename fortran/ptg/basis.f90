!> One state, or many, on a table of radii of any length.
module pyhyp_ptg_basis
   use pyhyp_kinds, only: dp, nan
   use pyhyp_status, only: status_ok, status_inaccurate, status_singular, status_overflow, &
      status_underflow, status_invalid, status_too_large, status_deferred
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_radial, only: radial_factors, radial_at
   use pyhyp_ptg_state, only: state
   use pyhyp_ptg_wave, only: fill_wave
   implicit none (type, external)
   private
   public :: fill_single, fill_basis

   !> Radii are taken in blocks of this size, which bounds the memory.
   integer, parameter :: block_size = 4096
   complex(dp), parameter :: missing = (nan, nan)

contains

   !> `fill_basis` for one state.
   pure subroutine fill_single(model, this, r, u, du, d2u, c0, c_plus, c_minus, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      real(dp), intent(in) :: r(:)
      complex(dp), intent(out) :: u(:), du(:), d2u(:)
      complex(dp), intent(out), optional :: c0, c_plus, c_minus
      integer, intent(out), optional :: status
      complex(dp) :: constants(3)
      integer :: worst(1)

      call as_columns(u, du, d2u, constants, worst)
      if (present(c0)) c0 = constants(1)
      if (present(c_plus)) c_plus = constants(2)
      if (present(c_minus)) c_minus = constants(3)
      if (present(status)) status = worst(1)

   contains

      pure subroutine as_columns(column, first, second, constants, worst)
         complex(dp), intent(out) :: column(size(u), 1), first(size(du), 1), second(size(d2u), 1)
         complex(dp), intent(out) :: constants(3)
         integer, intent(out) :: worst(1)

         call fill_basis(model, [this], r, column, first, second, constants(1:1), constants(2:2), &
            constants(3:3), worst)
      end subroutine as_columns
   end subroutine fill_single

   !> Column j of u, du and d2u is state j, and status(j) the worst status of its points.
   !> If any shape is wrong, every output is NaN and status_invalid.
   pure subroutine fill_basis(model, states, r, u, du, d2u, c0, c_plus, c_minus, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: states(:)
      real(dp), intent(in) :: r(:)
      complex(dp), intent(out) :: u(:, :), du(:, :), d2u(:, :)
      complex(dp), intent(out), optional :: c0(:), c_plus(:), c_minus(:)
      integer, intent(out), optional :: status(:)
      type(radial_factors), allocatable :: radial(:)
      integer, allocatable :: points(:), worst(:)
      integer :: first, last, j
      logical :: fits

      associate (table => [size(r), size(states)])
         fits = all(shape(u) == table) .and. all(shape(du) == table) .and. all(shape(d2u) == table)
      end associate
      if (present(c0)) fits = fits .and. size(c0) == size(states)
      if (present(c_plus)) fits = fits .and. size(c_plus) == size(states)
      if (present(c_minus)) fits = fits .and. size(c_minus) == size(states)
      if (present(status)) fits = fits .and. size(status) == size(states)
      if (.not. fits) then
         u = missing
         du = missing
         d2u = missing
         if (present(c0)) c0 = missing
         if (present(c_plus)) c_plus = missing
         if (present(c_minus)) c_minus = missing
         if (present(status)) status = status_invalid
         return
      end if

      worst = states%status
      do first = 1, size(r), block_size
         last = first + min(block_size - 1, size(r) - first)
         radial = radial_at(model, r(first:last), maxval(states%momentum))
         do j = 1, size(states)
            points = spread(status_deferred, 1, size(radial))
            call fill_wave(model, states(j), radial, .false., u(first:last, j), &
               du(first:last, j), d2u(first:last, j), points)
            worst(j) = worst_of([worst(j), points])
         end do
      end do
      if (present(c0)) c0 = states%constants(1)
      if (present(c_plus)) c_plus = states%constants(2)
      if (present(c_minus)) c_minus = states%constants(3)
      if (present(status)) status = worst
   end subroutine fill_basis

   pure integer function worst_of(statuses)
      integer, intent(in) :: statuses(:)
      integer, parameter :: by_severity(*) = [status_invalid, status_singular, status_too_large, &
         status_inaccurate, status_overflow, status_underflow]
      integer :: i

      worst_of = status_ok
      if (all(statuses == status_ok)) return
      do i = size(by_severity), 1, -1
         if (any(statuses == by_severity(i))) worst_of = by_severity(i)
      end do
   end function worst_of
end module pyhyp_ptg_basis
