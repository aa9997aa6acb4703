!> Every entry of a named function, at degree 2, and what they refuse.
program named
   use printing, only: dp, show
   use pyhyp, only: gegenbauer_c, jacobi_p, jacobi_p_array, jacobi_p_full, jacobi_p_options, &
      jacobi_p_real, beta_inc, beta_inc_gradient, beta_inc_options
   implicit none (type, external)
   complex(dp), parameter :: one = 1, two = 2, z(2) = [(0.75_dp, 0.5_dp), (-3.0_dp, 1.0_dp)]
   real(dp), parameter :: x(2) = real(z)
   complex(dp) :: f(2)
   real(dp) :: y(2), error(2), g(4)
   integer :: status(2)

   call show("gegenbauer", gegenbauer_c(two, one, z))
   call show("complex", jacobi_p(two, one, one, z))
   call jacobi_p_full(two, one, one, z, f, error, status)
   call show("complex", f)
   call jacobi_p_array([two, two], [one], [one], z, f, error, status)
   call show("complex", f)
   call show("status", status)
   call show("real", jacobi_p_real(2.0_dp, 1.0_dp, 1.0_dp, x))
   call jacobi_p_array(2.0_dp, 1.0_dp, 1.0_dp, x, y)
   call show("real", y)
   call show("log", jacobi_p(2.0_dp, 1.0_dp, 1.0_dp, x, logarithm=.true.))
   call jacobi_p_full(2.0_dp, 1.0_dp, 1.0_dp, x, y, error, status, &
                      jacobi_p_options(logarithm=.true.))
   call show("log", y)
   call beta_inc_gradient(2.0_dp, 1.0_dp, x(1), g(1), g(2), g(3), g(4), error(1), status(1), &
                          beta_inc_options(logarithm=.true., regularized=.true., upper=.true.))
   call show("beta", [beta_inc(2.0_dp, 1.0_dp, x(1)), g(1), g(2), g(4)])
   call jacobi_p_array([two, two, two], [one], [one], z, f, status=status)
   call show("refused", status(:1))
   call jacobi_p_array(two, one, one, z, f, status=status, options=jacobi_p_options(rtol=2.0_dp))
   call show("refused", status(:1))
end program named
