!> The gradient in every way of calling it, on the points that it reads.
program gradient
   use printing, only: dp, show
   use pyhyp, only: hyp_2f1_gradient, hyp_2f1_options
   implicit none (type, external)
   complex(dp), allocatable :: a(:), b(:), c(:), z(:), g(:, :)
   real(dp), allocatable :: error(:), r(:, :)
   integer, allocatable :: status(:)
   integer :: n, i

   read *, n
   allocate (a(n), b(n), c(n), z(n), g(5, n), r(5, n), error(n), status(n))
   read *, a, b, c, z

   do concurrent(i=1:n)
      call hyp_2f1_gradient(a(i), b(i), c(i), z(i), g(1, i), g(2, i), g(3, i), g(4, i), g(5, i))
   end do
   call show("point", [transpose(g)])
   call hyp_2f1_gradient(a, b, c, z, g(1, :), g(2, :), g(3, :), g(4, :), g(5, :), error, status, &
                         hyp_2f1_options(above=.true., logarithm=.true.))
   call show("log_above", [transpose(g)])
   call show("error", error)
   call show("status", status)
   call hyp_2f1_gradient(a(1), b(1), c(1), z, g(1, :), g(2, :), g(3, :), g(4, :), g(5, :))
   call show("fixed", [transpose(g)])
   call hyp_2f1_gradient(real(a), real(b), real(c), real(z), r(1, :), r(2, :), r(3, :), r(4, :), &
                         r(5, :), status=status)
   call show("real", [transpose(r)])
   call show("real_status", status)
   call hyp_2f1_gradient(-1.0_dp, 4.0_dp, 1.0_dp, 0.5_dp, r(1, 1), r(2, 1), r(3, 1), r(4, 1), &
                         r(5, 1), options=hyp_2f1_options(logarithm=.true.))
   call show("negative_log", r(:, 1))

   call hyp_2f1_gradient(a, b, c, z, g(1, :), g(2, :), g(3, :), g(4, :), g(5, 2:), status=status)
   call show("refused_status", status(:1))
   call hyp_2f1_gradient(a, b, c, z, g(1, :), g(2, :), g(3, :), g(4, :), g(5, :), status=status, &
                         options=hyp_2f1_options(regularized=.true.))
   call show("refused_status", status(:1))
end program gradient
