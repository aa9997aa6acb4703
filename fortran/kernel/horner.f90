!> Evaluates a table at many points.
module pyhyp_horner_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: request
   use pyhyp_outcome, only: estimate, outcome
   use pyhyp_table, only: polynomial, rings, table
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_bound_VARIANT, only: as_double, bound, nothing, to_bound, operator(+), operator(*), &
                                  operator(<=)
   use pyhyp_number_VARIANT, only: constant, is_complex, magnitude, num, rounding, operator(+), &
                                   operator(*)
   use pyhyp_ball_VARIANT, only: ball, inexact, modulus, plain_bound
   use pyhyp_scaled_VARIANT, only: broadcast, scaled, to_estimates, unscaled, operator(*)
   use pyhyp_expansion_VARIANT, only: assemble, expansion, locate, site
   use pyhyp_family_VARIANT, only: read_argument, restore_skipped, take_logarithm
   implicit none (type, external)
   private
   public :: run_table

contains

   !> Sets outcomes(i) for z(chosen(i)). Points of like modulus should come together.
   pure subroutine run_table(job, made, real_valued, z, chosen, outcomes)
      type(request), intent(in) :: job
      type(table), intent(in) :: made
      logical, intent(in) :: real_valued
      complex(dp), intent(in) :: z(*)
      integer, intent(in), contiguous :: chosen(:)
      type(outcome), intent(inout) :: outcomes(*)
      type(expansion) :: plan
      type(site) :: place
      type(pair) :: given
      type(ball) :: here, one_minus_z
      type(scaled) :: sums(3), f, factor
      type(estimate) :: found(lanes)
      real(dp) :: half_turns(lanes)
      integer :: start, count, i

      call unpack_plan(made, plan)
      if (made%weighted) factor = broadcast(made%factor)
      do start = 0, size(chosen) - 1, lanes
         count = min(lanes, size(chosen) - start)
         do i = 1, lanes
            given%re(i) = z(chosen(start + min(i, count)))%re
            given%im(i) = z(chosen(start + min(i, count)))%im
         end do
         call read_argument(job, given, here, one_minus_z)
         call locate(plan, here, one_minus_z, place)
         do i = 1, made%count
            call horner(made%series(i), made%way%rate, place%x, sums(i))
         end do
         call assemble(plan, place, sums, f)
         if (made%weighted) then
            f = f*factor
            call restore_skipped(here, spread(made%skipped, 1, lanes), f)
         end if

         call to_estimates(f, found)
         outcomes(start + 1:start + count)%value = found(:count)
         if (.not. job%logarithm) cycle
         call take_logarithm(f, spread(real_valued, 1, lanes), found, half_turns)
         outcomes(start + 1:start + count)%logarithm = found(:count)
         outcomes(start + 1:start + count)%half_turns = half_turns(:count)
      end do
   end subroutine run_table

   pure subroutine unpack_plan(made, plan)
      type(table), intent(in) :: made
      type(expansion), intent(out) :: plan
      integer :: k

      plan%way = made%way
      plan%pfaff = when(made%way%reflect_a .neqv. made%way%reflect_b)
      plan%outer = unscaled(broadcast(made%outer))
      plan%bare = plan%outer%size + plan%outer%error <= nothing
      plan%inner = unscaled(broadcast(made%inner))
      if (made%count == 1) return
      plan%gap = unscaled(broadcast(made%gap))
      plan%eps = unscaled(broadcast(made%eps))
      do k = 1, 2*made%count - 2
         plan%weight(k) = broadcast(made%weight(k))
      end do
   end subroutine unpack_plan

   !> The partial sums from each term to the last add up to x times the derivative, and each of them
   !> is rounded: their moduli measure both errors.
   pure subroutine horner(series, reach, x, result)
      type(polynomial), intent(in) :: series
      real(dp), intent(in) :: reach
      type(ball), intent(in) :: x
      type(scaled), intent(out) :: result
      type(num) :: total
      type(bound) :: radius, tails
      real(dp) :: share(lanes)
      integer :: degree, n

      radius = modulus(x)
      share = as_double(radius)/reach
      share = merge(share, 2.0_dp, share <= 1)
      degree = series%degree(min(1 + maxval(int(share*rings)), rings))
      total = constant(series%coefficient(degree))
      tails = nothing
      do n = degree - 1, 0, -1
         tails = tails*radius + magnitude(total)
         total = total*x%value + constant(series%coefficient(n))
      end do
      result%mantissa = inexact(total, to_bound(merge(series%error, infinity, share <= 1)) &
                                + tails*(x%error + rounding(radius)*merge(2.0_dp, 1.5_dp, is_complex)) &
                                + rounding(magnitude(total) + plain_bound(0.5_dp)))
      result%power = 0
   end subroutine horner
end module pyhyp_horner_VARIANT
