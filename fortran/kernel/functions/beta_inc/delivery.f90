!> Puts values of the incomplete beta function, or their logarithms, in the batch.
!> Dual numbers have dual/dual_beta_delivery.f90 in the place of this.
module pyhyp_beta_delivery_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: request
   use pyhyp_outcome, only: last_rounding, outcome
   use pyhyp_route, only: real_valued
   use pyhyp_batch, only: batch
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_rows_VARIANT, only: deliver, rows
   use pyhyp_beta_point_VARIANT, only: beta_point
   use pyhyp_beta_tails_VARIANT, only: beta_tail, factored, wanted
   implicit none (type, external)
   private
   public :: deliver_beta

contains

   !> As `deliver`, but a logarithm goes straight to the batch too.
   pure subroutine deliver_beta(job, rtol, norm, found, at, steps, these, points, chosen, left, &
                                outcomes)
      type(request), intent(in) :: job
      real(dp), intent(in) :: rtol, steps(lanes)
      type(factored), intent(in) :: norm
      type(beta_tail), intent(in) :: found
      type(beta_point), intent(in) :: at
      type(rows), intent(in) :: these
      type(batch), intent(inout) :: points
      integer, intent(inout) :: chosen(*), left
      type(outcome), intent(inout) :: outcomes(*)
      integer(i8), parameter :: code(lanes) = real_valued
      type(request) :: plain
      integer :: before, i

      plain = job
      plain%logarithm = .false.
      before = left
      call deliver(plain, rtol - last_rounding, wanted(job, norm, found), steps, code, these, &
                   points, chosen, left, outcomes)
      do i = before + 1, left
         outcomes(chosen(i))%logarithm = outcomes(chosen(i))%value
         outcomes(chosen(i))%half_turns = 0
      end do
   end subroutine deliver_beta
end module pyhyp_beta_delivery_VARIANT
