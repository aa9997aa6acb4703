!> Reads a, b, c and z, and prints 2F1(a, b; c; z) with its error, status and residual.
!>
!>    gfortran hyp_2f1.f90 $(pkg-config --cflags --libs pyhyp) -o hyp_2f1
!>    echo "(0.3,0) (0.7,0) (1.4,0) (2,0)" | ./hyp_2f1
program hyp_2f1_example
   use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
   use pyhyp, only: hyp_2f1_full, hyp_2f1_residual
   implicit none (type, external)
   complex(dp) :: a, b, c, z, f
   real(dp) :: error
   integer :: status

   write (error_unit, "(a)") "a, b, c and z, each as (real part, imaginary part)?"
   read (*, *, iostat=status) a, b, c, z
   if (status /= 0) then
      write (error_unit, "(a)") "expected, for example, (0.3,0) (0.7,0) (1.4,0) (2,0)"
      stop 2, quiet=.true.
   end if

   call hyp_2f1_full(a, b, c, z, f, error, status)
   print "(a, 2es25.16e3)", "F       ", f
   print "(a, es10.1e3)", "error   ", error
   print "(a, i3)", "status  ", status
   print "(a, es10.1e3)", "residual", hyp_2f1_residual(a, b, c, z, f)
end program hyp_2f1_example
