!> u, u' and u'' of one state at many radii.
!>
!> They come from the hypergeometric function and its derivatives, never from the radial equation,
!> which is thus left as a test.
module pyhyp_ptg_wave
   use pyhyp_kinds, only: dp, nan
   use pyhyp_status, only: status_ok, status_overflow, status_invalid, status_deferred
   use pyhyp_ptg_arithmetic, only: finite
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_radial, only: radial_factors
   use pyhyp_ptg_state, only: state, exists
   use pyhyp_ptg_interior, only: fill_interior
   use pyhyp_ptg_tail, only: fill_tail, tail_start
   implicit none (type, external)
   private
   public :: fill_wave

contains

   !> Evaluate the points whose status is status_deferred. If `interruptible`, some may keep it.
   pure subroutine fill_wave(model, this, radial, interruptible, u, du, d2u, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      type(radial_factors), intent(in), contiguous :: radial(:)
      logical, intent(in) :: interruptible
      complex(dp), intent(inout) :: u(:), du(:), d2u(:)
      integer, intent(inout) :: status(:)
      ! The interior's points from the front, and the tail's from the back.
      integer, allocatable :: order(:), found(:)
      complex(dp), allocatable :: values(:, :)
      real(dp) :: start
      logical :: usable
      integer :: i, front, back

      allocate (order(size(radial)), found(size(radial)), values(0:2, size(radial)))
      usable = exists(this)
      start = tail_start(this)
      front = 0
      back = size(radial) + 1
      do i = 1, size(radial)
         if (status(i) /= status_deferred) cycle
         if (.not. (usable .and. radial(i)%valid)) then
            status(i) = merge(this%status, status_invalid, radial(i)%valid)
            u(i) = (nan, nan)
            du(i) = (nan, nan)
            d2u(i) = (nan, nan)
         else if (radial(i)%x_plus >= start) then
            front = front + 1
            order(front) = i
         else
            back = back - 1
            order(back) = i
         end if
      end do

      call fill_interior(model, this, radial, order(:front), interruptible, values, found)
      call store(this, order(:front), values, found, u, du, d2u, status)
      call fill_tail(model, this, radial, order(back:), values, found)
      call store(this, order(back:), values, found, u, du, d2u, status)
   end subroutine fill_wave

   pure subroutine store(this, chosen, values, found, u, du, d2u, status)
      type(state), intent(in) :: this
      integer, intent(in), contiguous :: chosen(:)
      complex(dp), intent(inout) :: values(0:2, size(chosen))
      integer, intent(in) :: found(size(chosen))
      complex(dp), intent(inout) :: u(:), du(:), d2u(:)
      integer, intent(inout) :: status(:)
      complex(dp) :: total
      integer :: n, i

      if (.not. this%has_real) values%re = 0
      if (.not. this%has_imaginary) values%im = 0
      do n = 1, size(chosen)
         i = chosen(n)
         status(i) = merge(this%status, found(n), found(n) == status_ok)
         total = values(0, n) + values(1, n) + values(2, n)
         if (status(i) == status_ok .and. .not. abs(total%re + total%im) <= huge(1.0_dp)) then
            if (.not. all(finite(values(:, n)))) status(i) = status_overflow
         end if
         u(i) = values(0, n)
         du(i) = values(1, n)
         d2u(i) = values(2, n)
      end do
   end subroutine store
end module pyhyp_ptg_wave
