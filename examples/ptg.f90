!> Reads a PTG potential, a grid, a pole number and a momentum, and tabulates both states.
!>
!>    gfortran ptg.f90 $(pkg-config --cflags --libs pyhyp) -o ptg
!>    echo "0.0482 1 7 0.04 4.8 0.1   0 20 41   0 (0.8,0)" | ./ptg
program ptg_example
   use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
   use pyhyp, only: ptg_effective_mass, ptg_effective_mass_derivative, ptg_is_valid, &
      ptg_parameters, ptg_pole, ptg_pole_momentum, ptg_potential, ptg_residual, ptg_scat, pyhyp_ok
   implicit none (type, external)
   type(ptg_parameters) :: p
   real(dp) :: kin_fact, lambda, s, nu, a, r_min, r_max
   real(dp), allocatable :: r(:)
   complex(dp) :: k, k_pole
   complex(dp), allocatable :: pole(:, :), scat(:, :)  ! columns u, u', u''
   integer :: ell, points, n, status, i

   write (error_unit, "(a)") "kin_fact, l, Lambda, s, nu, a;  r_min, r_max, points;  n, (k)?"
   read (*, *, iostat=status) kin_fact, ell, lambda, s, nu, a, r_min, r_max, points, n, k
   if (status /= 0) call fail("expected, for example, 0.0482 1 7 0.04 4.8 0.1  0 20 41  0 (0.8,0)")
   p = ptg_parameters(kin_fact, ell, lambda, s, nu, a)
   if (.not. ptg_is_valid(p)) call fail("need kin_fact, Lambda, s > 0, l >= 0 and 0 <= a < 1")
   if (points < 2 .or. min(r_min, r_max) < 0) call fail("need two points or more, and r >= 0")

   r = [(r_min + (r_max - r_min)*i/(points - 1), i=0, points - 1)]
   allocate (pole(points, 3), scat(points, 3))
   k_pole = ptg_pole_momentum(p, n)
   call ptg_pole(p, n, r, pole(:, 1), pole(:, 2), pole(:, 3), status=status)
   if (status /= pyhyp_ok) call fail("pole n has no state that can be computed on this grid")
   call ptg_scat(p, k, r, scat(:, 1), scat(:, 2), scat(:, 3), status=status)
   if (status /= pyhyp_ok) call fail("k has no state that can be computed on this grid")

   print "(a, 2es24.15e3)", "# k of the pole:", k_pole
   print "(a)", "# r, V, mu, mu'; then for the pole and for the scattering state:"
   print "(a)", "# u, u', u'' as real and imaginary parts, and the residual"
   do i = 1, points
      print "(*(es24.15e3))", r(i), ptg_potential(p, r(i)), ptg_effective_mass(p, r(i)), &
         ptg_effective_mass_derivative(p, r(i)), &
         pole(i, :), ptg_residual(p, k_pole, r(i), pole(i, 1), pole(i, 2), pole(i, 3)), &
         scat(i, :), ptg_residual(p, k, r(i), scat(i, 1), scat(i, 2), scat(i, 3))
   end do

contains

   subroutine fail(message)
      character(*), intent(in) :: message

      write (error_unit, "(a)") message
      stop 2, quiet=.true.
   end subroutine fail
end program ptg_example
