!> Every member of the 2F1 family, in every way of calling it, on the points that it reads.
program family
   use printing, only: dp, show
   use pyhyp, only: hyp_2f1, hyp_2f1_array, hyp_2f1_complement, hyp_2f1_derivative, hyp_2f1_full, &
      hyp_2f1_options, hyp_2f1_real, hyp_2f1_regularized, hyp_2f1_residual, log_hyp_2f1
   implicit none (type, external)
   complex(dp), allocatable :: a(:), b(:), c(:), z(:), f(:), rows(:, :)
   real(dp), allocatable :: error(:), real_f(:)
   integer, allocatable :: status(:)
   integer :: n, i

   read *, n
   allocate (a(n), b(n), c(n), z(n), f(n), rows(n, 6), error(n), real_f(n), status(n))
   read *, a, b, c, z

   call show("plain", hyp_2f1(a, b, c, z))
   call show("above", hyp_2f1(a, b, c, z, above=.true.))
   call show("tight", hyp_2f1(a, b, c, z, rtol=1.0e-15_dp))
   call show("regularized", hyp_2f1_regularized(a, b, c, z))
   call show("complement", hyp_2f1_complement(a, b, c, z))
   call show("first", hyp_2f1_derivative(a, b, c, z))
   call show("third", hyp_2f1_derivative(a, b, c, z, 3))
   call show("log", log_hyp_2f1(a, b, c, z))
   call show("real", hyp_2f1_real(real(a), real(b), real(c), real(z)))

   call hyp_2f1_full(a, b, c, z, f, error, status)
   call show("full", f)
   call show("error", error)
   call show("status", status)
   call show("residual", hyp_2f1_residual(a, b, c, z, f))
   call show("spoilt", hyp_2f1_residual(a, b, c, z, f + f))
   call hyp_2f1_full(a, b, c, z, f, error, status, &
                     hyp_2f1_options(above=.true., regularized=.true., logarithm=.true., order=2))
   call show("combined", f)
   call hyp_2f1_full(real(a), real(b), real(c), real(z), real_f, error, status)
   call show("full_real", real_f)

   call hyp_2f1_array(a, b, c, z, f)
   call show("array", f)
   call hyp_2f1_array(a(1), b(1), c(1), z, f, options=hyp_2f1_options(complement=.true.))
   call show("fixed_complement", f)
   call hyp_2f1_array(real(a), real(b), real(c), real(z), real_f)
   call show("array_real", real_f)

   !$omp parallel do schedule(static, 1)
   do i = 1, n
      f(i) = hyp_2f1(a(i), b(i), c(i), z(i))
   end do
   call show("openmp", f)

   !$omp parallel do schedule(static, 1)
   do i = 1, size(rows, 2)
      call hyp_2f1_array(a, b, c, z, rows(:, i))
   end do
   call show("openmp_arrays", reshape(rows, [size(rows)]))

   do concurrent(i=1:n)
      call hyp_2f1_array(a(i), b(i), c(i), z(i:i), rows(i:i, 1))
      f(i) = hyp_2f1(a(i), b(i), c(i), z(i))
   end do
   call show("concurrent", f)
   call show("concurrent_arrays", rows(:, 1))
end program family
