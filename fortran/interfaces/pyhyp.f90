!> The library's Fortran interface: Gauss's hypergeometric function, the named functions
!> built on it, and the PTG potential.
!>
!> Reals are real64 and complex numbers complex(real64). Every procedure is pure.
module pyhyp
   use pyhyp_arrays, only: hyp_2f1_array
   use pyhyp_elementals, only: hyp_2f1, hyp_2f1_complement, hyp_2f1_derivative, hyp_2f1_full, &
      hyp_2f1_real, hyp_2f1_regularized, hyp_2f1_residual, log_hyp_2f1
   use pyhyp_gradients, only: hyp_2f1_gradient
   use pyhyp_options, only: hyp_2f1_options
   use pyhyp_ptg, only: ptg_antibound, ptg_bound, ptg_effective_mass, &
      ptg_effective_mass_derivative, ptg_is_valid, ptg_no_pole, ptg_parameters, ptg_phase_shift, &
      ptg_pole, ptg_pole_kind, ptg_pole_momentum, ptg_potential, ptg_residual, ptg_resonant, &
      ptg_s_matrix, ptg_scat, ptg_virtual, ptg_y
   use pyhyp_status, only: pyhyp_inaccurate => status_inaccurate, pyhyp_invalid => status_invalid, &
      pyhyp_ok => status_ok, pyhyp_overflow => status_overflow, pyhyp_singular => status_singular, &
      pyhyp_too_large => status_too_large, pyhyp_underflow => status_underflow
   ! Begin generated: see tools/write_entries.py.
   use pyhyp_jacobi_p_arrays, only: jacobi_p_array
   use pyhyp_jacobi_p_points, only: jacobi_p, jacobi_p_full, jacobi_p_options, jacobi_p_real
   use pyhyp_gegenbauer_c_arrays, only: gegenbauer_c_array
   use pyhyp_gegenbauer_c_points, only: gegenbauer_c, gegenbauer_c_full, gegenbauer_c_options, &
      gegenbauer_c_real
   use pyhyp_legendre_p_arrays, only: legendre_p_array
   use pyhyp_legendre_p_points, only: legendre_p, legendre_p_full, legendre_p_options, &
      legendre_p_real
   use pyhyp_legendre_q_arrays, only: legendre_q_array
   use pyhyp_legendre_q_points, only: legendre_q, legendre_q_full, legendre_q_options, &
      legendre_q_real
   use pyhyp_ferrers_p_arrays, only: ferrers_p_array
   use pyhyp_ferrers_p_points, only: ferrers_p, ferrers_p_full, ferrers_p_options, ferrers_p_real
   use pyhyp_ferrers_q_arrays, only: ferrers_q_array
   use pyhyp_ferrers_q_points, only: ferrers_q, ferrers_q_full, ferrers_q_options, ferrers_q_real
   use pyhyp_beta_inc_arrays, only: beta_inc_array
   use pyhyp_beta_inc_gradients, only: beta_inc_gradient
   use pyhyp_beta_inc_points, only: beta_inc, beta_inc_full, beta_inc_options, beta_inc_real
   ! End generated.
   implicit none (type, external)
   private

   public :: hyp_2f1, hyp_2f1_real, hyp_2f1_regularized, hyp_2f1_complement, hyp_2f1_derivative
   public :: log_hyp_2f1, hyp_2f1_full, hyp_2f1_array, hyp_2f1_options, hyp_2f1_residual
   public :: hyp_2f1_gradient
   public :: pyhyp_ok, pyhyp_inaccurate, pyhyp_singular, pyhyp_overflow, pyhyp_underflow
   public :: pyhyp_invalid, pyhyp_too_large

   ! Begin generated.
   public :: jacobi_p, jacobi_p_real, jacobi_p_full, jacobi_p_array, jacobi_p_options
   public :: gegenbauer_c, gegenbauer_c_real, gegenbauer_c_full, gegenbauer_c_array, &
      gegenbauer_c_options
   public :: legendre_p, legendre_p_real, legendre_p_full, legendre_p_array, legendre_p_options
   public :: legendre_q, legendre_q_real, legendre_q_full, legendre_q_array, legendre_q_options
   public :: ferrers_p, ferrers_p_real, ferrers_p_full, ferrers_p_array, ferrers_p_options
   public :: ferrers_q, ferrers_q_real, ferrers_q_full, ferrers_q_array, ferrers_q_options
   public :: beta_inc, beta_inc_real, beta_inc_full, beta_inc_array, beta_inc_options, &
      beta_inc_gradient
   ! End generated.

   public :: ptg_parameters, ptg_is_valid, ptg_y, ptg_potential, ptg_effective_mass
   public :: ptg_effective_mass_derivative, ptg_pole_momentum, ptg_pole_kind, ptg_s_matrix
   public :: ptg_phase_shift, ptg_pole, ptg_scat, ptg_residual
   public :: ptg_no_pole, ptg_bound, ptg_antibound, ptg_virtual, ptg_resonant
end module pyhyp
