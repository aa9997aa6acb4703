!> The PTG half of module pyhyp, with two potentials in use at once on several threads.
program states
   use printing, only: dp, show
   use pyhyp, only: ptg_antibound, ptg_bound, ptg_effective_mass, ptg_effective_mass_derivative, &
      ptg_no_pole, ptg_parameters, ptg_phase_shift, ptg_pole, ptg_pole_kind, ptg_pole_momentum, &
      ptg_potential, ptg_residual, ptg_resonant, ptg_s_matrix, ptg_scat, ptg_virtual, ptg_y
   implicit none (type, external)
   type(ptg_parameters) :: p(2)
   real(dp) :: kin_fact, lambda, s, nu, a
   real(dp), allocatable :: r(:)
   complex(dp) :: k, constants(3, 6)
   complex(dp), allocatable :: u(:, :, :)
   integer :: ell, n, points, status(6), i

   read *, kin_fact, ell, lambda, s, nu, a, n, k, points
   allocate (r(points), u(points, 3, 6))
   read *, r
   p = [ptg_parameters(kin_fact, ell, lambda, s, nu, a), &
        ptg_parameters(1.0_dp, 0, 1.0_dp, 1.0_dp, 2.5_dp)]

   call show("y", ptg_y(p(1), r))
   call show("potential", ptg_potential(p(1), r))
   call show("mass", ptg_effective_mass(p(1), r))
   call show("slope", ptg_effective_mass_derivative(p(1), r))
   call show("k", [ptg_pole_momentum(p(1), n)])
   call show("kind", [ptg_pole_kind(p(1), n)])
   call show("kinds", [ptg_no_pole, ptg_bound, ptg_antibound, ptg_virtual, ptg_resonant])
   call show("s_matrix", [ptg_s_matrix(p(1), k)])
   call show("phase_shift", [ptg_phase_shift(p(1), k%re)])

   do concurrent(i=1:2)
      call ptg_pole(p(i), n, r, u(:, 1, i), u(:, 2, i), u(:, 3, i), constants(1, i), &
                    constants(2, i), status(i))
   end do
   call show("pole", [u(:, :, 1)])
   call show("pole_constants", constants(1:2, 1))
   call show("status", status(1:1))

   !$omp parallel do schedule(static, 1)
   do i = 1, 6
      call ptg_scat(p(2 - mod(i, 2)), k, r, u(:, 1, i), u(:, 2, i), u(:, 3, i), constants(1, i), &
                    constants(2, i), constants(3, i), status(i))
   end do
   call show("scat", [u(:, :, 5)])
   call show("scat_constants", constants(:, 5))
   call show("status", status(5:5))
   call show("residual", ptg_residual(p(1), k, r, u(:, 1, 5), u(:, 2, 5), u(:, 3, 5)))
   call show("spoilt", ptg_residual(p(1), k, r, 2*u(:, 1, 5), u(:, 2, 5), u(:, 3, 5)))
end program states
