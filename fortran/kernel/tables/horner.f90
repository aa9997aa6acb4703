!> Evaluates a table at many points.
module pyhyp_horner_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_request, only: request
   use pyhyp_outcome, only: outcome
   use pyhyp_route, only: reflect_a, reflect_b
   use pyhyp_formula, only: most_parameters
   use pyhyp_batch, only: batch, column_x
   use pyhyp_table, only: polynomial, rings, stored, table
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: when
   use pyhyp_route_code_VARIANT, only: has
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, nothing, varying_one, operator(+), &
                                  operator(*), operator(<=)
   use pyhyp_number_VARIANT, only: approximate, bits, from_parts, is_complex, magnitude, num, &
                                   rounding, to_num, operator(+)
   use pyhyp_parts_VARIANT, only: bound_of, joined, parts, times_constant
   use pyhyp_ball_VARIANT, only: ball, exact, inexact, modulus
   use pyhyp_scaled_VARIANT, only: scaled, unscaled, operator(*)
   use pyhyp_expansion_VARIANT, only: assemble, expansion, locate, raise, site
   use pyhyp_weight_VARIANT, only: has_powers, read_argument, take_powers
   use pyhyp_report_VARIANT, only: report
   use pyhyp_rows_VARIANT, only: codes_of, deliver, gather, next_rows, rows
   implicit none (type, external)
   private
   public :: run_table

contains

   !> See type(instance). Points of like modulus should come together.
   pure subroutine run_table(job, made, allowed, points, chosen, left, outcomes)
      type(request), intent(in) :: job
      type(table), intent(in) :: made
      real(dp), intent(in) :: allowed
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(out) :: left
      type(outcome), intent(inout) :: outcomes(0:made%derivatives, *)
      real(dp), parameter :: no_terms(lanes) = 0
      type(expansion) :: plan
      type(site) :: place
      type(rows) :: these
      type(pair) :: given, coming, p(most_parameters)
      type(ball) :: here, one_minus_z
      type(scaled) :: sums(3), value, factor
      integer(i8) :: code(lanes)
      integer :: start, order, i
      logical :: with_powers

      call unpack_plan(made, plan)
      if (made%weighted) factor = broadcast(made%factor)
      these = next_rows(chosen, 0)
      code = codes_of(points, 1, these)
      with_powers = has_powers(points%formula%term(1))
      do i = 1, merge(points%formula%parameters, 0, with_powers)
         p(i) = gather(points, i, these)
      end do
      coming = gather(points, column_x, these)
      left = 0
      do start = 0, size(chosen) - 1, lanes
         these = next_rows(chosen, start)
         given = coming
         ! Gathered ahead: a vector load would stall on scalars that have just been stored.
         if (start + lanes < size(chosen)) then
            coming = gather(points, column_x, next_rows(chosen, start + lanes))
         end if
         call read_argument(points%formula, 1, given, here, one_minus_z)
         call locate(plan, here, one_minus_z, place)
         call raise(plan, place)
         do order = 0, made%derivatives
            do i = 1, made%count
               call horner(made%series(order:, i), made%way%rate, place%x, sums(i))
            end do
            call assemble(plan, place, sums, value)
            if (made%weighted) value = value*factor
            if (with_powers) call take_powers(points%formula%term(1), p, job%partials, given, value)
            if (made%derivatives == 0) then
               call deliver(job, allowed, value, no_terms, code, these, points, chosen, left, &
                            outcomes)
            else
               call report(job, points%formula, value, code, these%index(:these%count), &
                           outcomes(order, :points%count))
            end if
         end do
      end do
   end subroutine run_table

   !> One number in every lane.
   pure type(scaled) function broadcast(x) result(y)
      type(stored), intent(in) :: x
      type(num) :: each(0:parts)
      integer :: k

      do k = 0, parts
         each(k) = from_parts(x%high(k), x%low(k))
      end do
      y%mantissa = exact(joined(each))
      y%mantissa%error = bound_of(x%error(:min(parts, 1))) + rounding(y%mantissa%size)
      y%power = x%power
   end function broadcast

   pure subroutine unpack_plan(made, plan)
      type(table), intent(in) :: made
      type(expansion), intent(out) :: plan
      integer :: k

      plan%way = made%way
      plan%pfaff = when(has(made%way, reflect_a) .neqv. has(made%way, reflect_b))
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
      type(polynomial), intent(in) :: series(0:parts)
      real(dp), intent(in) :: reach
      type(ball), intent(in) :: x
      type(scaled), intent(out) :: result
      real(dp), parameter :: step_rounding = merge(2.0_dp, 1.5_dp, is_complex)
      type(num) :: total, each(0:parts)
      type(bound) :: radius, tails
      real(dp) :: share(lanes)
      integer :: ring, last, n, k

      radius = modulus(x)
      share = as_double(radius)*(1/reach)
      share = merge(share, 2.0_dp, share <= 1)
      ring = min(1 + maxval(int(share*rings)), rings)
      last = maxval(series%degree(ring))
      n = last
      if (bits <= 53) then
         n = min(max(maxval(series%measured(ring)), 1), n)
         do k = 0, parts
            each(k) = to_num(power_sum(series(k)%high(n:last), approximate(x%value)))
         end do
         total = joined(each)
      else
         total = coefficient(n)
      end if
      tails = nothing
      do while (n > 0)
         n = n - 1
         tails = tails*radius + magnitude(total)
         total = times_constant(total, x%value) + coefficient(n)
      end do
      tails = tails + bound_of(2*series%tails(ring))
      result%mantissa = inexact(total, choose(when(share <= 1), bound_of(series%error), &
                                              varying_one*infinity) &
                                + tails*(x%error + rounding(radius)*step_rounding) &
                                + rounding(magnitude(total) + magnitude(coefficient(0))*0.5_dp))
      result%power = 0

   contains

      pure type(num) function coefficient(power)
         integer, intent(in) :: power
         type(num) :: own(0:parts)
         integer :: j
         do j = 0, parts
            own(j) = from_parts(series(j)%high(power), series(j)%low(power))
         end do
         coefficient = joined(own)
      end function coefficient
   end subroutine horner

   !> The sum of c(k) x^k, in plain arrays so that it stays in registers. Even and odd terms apart
   !> halve the chain of dependent steps, and at most double the rounding.
   pure type(pair) function power_sum(c, x) result(total)
      complex(dp), intent(in), contiguous :: c(0:)
      type(pair), intent(in) :: x
      real(dp), dimension(lanes) :: even_re, even_im, odd_re, odd_im, square_re, square_im
      complex(dp) :: last
      integer :: k, top

      top = 2*(ubound(c, 1)/2)
      last = merge(c(ubound(c, 1)), (0.0_dp, 0.0_dp), top < ubound(c, 1))
      square_re = x%re
      square_im = x%im
      call multiply_add(square_re, square_im, x%re, x%im, 0.0_dp, 0.0_dp)
      even_re = c(top)%re
      even_im = c(top)%im
      odd_re = last%re
      odd_im = last%im
      do k = top - 2, 0, -2
         call multiply_add(even_re, even_im, square_re, square_im, c(k)%re, c(k)%im)
         call multiply_add(odd_re, odd_im, square_re, square_im, c(k + 1)%re, c(k + 1)%im)
      end do
      call multiply_add(odd_re, odd_im, x%re, x%im, even_re, even_im)
      total = pair(odd_re, odd_im)
   end function power_sum

   !> (re, im) becomes (re, im) x + c.
   elemental subroutine multiply_add(re, im, x_re, x_im, c_re, c_im)
      real(dp), intent(inout) :: re, im
      real(dp), intent(in) :: x_re, x_im, c_re, c_im
      real(dp) :: partial

      if (is_complex) then
         partial = c_re - im*x_im
         im = im*x_re + (re*x_im + c_im)
         re = re*x_re + partial
      else
         re = re*x_re + c_re
      end if
   end subroutine multiply_add
end module pyhyp_horner_VARIANT
