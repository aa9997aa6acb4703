!> Points with one a, b, c and route share the weights and the terms of their series.
!>
!> The series are summed once, at the largest modulus r of their variable x. A point then costs a
!> polynomial in x/r, which does not depend on the parameters.
module pyhyp_dual_table_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_outcome, only: effort
   use pyhyp_route, only: route
   use pyhyp_route_code_VARIANT, only: series_of
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_base_bound_VARIANT, only: as_double
   use pyhyp_base_number_VARIANT, only: operator(*)
   use pyhyp_bound_VARIANT, only: bound, choose, nothing, underflow_floor, operator(+), operator(*)
   use pyhyp_arithmetic_VARIANT, only: composed
   use pyhyp_number_VARIANT, only: magnitude, num, one, rounding, operator(+)
   use pyhyp_ball_VARIANT, only: ball, exact, inexact, modulus, plain_bound, reciprocal, &
                                 operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_gamma_VARIANT, only: stirling_data
   use pyhyp_summation_VARIANT, only: stride, summation
   use pyhyp_connection_formula_VARIANT, only: parameters
   use pyhyp_expansion_VARIANT, only: assemble, expand, expansion, locate, raise, site, transform
   implicit none (type, external)
   private
   public :: follow_together

   integer, parameter :: most_terms = 100*stride
   ! Of a step of Horner's rule, in units of roundoff.
   real(dp), parameter :: step_rounding = 2.5_dp

contains

   !> As `follow`, for each z.
   pure subroutine follow_together(data, limits, way, a, b, c, z, f)
      type(stirling_data), intent(in) :: data
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      type(ball), intent(in) :: a, b, c, z(:)
      type(scaled), intent(out) :: f(:)
      type(parameters) :: abc
      type(expansion) :: plan
      type(site), allocatable :: place(:)
      type(summation) :: at(3)
      type(scaled) :: at_edge(3), sums(3)
      type(ball) :: over_radius
      type(bound) :: size_x, slope(3)
      real(dp) :: radius
      integer :: series, i, k

      call transform(a, b, c, way, spread(int(way%code, i8), 1, lanes), abc, plan)
      allocate (place(size(z)))
      radius = 1.0e-30_dp
      do i = 1, size(z)
         call locate(plan, z(i), -z(i) + 1.0_dp, place(i))
         size_x = modulus(place(i)%x)
         radius = max(radius, maxval(as_double(size_x%value))*(1 + 1.0e-6_dp))
      end do
      series = series_of(way)
      do k = 1, series
         at(k)%x = exact(one*radius)
         at(k)%limits = effort(limits%goal, most_terms)
         allocate (at(k)%coefficient(0:most_terms))
      end do
      call expand(data, abc, at, plan, at_edge)
      do k = 1, series
         slope(k) = nothing
         do i = 1, at(k)%recorded
            slope(k) = slope(k) + magnitude(at(k)%coefficient(i))*real(i, dp)
         end do
      end do
      over_radius = reciprocal(at(1)%x)
      do i = 1, size(z)
         do k = 1, series
            call horner(at(k), at_edge(k), slope(k), place(i)%x*over_radius, sums(k))
         end do
         call raise(plan, place(i))
         call assemble(plan, place(i), sums, f(i))
      end do
   end subroutine follow_together

   !> The sum of t(n) u^n for |u| < 1. As t(0) is exact, the error at u = 1 shrinks with u.
   pure subroutine horner(at, at_edge, slope, u, result)
      type(summation), intent(in) :: at
      type(scaled), intent(in) :: at_edge
      type(bound), intent(in) :: slope  !! the sum of n |t(n)|
      type(ball), intent(in) :: u
      type(scaled), intent(out) :: result
      type(num) :: total
      type(bound) :: size_u, in_u, error
      integer :: n

      total = at%coefficient(at%recorded)
      do n = at%recorded - 1, 0, -1
         total = composed(total%value*u%value%value, u%value%value, total) + at%coefficient(n)
      end do
      size_u = u%size + u%error
      in_u = u%error + rounding(u%size)*step_rounding
      error = at_edge%mantissa%error*size_u + slope*in_u + rounding(magnitude(total)) &
              + underflow_floor
      result = scaled(inexact(total, choose(when(at_edge%power < 1), error, &
                                            plain_bound(infinity))), 0.0_dp)
   end subroutine horner
end module pyhyp_dual_table_VARIANT
