!> Calls what this release added: the gradient, here on strided arrays. F(a, b; b; z) = (1 - z)^-a.
program caller
   use, intrinsic :: iso_fortran_env, only: dp => real64
   use pyhyp, only: hyp_2f1_gradient, hyp_2f1_options
   implicit none (type, external)
   type(hyp_2f1_options), parameter :: options = hyp_2f1_options(logarithm=.true.)
   real(dp) :: x(4, 2), r(5, 5)
   complex(dp) :: z(4, 2), g(5, 5)

   x = spread([3.0_dp, 2.0_dp, 2.0_dp, 0.5_dp], 2, 2)
   z = x
   call hyp_2f1_gradient(x(1, :), x(2, :), x(3, :), x(4, :), r(1, :2), r(2, :2), r(3, :2), &
                         r(4, :2), r(5, :2), options=options)
   call hyp_2f1_gradient(x(1, 1), x(2, 1), x(3, 1), x(4, :), r(1, 3:4), r(2, 3:4), r(3, 3:4), &
                         r(4, 3:4), r(5, 3:4), options=options)
   call hyp_2f1_gradient(x(1, 1), x(2, 1), x(3, 1), x(4, 1), r(1, 5), r(2, 5), r(3, 5), r(4, 5), &
                         r(5, 5), options=options)
   call hyp_2f1_gradient(z(1, :), z(2, :), z(3, :), z(4, :), g(1, :2), g(2, :2), g(3, :2), &
                         g(4, :2), g(5, :2), options=options)
   call hyp_2f1_gradient(z(1, 1), z(2, 1), z(3, 1), z(4, :), g(1, 3:4), g(2, 3:4), g(3, 3:4), &
                         g(4, 3:4), g(5, 3:4), options=options)
   call hyp_2f1_gradient(z(1, 1), z(2, 1), z(3, 1), z(4, 1), g(1, 5), g(2, 5), g(3, 5), g(4, 5), &
                         g(5, 5), options=options)
   print "(a, *(1x, es25.17e3))", "da", r(2, :), real(g(2, :))
   print "(a, *(1x, es25.17e3))", "dz", r(5, :), real(g(5, :))
end program caller
