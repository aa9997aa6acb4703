!> Runs tasks of one kind through the lanes.
module pyhyp_kernel_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_route, only: form_infinity, form_one, route, task
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_number_VARIANT, only: approximate, to_num
   use pyhyp_ball_VARIANT, only: ball, exact, reciprocal, operator(+), operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: estimates, in_lane, normalized, scaled, to_estimates, operator(*)
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_summation_VARIANT, only: summation
   use pyhyp_connection_VARIANT, only: parameters
   use pyhyp_expansion_VARIANT, only: assemble, expand, expansion, locate, orientation, raise, &
                                      site, transform
   use pyhyp_taylor_VARIANT, only: taylor_step
   use pyhyp_family_VARIANT, only: is_weighted, read_argument, read_parameter, restore_skipped, &
                                   shift_parameters, take_logarithm
   implicit none (type, external)
   private
   public :: run_tasks

contains

   !> Sets outcomes(chosen) from tasks(chosen).
   pure subroutine run_tasks(job, limits, tasks, chosen, outcomes)
      type(request), intent(in) :: job
      type(effort), intent(in) :: limits
      type(task), intent(in) :: tasks(*)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout) :: outcomes(*)
      type(stirling_data) :: data
      type(route) :: way
      type(orientation) :: turn
      type(pair) :: given(4)
      type(ball) :: a, b, c, z, one_minus_z
      type(scaled) :: f, factor
      type(estimates) :: found
      real(dp), dimension(lanes) :: skipped, terms, half_turns
      logical :: real_valued(lanes)
      integer :: start, count, i

      way = tasks(chosen(1))%way
      if (way%form >= form_one .or. job%regularized) call prepare_stirling(data)
      do start = 0, size(chosen) - 1, lanes
         count = min(lanes, size(chosen) - start)
         do i = 1, lanes
            associate (this => tasks(chosen(start + min(i, count))))
               call put(this%a, i, given(1))
               call put(this%b, i, given(2))
               call put(this%c, i, given(3))
               call put(this%z, i, given(4))
               turn%reflect_a(i) = when(this%way%reflect_a)
               turn%reflect_b(i) = when(this%way%reflect_b)
               turn%swap(i) = when(this%way%swap)
               skipped(i) = this%skipped
               real_valued(i) = this%real_valued
            end associate
         end do
         a = read_parameter(given(1), job%low(1))
         b = read_parameter(given(2), job%low(2))
         c = read_parameter(given(3), job%low(3))
         call read_argument(job, given(4), z, one_minus_z)

         if (is_weighted(job)) call shift_parameters(job, data, skipped, a, b, c, factor)
         terms = 0
         if (way%stepped) then
            call step_from_centre(data, limits, way, turn, a, b, c, z, f, terms)
         else
            call follow(data, limits, way, turn, a, b, c, z, one_minus_z, f, terms)
         end if
         if (is_weighted(job)) then
            f = f*factor
            call restore_skipped(z, skipped, f)
         end if

         found = to_estimates(f)
         do i = 1, count
            outcomes(chosen(start + i))%value = in_lane(found, i)
            outcomes(chosen(start + i))%terms = terms(i)
         end do
         if (.not. job%logarithm) cycle
         call take_logarithm(f, real_valued, found, half_turns)
         do i = 1, count
            outcomes(chosen(start + i))%logarithm = in_lane(found, i)
            outcomes(chosen(start + i))%half_turns = half_turns(i)
         end do
      end do
   end subroutine run_tasks

   pure subroutine put(x, lane, each)
      complex(dp), intent(in) :: x
      integer, intent(in) :: lane
      type(pair), intent(inout) :: each
      each%re(lane) = x%re
      each%im(lane) = x%im
   end subroutine put

   pure subroutine follow(data, limits, way, turn, a, b, c, z, one_minus_z, f, terms)
      type(stirling_data), intent(in) :: data
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      type(orientation), intent(in) :: turn
      type(ball), intent(in) :: a, b, c, z, one_minus_z
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)
      type(parameters) :: abc
      type(expansion) :: plan
      type(site) :: place
      type(summation) :: at(3)
      type(scaled) :: sums(3)
      integer :: k

      call transform(a, b, c, way, turn, abc, plan)
      call locate(plan, z, one_minus_z, place)
      do k = 1, merge(3, 1, way%form >= form_one)
         at(k)%x = place%x
         at(k)%limits = limits
      end do
      call expand(data, abc, at, plan, sums)
      call raise(plan, place)
      call assemble(plan, place, sums, f)
      terms = terms + at(1)%terms + at(2)%terms + at(3)%terms
   end subroutine follow

   !> The centre lies on the ray of z, at modulus 0.9 for the series in z and 1.1 for that in 1/z.
   pure subroutine step_from_centre(data, limits, way, turn, a, b, c, z, f, terms)
      type(stirling_data), intent(in) :: data
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      type(orientation), intent(in) :: turn
      type(ball), intent(in) :: a, b, c, z
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)
      type(pair) :: near
      type(ball) :: centre
      type(scaled) :: value, slope
      type(summation) :: at
      real(dp) :: stretch(lanes)

      near = approximate(z%value)
      stretch = merge(1.1_dp, 0.9_dp, way%form == form_infinity)/sqrt(near%re**2 + near%im**2)
      centre = exact(to_num(pair(near%re*stretch, near%im*stretch)))
      call follow(data, limits, way, turn, a, b, c, centre, -centre + 1.0_dp, value, terms)
      call follow(data, limits, way, turn, a + 1.0_dp, b + 1.0_dp, c + 1.0_dp, centre, &
                  -centre + 1.0_dp, slope, terms)
      at%x = z - centre
      at%limits = limits
      call taylor_step(a, b, c, centre, value, normalized(slope)*(a*b*reciprocal(c)), at, f)
      terms = terms + at%terms
   end subroutine step_from_centre
end module pyhyp_kernel_VARIANT
