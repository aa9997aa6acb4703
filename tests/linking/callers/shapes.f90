!> The array driver on long, strided, empty and mismatched arrays, and the status codes.
program shapes
   use printing, only: dp, show
   use pyhyp, only: hyp_2f1_array, hyp_2f1_options, pyhyp_inaccurate, pyhyp_invalid, pyhyp_ok, &
      pyhyp_overflow, pyhyp_singular, pyhyp_too_large, pyhyp_underflow
   implicit none (type, external)
   integer, parameter :: n = 33000
   complex(dp), parameter :: one = 1
   real(dp), allocatable :: x(:), real_f(:), error(:)
   complex(dp), allocatable :: z(:), f(:)
   integer, allocatable :: status(:)
   integer :: i

   call show("codes", [pyhyp_ok, pyhyp_inaccurate, pyhyp_singular, pyhyp_overflow, &
                       pyhyp_underflow, pyhyp_invalid, pyhyp_too_large])

   allocate (x(n), real_f(n), f(n), error(n), status(n))
   x = [(1.25_dp - i/16384.0_dp - 0.5_dp**20, i=1, n)]
   z = x
   call show("x", x)
   call hyp_2f1_array(1.0_dp, 1.0_dp, 2.0_dp, x(n:1:-1), real_f, error, status)
   call show("long_real", real_f)
   call show("long_real_status", status)
   call hyp_2f1_array([one], [one], [2*one], z, f, error, status)
   call show("long", f)
   call show("long_error", error)

   f(:9) = 7
   status(:9) = 7
   call hyp_2f1_array(one, one, 2*one, z(1:5), f(1:9:2), status=status(1:9:2))
   call show("strided", f(:9))
   call show("strided_status", status(:9))

   call hyp_2f1_array(one, one, 2*one, z(:0), f(:0), error(:0), status(:0))
   call hyp_2f1_array(x(:0), x(:0), x(:0), x(:0), real_f(:0))

   call hyp_2f1_array(z(:2), z(:3), z(:3), z(:3), f(:3), error(:3), status(:3))
   call show("refused", [real(f(:3))])
   call show("refused_status", status(:3))
   call hyp_2f1_array(1.0_dp, 1.0_dp, 2.0_dp, -x(:3), real_f(:3), error(:2), status(:3))
   call show("refused", real_f(:3))
   call show("refused_status", status(:3))
   call hyp_2f1_array(one, one, 2*one, z(:3), f(:3), status=status(:3), &
                      options=hyp_2f1_options(rtol=1.0e-20_dp))
   call show("refused", [real(f(:3))])
   call show("refused_status", status(:3))
end program shapes
