!> Reaches every symbol that the modules of this release offer. F(1, 1; 2; z) = -log(1 - z)/z.
program caller
   use hyp_2F1_module, only: dp => pr, eps15, expm1, half, inf_norm, log1p, m_1_pi, m_pi, m_pi_2, &
      one, tanz, two, zero
   use pyhyp, only: hyp_2f1, hyp_2f1_array, hyp_2f1_complement, hyp_2f1_derivative, hyp_2f1_full, &
      hyp_2f1_options, hyp_2f1_real, hyp_2f1_regularized, hyp_2f1_residual, log_hyp_2f1, &
      ptg_effective_mass, ptg_effective_mass_derivative, ptg_is_valid, ptg_parameters, &
      ptg_phase_shift, ptg_pole, ptg_pole_kind, ptg_pole_momentum, ptg_potential, ptg_residual, &
      ptg_s_matrix, ptg_scat, ptg_y
   implicit none (type, external)
   type, extends(ptg_parameters) :: named_potential
      integer :: name = 0
   end type named_potential
   character(*), parameter :: reals = "(a, *(1x, es25.17e3))"
   complex(dp), parameter :: a = 1, c = 2, z = -1
   type(ptg_parameters) :: p
   type(named_potential) :: named
   class(*), allocatable :: anything
   complex(dp) :: f(4), u(1, 4), du(1, 4), d2u(1, 4)
   real(dp) :: x(3), error
   integer :: status

   call hyp_2f1_full(a, a, c, z, f(1), error, status)
   call hyp_2f1_array(a, a, c, [z], f(2:2))
   call hyp_2f1_array([a], [a], [c], [z], f(3:3))
   call hyp_2f1_full(one, one, two, -one, x(1), error, status)
   call hyp_2f1_array(one, one, two, [-one], x(2:2))
   call hyp_2f1_array([one], [one], [two], [-one], x(3:3))
   print reals, "log_2", real(f(:3)), x, hyp_2f1_real(one, one, two, -one), real([ &
      hyp_2f1(a, a, c, z), hyp_2f1_regularized(a, a, c, z), hyp_2f1_complement(a, a, c, c), &
      hyp_2f1_derivative(a, a, c, z) + half, exp(log_hyp_2f1(a, a, c, z)), log1p(a)])
   call hyp_2f1_full(a, a, c, z/2, f(4), error, status, &
                     hyp_2f1_options(1.0e-14_dp, .true., .true., .true., .true., 0))
   print reals, "options", f(4)

   ! Poschl-Teller with nu = 4, at r = 1.
   p = ptg_parameters(one, 0, one, one, 2*two)
   call ptg_pole(p, 0, [one], u(:, 1), du(:, 1), d2u(:, 1))
   call ptg_pole(p, [0], [one], u(:, 2:2), du(:, 2:2), d2u(:, 2:2))
   call ptg_scat(p, a, [one], u(:, 3), du(:, 3), d2u(:, 3))
   call ptg_scat(p, [a], [one], u(:, 4:4), du(:, 4:4), d2u(:, 4:4))
   print reals, "well", ptg_y(p, one), ptg_potential(p, one), ptg_effective_mass(p, one), &
      aimag(ptg_pole_momentum(p, 0)), real(u(1, :2)), real(ptg_pole_kind(p, 0), dp)
   print reals, "zeros", hyp_2f1_residual(a, a, c, z, f(1)), &
      ptg_effective_mass_derivative(p, one), &
      ptg_residual(p, a, one, u(1, 3:), du(1, 3:), d2u(1, 3:)), zero, eps15, m_pi*m_1_pi - one, &
      inf_norm(ptg_s_matrix(p, a) - exp((0, 2)*ptg_phase_shift(p, one))), tanz(a*m_pi_2/2) - 1, &
      expm1(a) + 1 - exp(a), &
      merge(zero, one, ptg_is_valid(p) .neqv. ptg_is_valid(named%ptg_parameters))

   allocate (anything, source=hyp_2f1_options())
   print *, "sizes", storage_size(anything), storage_size(p)
   deallocate (anything)
   allocate (anything, source=named)
end program caller
