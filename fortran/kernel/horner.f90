!> Evaluates a table at many points.
module pyhyp_horner_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_request, only: request
   use pyhyp_outcome, only: outcome
   use pyhyp_table, only: polynomial, rings, stored, table
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, when, operator(.and.)
   use pyhyp_bound_VARIANT, only: as_double, bound, nothing, to_bound, operator(+), operator(*), &
                                  operator(<=)
   use pyhyp_number_VARIANT, only: bits, constant, is_complex, magnitude, num, rounding, &
                                   operator(+), operator(*)
   use pyhyp_ball_VARIANT, only: ball, exact, inexact, modulus, plain_bound
   use pyhyp_scaled_VARIANT, only: estimates, in_lane, scaled, to_estimates, unscaled, operator(*)
   use pyhyp_expansion_VARIANT, only: assemble, expansion, locate, raise, site
   use pyhyp_family_VARIANT, only: read_argument, restore_skipped, take_logarithm
   implicit none (type, external)
   private
   public :: run_table

contains

   !> Evaluates at z(chosen). Points of like modulus should come together. A value that is in range
   !> and within `allowed` may go straight to its place in f. The other points are moved to
   !> chosen(:left), and have their outcomes(order, :left).
   pure subroutine run_table(job, made, real_valued, z, chosen, left, outcomes, allowed, f)
      type(request), intent(in) :: job
      type(table), intent(in) :: made
      logical, intent(in) :: real_valued
      complex(dp), intent(in) :: z(*)
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(out) :: left
      type(outcome), intent(inout) :: outcomes(0:ubound(made%series, 2), *)
      real(dp), intent(in), optional :: allowed
      complex(dp), intent(inout), optional :: f(*)
      type(expansion) :: plan
      type(site) :: place
      type(pair) :: given
      type(ball) :: here, one_minus_z
      type(scaled) :: sums(3), value, factor
      type(estimates) :: found
      real(dp) :: half_turns(lanes), skipped(lanes)
      logical :: real_lanes(lanes)
      integer :: start, count, order, i

      call unpack_plan(made, plan)
      if (made%weighted) factor = broadcast(made%factor)
      skipped = made%skipped
      real_lanes = real_valued
      left = 0
      groups: do start = 0, size(chosen) - 1, lanes
         count = min(lanes, size(chosen) - start)
         do i = 1, lanes
            given%re(i) = z(chosen(start + min(i, count)))%re
            given%im(i) = z(chosen(start + min(i, count)))%im
         end do
         call read_argument(job, given, here, one_minus_z)
         call locate(plan, here, one_minus_z, place)
         call raise(plan, place)
         do order = 0, ubound(made%series, 2)
            do i = 1, made%count
               call horner(made%series(i, order), made%way%rate, place%x, sums(i))
            end do
            call assemble(plan, place, sums, value)
            if (made%weighted) then
               value = value*factor
               call restore_skipped(here, skipped, value)
            end if

            found = to_estimates(value)
            if (present(f)) then
               if (every(when(found%relative <= allowed) .and. when(abs(found%power) <= 0))) then
                  if (real_valued) found%near%im = 0
                  do i = 1, count
                     f(chosen(start + i)) = cmplx(found%near%re(i), found%near%im(i), dp)
                  end do
                  cycle groups
               end if
            end if
            do i = 1, count
               outcomes(order, left + i)%value = in_lane(found, i)
            end do
            if (.not. job%logarithm) cycle
            call take_logarithm(value, real_lanes, found, half_turns)
            do i = 1, count
               outcomes(order, left + i)%logarithm = in_lane(found, i)
               outcomes(order, left + i)%half_turns = half_turns(i)
            end do
         end do
         do i = 1, count
            chosen(left + i) = chosen(start + i)
         end do
         left = left + count
      end do groups
   end subroutine run_table

   pure type(num) function joined(high, low)
      complex(dp), intent(in) :: high, low
      joined = constant(high)
      if (bits > 53) joined = joined + constant(low)
   end function joined

   !> One number in every lane.
   pure type(scaled) function broadcast(x) result(y)
      type(stored), intent(in) :: x
      y%mantissa = exact(joined(x%high%mantissa, x%low))
      y%mantissa%error = plain_bound(x%high%error) + rounding(y%mantissa%size)
      y%power = x%high%power
   end function broadcast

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
      real(dp), parameter :: step_rounding = merge(2.0_dp, 1.5_dp, is_complex)
      type(num) :: total, square, fourth
      type(bound) :: radius, tails
      real(dp) :: share(lanes)
      integer :: ring, n

      radius = modulus(x)
      share = as_double(radius)*(1/reach)
      share = merge(share, 2.0_dp, share <= 1)
      ring = min(1 + maxval(int(share*rings)), rings)
      n = series%degree(ring)
      total = coefficient(n)
      ! Four terms at a time shorten the chain of dependent steps, and at most double the rounding.
      if (bits <= 53) then
         square = x%value*x%value
         fourth = square*square
         do while (n > series%measured(ring) + 3)
            total = total*fourth + ((coefficient(n - 1)*x%value + coefficient(n - 2))*square &
                                    + (coefficient(n - 3)*x%value + coefficient(n - 4)))
            n = n - 4
         end do
      end if
      tails = nothing
      do while (n > 0)
         n = n - 1
         tails = tails*radius + magnitude(total)
         total = total*x%value + coefficient(n)
      end do
      tails = tails + plain_bound(2*series%tails(ring))
      result%mantissa = inexact(total, to_bound(merge(series%error, infinity, share <= 1)) &
                                + tails*(x%error + rounding(radius)*step_rounding) &
                                + rounding(magnitude(total) + magnitude(coefficient(0))*0.5_dp))
      result%power = 0

   contains

      pure type(num) function coefficient(k)
         integer, intent(in) :: k
         coefficient = joined(series%high(k), series%low(k))
      end function coefficient
   end subroutine horner
end module pyhyp_horner_VARIANT
