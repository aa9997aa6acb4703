!> Runs points of one kind through the lanes, along their route.
module pyhyp_kernel_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_route, only: descending, form_infinity, form_one, recurrent, route, stepped
   use pyhyp_batch, only: batch, column_a, column_b, column_c, column_z
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: flag, pick, when, operator(.and.)
   use pyhyp_route_code_VARIANT, only: form_of, has
   use pyhyp_bound_VARIANT, only: choose
   use pyhyp_number_VARIANT, only: approximate, to_num
   use pyhyp_ball_VARIANT, only: ball, choose, exact, plain_bound, reciprocal, whole, operator(+), &
                                 operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: normalized, scaled, operator(*)
   use pyhyp_zones_VARIANT, only: degree_steps
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_summation_VARIANT, only: summation
   use pyhyp_expansion_VARIANT, only: follow
   use pyhyp_taylor_step_VARIANT, only: taylor_step
   use pyhyp_degree_recurrence_VARIANT, only: coefficients, raise_degree
   use pyhyp_contiguous_recurrence_VARIANT, only: descend
   use pyhyp_family_VARIANT, only: is_weighted, read_argument, read_parameter, restore_skipped, &
                                   shift_parameters
   use pyhyp_rows_VARIANT, only: codes_of, deliver, gather, next_rows, rows
   implicit none (type, external)
   private
   public :: run_route

contains

   !> See type(instance).
   pure subroutine run_route(job, limits, allowed, points, chosen, left, outcomes, all_terms)
      type(request), intent(in) :: job
      type(effort), intent(in) :: limits
      real(dp), intent(in) :: allowed
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(out) :: left
      type(outcome), intent(inout) :: outcomes(*)
      real(dp), intent(out) :: all_terms
      type(stirling_data) :: data
      type(coefficients), allocatable :: kept(:)
      type(route) :: way
      type(rows) :: these
      type(ball) :: a, b, c, z, one_minus_z
      type(scaled) :: f, factor
      real(dp), dimension(lanes) :: skipped, terms, spent
      integer(i8) :: code(lanes)
      integer :: start

      way = route(points%code(chosen(1)), 0)
      if (form_of(way) >= form_one .or. job%regularized) call prepare_stirling(data)
      left = 0
      spent = 0
      skipped = 0
      do start = 0, size(chosen) - 1, lanes
         these = next_rows(chosen, start)
         code = codes_of(points, these)
         a = read_parameter(gather(points, column_a, these), job%low(1))
         b = read_parameter(gather(points, column_b, these), job%low(2))
         c = read_parameter(gather(points, column_c, these), job%low(3))
         call read_argument(job, gather(points, column_z, these), z, one_minus_z)

         if (job%regularized) skipped = points%skipped(these%index)
         if (is_weighted(job)) call shift_parameters(job, data, skipped, a, b, c, factor)
         terms = 0
         if (has(way, stepped)) then
            call step_from_centre(data, limits, way, code, a, b, c, z, f, terms)
         else if (has(way, recurrent)) then
            call step_in_degree(data, limits, way, code, points%fixed, kept, a, b, c, z, &
                                one_minus_z, f, terms)
         else if (has(way, descending)) then
            call descend(limits, way, code, a, b, c, z, one_minus_z, f, terms)
         else
            call follow(data, limits, way, code, a, b, c, z, one_minus_z, f, terms)
         end if
         if (is_weighted(job)) then
            f = f*factor
            call restore_skipped(z, skipped, f)
         end if
         call deliver(job, allowed, f, terms, code, these, points, chosen, left, outcomes)
         spent = spent + terms
      end do
      all_terms = sum(spent)
   end subroutine run_route

   !> The centre lies on the ray of z, at modulus 0.9 for the series in z and 1.1 for that in 1/z.
   pure subroutine step_from_centre(data, limits, way, code, a, b, c, z, f, terms)
      type(stirling_data), intent(in) :: data
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      integer(i8), intent(in) :: code(lanes)
      type(ball), intent(in) :: a, b, c, z
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)
      type(pair) :: near
      type(ball) :: centre
      type(scaled) :: value, slope
      type(summation) :: at
      real(dp) :: stretch(lanes)

      near = approximate(z%value)
      stretch = merge(1.1_dp, 0.9_dp, form_of(way) == form_infinity)/sqrt(near%re**2 + near%im**2)
      centre = exact(to_num(pair(near%re*stretch, near%im*stretch)))
      call follow(data, limits, way, code, a, b, c, centre, -centre + 1.0_dp, value, terms)
      call follow(data, limits, way, code, a + 1.0_dp, b + 1.0_dp, c + 1.0_dp, centre, &
                  -centre + 1.0_dp, slope, terms)
      at%x = z - centre
      at%limits = limits
      call taylor_step(a, b, c, centre, value, normalized(slope)*(a*b*reciprocal(c)), at, f)
      terms = terms + at%terms
   end subroutine step_from_centre

   !> Starts from the two lowest degrees, where one of a and b has come to the origin.
   pure subroutine step_in_degree(data, limits, way, code, fixed, kept, a, b, c, z, one_minus_z, &
                                  f, terms)
      type(stirling_data), intent(in) :: data
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      integer(i8), intent(in) :: code(lanes)
      logical, intent(in) :: fixed
      type(coefficients), allocatable, intent(inout) :: kept(:)
      type(ball), intent(in) :: a, b, c, z, one_minus_z
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)
      ! A step costs about as much as this many terms of a series.
      real(dp), parameter :: step_cost = 2
      type(pair) :: near_a, near_b
      type(ball) :: p, q
      type(scaled) :: start(0:1)
      type(flag), dimension(lanes) :: possible, a_falls
      real(dp), dimension(lanes) :: steps, shift
      integer :: k

      near_a = approximate(a%value)
      near_b = approximate(b%value)
      a_falls = when(near_a%re < near_b%re)
      steps = degree_steps(near_a%re, near_b%re)
      possible = when(steps >= 1) .and. when(steps <= limits%terms)
      steps = pick(possible, steps, 1.0_dp)
      do k = 0, 1
         shift = pick(a_falls, steps - k, k - steps)
         p = a + whole(shift)
         q = b - whole(shift)
         call follow(data, limits, way, code, p, q, c, z, one_minus_z, start(k), terms)
      end do
      call raise_degree(choose(a_falls, p, q), choose(a_falls, q, p), c, z, steps - 1, fixed, &
                        kept, start(0), start(1), f)
      f%mantissa%error = choose(possible, f%mantissa%error, plain_bound(infinity))
      terms = terms + step_cost*steps
   end subroutine step_in_degree
end module pyhyp_kernel_VARIANT
