!> The array routines of 2F1 with the explicit shapes that f2py can wrap.
module pyhyp_python_hyp_2f1
   use pyhyp_c_hyp_2f1, only: request_from_flags
   use pyhyp_evaluate, only: evaluate
   use pyhyp_kinds, only: dp
   use pyhyp_processor, only: processor_isa
   use pyhyp_request, only: request
   use pyhyp_residual, only: residual
   use pyhyp_status, only: status_deferred, status_inaccurate, status_too_large
   implicit none (type, external)
   private
   public :: evaluate_block, residual_block, best_isa

contains

   !> Impatient, so that Python sees an interrupt and can share hard points among its threads.
   pure subroutine evaluate_block(flags, order, rtol, method, isa, top_rung, detailed, a, b, c, z, &
                                  f, error, status, rung, unsettled, na, nb, nc, nz, n, nd)
      integer, intent(in) :: flags                 !! those of the C interface
      integer, intent(in) :: order, method, isa, top_rung
      real(dp), intent(in) :: rtol
      logical, intent(in) :: detailed              !! set error and rung; then nd = n
      integer, intent(in) :: na, nb, nc, nz, n, nd
      complex(dp), intent(in) :: a(na), b(nb), c(nc), z(nz)
      complex(dp), intent(out) :: f(n)
      real(dp), intent(out) :: error(nd)
      integer, intent(out) :: status(n), rung(nd)
      integer, intent(out) :: unsettled            !! points to call again with, or to warn of
      type(request) :: job

      job = request_from_flags(rtol, flags, order)
      job%method = method
      job%isa = isa
      job%top_rung = top_rung
      job%impatient = .true.
      if (detailed) then
         call evaluate(job, a, b, c, z, f, error, status, rung)
      else
         call evaluate(job, a, b, c, z, f, status=status)
      end if
      unsettled = 0
      if (iany(status) /= 0) unsettled = count(status == status_deferred &
         .or. status == status_inaccurate .or. status == status_too_large)
   end subroutine evaluate_block

   pure subroutine residual_block(a, b, c, z, f, t, na, nb, nc, nz, n)
      integer, intent(in) :: na, nb, nc, nz, n
      complex(dp), intent(in) :: a(na), b(nb), c(nc), z(nz), f(n)
      real(dp), intent(out) :: t(n)

      call residual(a, b, c, z, f, t)
   end subroutine residual_block

   pure subroutine best_isa(isa)
      integer, intent(out) :: isa

      isa = processor_isa()
   end subroutine best_isa
end module pyhyp_python_hyp_2f1
