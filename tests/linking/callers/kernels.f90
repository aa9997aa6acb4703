!> Drives the core itself, with the method and instruction set forced, until the input ends.
program kernels
   use printing, only: dp, show
   use pyhyp_column, only: column_of
   use pyhyp_evaluate, only: evaluate
   use pyhyp_request, only: request
   implicit none (type, external)
   type(request) :: job
   complex(dp), allocatable, target :: a(:), b(:), c(:), z(:), f(:)
   real(dp), allocatable :: error(:)
   integer, allocatable :: status(:), rung(:)
   integer :: sets, n, ended

   do
      read (*, *, iostat=ended) job%method, job%isa, job%rtol, sets, n
      if (ended /= 0) exit
      allocate (a(sets), b(sets), c(sets), z(n), f(n), error(n), status(n), rung(n))
      read *, a, b, c, z
      call evaluate(job, [column_of(a), column_of(b), column_of(c)], z, f, error, status, rung)
      call show("f", f)
      call show("status", status)
      call show("rung", rung)
      deallocate (a, b, c, z, f, error, status, rung)
   end do
end program kernels
