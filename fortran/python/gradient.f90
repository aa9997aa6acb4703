!> The gradient with the explicit shapes that f2py can wrap. See hyp_2f1.f90.
module pyhyp_python_gradient
   use, intrinsic :: iso_c_binding, only: c_funloc, c_intptr_t
   use pyhyp_c_gradient, only: gradient_parts
   use pyhyp_gradient, only: evaluate_gradient
   use pyhyp_kinds, only: dp, i8
   use pyhyp_python_hyp_2f1, only: block_request, count_unsettled
   use pyhyp_request, only: method_automatic
   implicit none (type, external)
   private
   public :: gradient_block, gradient_address

contains

   pure subroutine gradient_block(flags, rtol, isa, top_rung, a, b, c, z, f, da, db, dc, dz, &
                                  error, status, rung, unsettled, na, nb, nc, nz, n)
      integer, intent(in) :: flags, isa, top_rung, na, nb, nc, nz, n
      real(dp), intent(in) :: rtol
      complex(dp), intent(in) :: a(na), b(nb), c(nc), z(nz)
      complex(dp), intent(out) :: f(n), da(n), db(n), dc(n), dz(n)
      real(dp), intent(out) :: error(n)
      integer, intent(out) :: status(n), rung(n), unsettled

      call evaluate_gradient(block_request(flags, 0, rtol, method_automatic, isa, top_rung), a, b, &
                             c, z, f, da, db, dc, dz, error, status, rung)
      unsettled = count_unsettled(status)
   end subroutine gradient_block

   !> For numba, which calls the C interface directly.
   subroutine gradient_address(address)
      integer(i8), intent(out) :: address
      address = transfer(c_funloc(gradient_parts), 0_c_intptr_t)
   end subroutine gradient_address
end module pyhyp_python_gradient
