!> u, u' and u'' of one state at many radii.
!>
!> They come from the hypergeometric function and its derivatives, never from the radial equation,
!> which is thus left as a test.
module pyhyp_ptg_wave
   use pyhyp_kinds, only: dp, nan
   use pyhyp_status, only: status_ok, status_inaccurate, status_overflow, status_invalid, &
      status_deferred
   use pyhyp_ptg_arithmetic, only: finite
   use pyhyp_ptg_model, only: ptg_model
   use pyhyp_ptg_frame, only: frame
   use pyhyp_ptg_state, only: state, exists, on_axis
   use pyhyp_ptg_interior, only: fill_interior
   use pyhyp_ptg_tail, only: fill_tail, tail_start
   implicit none (type, external)
   private
   public :: fill_wave

contains

   !> Evaluate the points whose status is status_deferred. If `impatient`, some may keep it.
   pure subroutine fill_wave(model, this, frames, impatient, u, du, d2u, status)
      type(ptg_model), intent(in) :: model
      type(state), intent(in) :: this
      type(frame), intent(in) :: frames(:)
      logical, intent(in) :: impatient
      complex(dp), intent(inout) :: u(:), du(:), d2u(:)
      integer, intent(inout) :: status(:)
      ! The interior's points from the front, and the tail's from the back.
      integer, allocatable :: order(:)
      real(dp) :: start
      logical :: usable
      integer :: i, front, back

      allocate (order(size(frames)))
      usable = exists(this)
      start = tail_start(this)
      front = 0
      back = size(frames) + 1
      do i = 1, size(frames)
         if (status(i) /= status_deferred) cycle
         if (.not. (usable .and. frames(i)%valid)) then
            status(i) = merge(this%status, status_invalid, frames(i)%valid)
            u(i) = (nan, nan)
            du(i) = (nan, nan)
            d2u(i) = (nan, nan)
         else if (frames(i)%x_plus >= start) then
            front = front + 1
            order(front) = i
         else
            back = back - 1
            order(back) = i
         end if
      end do

      call fill_interior(model, this, frames, order(:front), impatient, u, du, d2u, status)
      call finish(this, order(:front), u, du, d2u, status)
      call fill_tail(model, this, frames, order(back:), u, du, d2u, status)
      call finish(this, order(back:), u, du, d2u, status)
   end subroutine fill_wave

   pure subroutine finish(this, chosen, u, du, d2u, status)
      type(state), intent(in) :: this
      integer, intent(in) :: chosen(:)
      complex(dp), intent(inout) :: u(:), du(:), d2u(:)
      integer, intent(inout) :: status(:)
      integer :: n, i

      do n = 1, size(chosen)
         i = chosen(n)
         if (status(i) == status_ok) status(i) = this%status
         if (status(i) /= status_ok .and. status(i) /= status_inaccurate) cycle
         if (this%has_real .neqv. this%has_imaginary) then
            u(i) = on_axis(this, u(i))
            du(i) = on_axis(this, du(i))
            d2u(i) = on_axis(this, d2u(i))
         end if
         if (status(i) /= status_ok .or. finite(u(i) + du(i) + d2u(i))) cycle
         if (.not. all(finite([u(i), du(i), d2u(i)]))) status(i) = status_overflow
      end do
   end subroutine finish
end module pyhyp_ptg_wave
