!> Gauss's series and the conformal one, each with a bound on its tail and on its rounding.
!>
!> Beside the terms runs a majorant: the same recurrence on moduli. Rounding errors obey the
!> recurrence too, so the majorant bounds their growth even where the terms themselves cancel.
module pyhyp_series_VARIANT
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_route, only: endless
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_flag_VARIANT, only: flag, pick, some, when, yes, operator(.and.), operator(.not.), &
                                 operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, limited_range, nothing, rescale, &
                                  to_bound, underflow_floor, operator(+), operator(*), &
                                  operator(/), operator(<=)
   use pyhyp_number_VARIANT, only: bits, choose, inverse, is_complex, magnitude, num, one, &
                                   rescale, rounding, zero, operator(+), operator(-), operator(*)
   use pyhyp_ball_VARIANT, only: ball, choose, exact, modulus, nearest_whole, plain_bound, &
                                 product_sensitivity, relative_error, twice, whole, operator(+), &
                                 operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_summation_VARIANT, only: euler_remainder, makes_tables, negligible, product_limit, &
                                      ratio_limit, record, stride, summation
   implicit none (type, external)
   private
   public :: gauss_series, conformal_series

   ! Roundings of a term's ratio, in units of roundoff. The charge rises with the parameters, as
   ! p+n, q+n and c+n then lose the same bits for many n in a row.
   real(dp), parameter :: least_rounding = merge(2.5_dp, 2.0_dp, is_complex)
   real(dp), parameter :: most_rounding = 3.5_dp
   ! Many like terms round the same way when added to a larger sum. Doubles carry each rounding
   ! over, after Kahan; the other arithmetics can afford to be charged for all of them.
   logical, parameter :: compensated = bits <= 53
   real(dp), parameter :: additions = merge(2.0_dp, endless, compensated)

contains

   !> N where x is exactly -N, so that a series with the factor (x)_n ends; else endless.
   pure function degree(x)
      type(ball), intent(in) :: x
      real(dp) :: degree(lanes)
      type(ball) :: rest
      degree = -nearest_whole(x%value)
      rest = x + whole(degree)
      degree = pick((rest%size + rest%error <= nothing) .and. when(degree >= 0), degree, endless)
   end function degree

   !> F(a, b; c; x), or its terms to x^last.
   pure subroutine gauss_series(a, b, c, at, total, last)
      type(ball), intent(in) :: a, b, c
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: total
      real(dp), intent(in), optional :: last(lanes)
      real(dp) :: ends(lanes)

      ends = min(degree(a), degree(b))
      if (present(last)) ends = min(ends, last)
      call sum_recurrence(a, b, c, ends, at, total)
   end subroutine gauss_series

   !> (1+x)^(-2a) F(a, b; c; 4x/(1+x)^2), whose coefficients obey
   !>    (n+1)(n+c) g(n+1) = 2(2b-c)(n+a) g(n) + (n-1+2a)(n+2a-c) g(n-1).
   pure subroutine conformal_series(a, b, c, at, total)
      type(ball), intent(in) :: a, b, c
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: total
      call sum_recurrence(twice(a), twice(a) - c + 1.0_dp, c, 2*min(degree(a), endless/2), at, &
                          total, a, twice(twice(b) - c))
   end subroutine conformal_series

   !> Sums t(0) = 1, ..., t(last), where (n+1)(n+c) t(n+1) is (p+n)(q+n) x t(n), or with a lead
   !>    weight (lead+n) x t(n) + (p+n-1)(q+n-1) x^2 t(n-1).
   pure subroutine sum_recurrence(p, q, c, ends, at, result, lead, weight)
      type(ball), intent(in) :: p, q, c
      real(dp), intent(in) :: ends(lanes)
      type(summation), intent(inout) :: at
      type(scaled), intent(out) :: result
      type(ball), intent(in), optional :: lead, weight
      type(num) :: x, term, previous, next, total, divisor, ratio, linear, weighted_x, square
      type(num) :: part, joined
      type(bound) :: radius, major, major_before, major_next, mass, moment, tail, edge, threshold
      type(bound) :: drift, sensitivity, remainder
      real(dp) :: last(lanes), contraction(lanes), shift(lanes), power(lanes), charge(lanes)
      real(dp) :: stretch, n
      type(flag) :: live(lanes), wanted(lanes), done(lanes)
      integer :: i

      x = at%x%value
      radius = modulus(at%x)
      if (at%reach > 0) radius = plain_bound(at%reach)
      stretch = merge(at%reach, 1.0_dp, at%reach > 0)
      if (present(lead)) then
         weighted_x = weight%value*x
         square = x*x
      end if
      last = ends
      live = when(last > 0)
      term = one
      previous = zero
      total = one
      part = zero
      major = plain_bound(1.0_dp)
      major_before = nothing
      mass = nothing
      moment = nothing
      tail = nothing
      contraction = 1
      remainder = plain_bound(infinity)
      power = 0
      n = 0
      call record(at, 0, one)
      do while (some(live))
         do i = 1, stride
            divisor = choose(when(n < last), inverse((c%value + n)*(n + 1)), zero)
            if (present(lead)) then
               linear = (lead%value + n)*weighted_x*divisor
               ratio = (p%value + (n - 1))*(q%value + (n - 1))*square*divisor
               next = linear*term + ratio*previous
               previous = term
               if (makes_tables) major_before = major_before*stretch
               major_next = magnitude(linear)*major + magnitude(ratio)*major_before
               major_before = major
            else
               ratio = (p%value + n)*(q%value + n)*x*divisor
               next = term*ratio
               major_next = major*magnitude(ratio)
            end if
            if (makes_tables) major_next = major_next*stretch
            n = n + 1
            term = next
            part = part + term
            major = major_next + underflow_floor
            mass = mass + major
            moment = moment + major*n
            if (makes_tables) call record(at, int(n), term)
         end do
         joined = total + part
         if (compensated) part = (total - joined) + part
         if (.not. compensated) part = zero
         total = joined

         edge = major + major_before
         threshold = negligible(at, total, mass)
         wanted = live .and. when(contraction > 0.9_dp)
         if (mod(int(n), 16) /= 0) wanted = wanted .and. edge <= threshold
         if (some(wanted)) then
            contraction = pick(wanted, contraction_after(n), contraction)
            contraction = merge(contraction, 1.0_dp, contraction < 1)
            remainder = to_bound(contraction/(1 - contraction))
         end if
         if (limited_range .or. present(lead)) then
            edge = edge*remainder
         else
            edge = edge*euler_remainder(p, q, c, at%x, n, remainder)
         end if
         done = edge <= threshold
         ! A sum that overflows or runs out of terms ends here too, with an unknown tail.
         if (limited_range) done = done .or. .not. when(as_double(mass) < infinity)
         if (n >= at%limits%terms) done = yes
         done = done .and. when(n < last)
         tail = choose(done, edge, tail)
         last = pick(done, n, last)
         live = when(n < last)
         part = choose(live, part, zero)

         if (limited_range) then
            wanted = live .and. when(as_double(mass) > 2.0_dp**300)
            if (some(wanted)) then
               shift = pick(wanted, -300.0_dp, 0.0_dp)
               term = rescale(term, shift)
               previous = rescale(previous, shift)
               total = rescale(total, shift)
               part = rescale(part, shift)
               major = rescale(major, shift)
               major_before = rescale(major_before, shift)
               mass = rescale(mass, shift)
               moment = rescale(moment, shift)
               power = power - shift
            end if
         end if
      end do

      last = max(last, 0.0_dp)
      at%terms = at%terms + last
      charge = min(least_rounding + as_double(p%size + q%size + c%size)/32, most_rounding)
      drift = relative_error(at%x) + rounding(to_bound(charge))
      sensitivity = product_sensitivity(p, last) + product_sensitivity(q, last) &
                    + product_sensitivity(c, last)
      if (present(lead)) then
         drift = drift + relative_error(weight)
         sensitivity = sensitivity + product_sensitivity(lead, last)
      end if
      result%mantissa = exact(total)
      result%mantissa%error = tail + drift*moment + (sensitivity + rounding(plain_bound(2.0_dp))) &
                              *mass &
                              + rounding(result%mantissa%size*to_bound(min(last, additions)))
      result%power = power

   contains

      !> From term n on, no term of the majorant exceeds this times the larger of the two before.
      pure function contraction_after(n) result(limit)
         real(dp), intent(in) :: n
         real(dp) :: limit(lanes), r(lanes)
         r = as_double(radius)
         if (present(lead)) then
            limit = r*(as_double(weight%size)*ratio_limit(lead, c, n)/(n + 1) &
                       + r*product_limit(p + (-1.0_dp), q + (-1.0_dp), c, exact(one), n))
         else
            limit = r*product_limit(p, q, c, exact(one), n)
         end if
      end function contraction_after
   end subroutine sum_recurrence
end module pyhyp_series_VARIANT
