!> The gradient with the explicit shapes that f2py can wrap, and its entry for C. See hyp_2f1.f90.
module pyhyp_python_gradient
   use, intrinsic :: iso_c_binding, only: c_f_pointer, c_funloc, c_int, c_intptr_t, c_ptr
   use pyhyp_c_hyp_2f1, only: gradient_parts
   use pyhyp_column, only: column_of
   use pyhyp_options, only: c_options
   use pyhyp_gradient, only: evaluate_gradient
   use pyhyp_kinds, only: dp, i8
   use pyhyp_python_hyp_2f1, only: block_request, count_unsettled
   use pyhyp_request, only: isa_best, method_automatic
   implicit none (type, external)
   private
   public :: gradient_block, gradient_address, solve_gradient

contains

   pure subroutine gradient_block(flags, rtol, isa, top_rung, a, b, c, z, f, da, db, dc, dz, &
                                  error, status, rung, unsettled, na, nb, nc, nz, n)
      integer, intent(in) :: flags, isa, top_rung, na, nb, nc, nz, n
      real(dp), intent(in) :: rtol
      complex(dp), intent(in), target :: a(na), b(nb), c(nc), z(nz)
      complex(dp), intent(out) :: f(n), da(n), db(n), dc(n), dz(n)
      real(dp), intent(out) :: error(n)
      integer, intent(out) :: status(n), rung(n), unsettled

      call evaluate_gradient(block_request(flags, 0, rtol, method_automatic, isa, top_rung), &
                             [column_of(a), column_of(b), column_of(c)], z, f, dz, error, status, &
                             da, db, dc, rung)
      unsettled = count_unsettled(status)
   end subroutine gradient_block

   !> Described in extension.h.
   integer(c_int) function solve_gradient(options, sizes, inputs, n, outputs, status) &
      result(unsettled) bind(c, name="pyhyp_python_solve_gradient")
      type(c_options), intent(in) :: options
      integer(c_int), intent(in) :: sizes(4)
      type(c_ptr), intent(in) :: inputs(4), outputs(5)
      integer(c_int), intent(in), value :: n
      integer(c_int), intent(out) :: status(n)
      complex(dp), pointer, contiguous :: a(:), b(:), c(:), z(:), f(:), da(:), db(:), dc(:), dz(:)
      real(dp), allocatable :: error(:)

      call c_f_pointer(inputs(1), a, sizes(1:1))
      call c_f_pointer(inputs(2), b, sizes(2:2))
      call c_f_pointer(inputs(3), c, sizes(3:3))
      call c_f_pointer(inputs(4), z, sizes(4:4))
      call c_f_pointer(outputs(1), f, [n])
      call c_f_pointer(outputs(2), da, [n])
      call c_f_pointer(outputs(3), db, [n])
      call c_f_pointer(outputs(4), dc, [n])
      call c_f_pointer(outputs(5), dz, [n])
      allocate (error(n))
      call evaluate_gradient(block_request(options%flags, 0, options%rtol, method_automatic, &
                                           isa_best, huge(1)), &
                             [column_of(a), column_of(b), column_of(c)], z, f, dz, error, status, &
                             da, db, dc)
      unsettled = count_unsettled(status)
   end function solve_gradient

   !> For numba, which calls the C interface directly.
   subroutine gradient_address(address)
      integer(i8), intent(out) :: address
      address = transfer(c_funloc(gradient_parts), 0_c_intptr_t)
   end subroutine gradient_address
end module pyhyp_python_gradient
