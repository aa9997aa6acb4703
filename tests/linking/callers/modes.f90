!> The same calls in each rounding mode, and what they leave of the floating-point state.
program modes
   use, intrinsic :: ieee_arithmetic, only: ieee_all, ieee_down, ieee_get_flag, &
      ieee_get_halting_mode, ieee_get_rounding_mode, ieee_nearest, ieee_round_type, &
      ieee_set_flag, ieee_set_rounding_mode, ieee_to_zero, ieee_up, operator(==)
   use printing, only: dp, show
   use pyhyp, only: hyp_2f1, hyp_2f1_array, ptg_parameters, ptg_potential, ptg_scat
   implicit none (type, external)
   type(ieee_round_type), parameter :: directions(4) = [ieee_nearest, ieee_up, ieee_down, &
                                                        ieee_to_zero]
   real(dp), parameter :: r(4) = [0.0_dp, 1.0_dp, 8.0_dp, 500.0_dp]
   type(ieee_round_type) :: direction
   type(ptg_parameters) :: p
   complex(dp), allocatable :: a(:), b(:), c(:), z(:), f(:, :)
   complex(dp) :: u(4, 3)
   real(dp) :: v(4)
   logical, dimension(size(ieee_all)) :: halting_before, halting_after, raised
   integer :: n, i

   read *, n
   allocate (a(n), b(n), c(n), z(n), f(n, 3))
   read *, a, b, c, z

   call ieee_get_halting_mode(ieee_all, halting_before)
   do i = 1, size(directions)
      call ieee_set_rounding_mode(directions(i))
      call ieee_set_flag(ieee_all, .false.)
      f(:, 1) = hyp_2f1(a, b, c, z)
      call hyp_2f1_array(a, b, c, z, f(:, 2))
      call hyp_2f1_array(a(1), b(1), c(1), z, f(:, 3))
      p = ptg_parameters(0.0482_dp, 1, 7.0_dp, 0.04_dp, 4.8_dp, 0.1_dp)
      v = ptg_potential(p, r)
      call ptg_scat(p, (0.8_dp, 0.0_dp), r, u(:, 1), u(:, 2), u(:, 3))
      call ieee_get_flag(ieee_all, raised)
      call ieee_get_rounding_mode(direction)
      call ieee_get_halting_mode(ieee_all, halting_after)
      call ieee_set_rounding_mode(ieee_nearest)

      call show("values", [f(:, 1), f(:, 2), f(:, 3), u(:, 1), cmplx(v, kind=dp)])
      call show("changes", [count(raised), count(halting_before .neqv. halting_after), &
                            merge(0, 1, direction == directions(i))])
   end do
end program modes
