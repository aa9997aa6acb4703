!> The families of core/formula.f90 at whole degree n, as a weight times F(-j, b; c; z).
!>
!> Jacobi's has j = n and z = (1-x)/2 (DLMF 18.5.7). The others are even or odd, and take half the
!> steps with z = x^2 (18.7.15 and 18.7.16). With e = 0 or 1, and s the root of 1-x^2 or of x^2-1,
!>    Gegenbauer, n = 2j + e:     (-1)^j (lam)_(j+e)/j! (2x)^e F(-j, j+e+lam; e+1/2; x^2)
!>    Legendre, n - |m| = 2j + e: (-1)^j (n+m+e-1)!!/(n-m-e)!! s^|m| x^e F(the same, lam = |m|+1/2)
!> Ferrers' function has a further (-1)^m if m > 0.
module pyhyp_polynomials_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_request, only: request
   use pyhyp_formula, only: family_ferrers, family_gegenbauer, family_jacobi, most_parameters
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_batch, only: batch, column_x
   use pyhyp_lanes_VARIANT, only: lanes, nearest_integer, pair
   use pyhyp_flag_VARIANT, only: flag, some, when, operator(.and.), operator(.or.)
   use pyhyp_bound_VARIANT, only: as_double, bound, choose, to_bound, operator(+), operator(*)
   use pyhyp_number_VARIANT, only: approximate, choose, inverse, is_complex, magnitude, num, one, &
                                   real_num, rounding, to_num, operator(+), operator(-), operator(*)
   use pyhyp_elementary_VARIANT, only: square_root
   use pyhyp_ball_VARIANT, only: ball, distance_to_pole, exact, inexact, plain_bound, whole, &
                                 operator(+)
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_products_VARIANT, only: factorial, rising_change, rising_product, whole_power
   use pyhyp_degree_recurrence_VARIANT, only: degree_plan, plan_polynomial, raise_polynomial
   use pyhyp_rows_VARIANT, only: deliver, gather, next_rows, rows
   implicit none (type, external)
   private
   public :: run_route

   !> value 2^power, with the relative error `change`. No sum enters it to cancel.
   type :: factor
      type(num) :: value
      real(dp) :: power(lanes)
      type(bound) :: change
   end type factor

   !> All that does not depend on x.
   type :: polynomial
      real(dp), dimension(lanes) :: degree, odd, order  !! j, e and |m|
      type(factor) :: weight
      logical :: has_odd, has_order  !! in any lane
      type(degree_plan) :: plan
   end type polynomial

   ! Factors between these can be multiplied, and their roots taken, with no loss to underflow.
   real(dp), parameter :: least = 1.0e-100_dp, most = 1.0e100_dp
   real(dp), parameter :: largest_parameter = 1.0e12_dp
   ! For each degree, in units of roundoff: two factorials, s^m, and the products that join them.
   real(dp), parameter :: weight_rounding = 24

contains

   !> See type(instance). The form is the family, and the rows have whole n >= |m|.
   pure subroutine run_route(job, limits, allowed, points, chosen, left, outcomes, terms)
      type(request), intent(in) :: job
      type(effort), intent(in) :: limits
      real(dp), intent(in) :: allowed
      type(batch), intent(inout) :: points
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(out) :: left
      type(outcome), intent(inout) :: outcomes(*)
      real(dp), intent(out) :: terms
      type(polynomial) :: this
      type(rows) :: these
      type(pair) :: p(most_parameters)
      type(scaled) :: f
      integer(i8) :: code(lanes)
      integer :: start, k

      code = points%code(chosen(1), 1)
      left = 0
      terms = 0
      do start = 0, size(chosen) - 1, lanes
         these = next_rows(chosen, start)
         if (start == 0 .or. .not. points%fixed) then
            do k = 1, points%formula%parameters
               p(k) = gather(points, k, these)
            end do
            call prepare(points%formula%form, p, points%fixed, this)
         end if
         call evaluate(points%formula%form, this, argument(points, these), f)
         call deliver(job, allowed, f, this%degree, code, these, points, chosen, left, outcomes)
         terms = terms + this%plan%most*these%count/4
      end do
   end subroutine run_route

   !> With fixed parameters the rows are in order, and a whole vector of them is one load.
   pure type(num) function argument(points, these) result(x)
      type(batch), intent(in) :: points
      type(rows), intent(in) :: these

      if (points%fixed .and. these%count == lanes .and. .not. is_complex) then
         x = real_num(points%re(these%index(1):these%index(1) + lanes - 1, column_x))
      else
         x = to_num(gather(points, column_x, these))
      end if
   end function argument

   pure subroutine prepare(family, p, fixed, this)
      integer, intent(in) :: family
      type(pair), intent(in) :: p(most_parameters)
      logical, intent(in) :: fixed
      type(polynomial), intent(inout) :: this
      type(ball) :: b, c, lam
      type(scaled) :: above, below
      real(dp) :: turns(lanes)  !! the power of -1

      associate (n => p(1)%re, m => p(2)%re, j => this%degree, e => this%odd, w => this%weight)
         this%order = merge(abs(m), 0.0_dp, family >= family_ferrers)
         e = merge(0.0_dp, parity_of(n - this%order), family == family_jacobi)
         j = merge(n, (n - this%order - e)/2, family == family_jacobi)
         this%has_order = some(when(this%order > 0))
         this%has_odd = some(when(e > 0))
         w%change = rounding(to_bound(weight_rounding*(n + 1)))
         turns = j
         c = whole(e + 0.5_dp)
         select case (family)
         case (family_jacobi)
            c = exact(to_num(p(2))) + 1.0_dp
            b = c + (exact(to_num(p(3))) + 1.0_dp)
            call take_rising(c, n, b, above, w%change)
            below = factorial(n, 1)
            turns = 0
         case (family_gegenbauer)
            lam = exact(to_num(p(2)))
            b = lam + whole(e + 1)
            call take_rising(lam, j + e, b, above, w%change)
            above%power = above%power + e
            below = factorial(j, 1)
         case default
            b = whole(this%order + e + 1.5_dp)
            above = factorial(n + m + e - 1, 2)
            below = factorial(n - m - e, 2)
            if (family == family_ferrers) turns = j + max(m, 0.0_dp)
         end select
         w%value = above%mantissa%value*inverse(below%mantissa%value)*(1 - 2*parity_of(turns))
         w%power = above%power - below%power
         call plan_polynomial(j, b, c, fixed, this%plan)
      end associate
   end subroutine prepare

   !> y = (x)_count, whose relative error is added to `change`.
   pure subroutine take_rising(x, count, b, y, change)
      type(ball), intent(in) :: x, b
      real(dp), intent(in) :: count(lanes)
      type(scaled), intent(out) :: y
      type(bound), intent(inout) :: change

      y = rising_product(x%value, count)
      change = change + rising_change(x, count)
      call require(when(as_double(distance_to_pole(x%value, count)) > least) &
                   .and. when(as_double(x%size + b%size) < largest_parameter), change)
   end subroutine take_rising

   pure subroutine evaluate(family, this, x, f)
      integer, intent(in) :: family
      type(polynomial), intent(in) :: this
      type(num), intent(in) :: x
      type(scaled), intent(out) :: f
      type(factor) :: weight
      type(num) :: z

      if (family == family_jacobi) then
         z = (-x + 1.0_dp)*0.5_dp
      else
         z = x*x
      end if
      call raise_polynomial(this%plan, inexact(z, rounding(magnitude(z))*1.25_dp), f)
      weight = this%weight
      associate (w => weight%value, y => f%mantissa)
         if (this%has_order) call take_root_power(family, this%order, x, weight)
         if (this%has_odd) w = w*choose(when(this%odd > 0), x, one)
         y%error = (y%error + y%size*weight%change)*magnitude(w)
         y%value = y%value*w
         y%size = magnitude(y%value)
         f%power = f%power + weight%power
         ! Only the function's formula can prove a zero.
         call require(when(as_double(y%size) > 2*as_double(y%error) + least**2), y%error)
      end associate
   end subroutine evaluate

   !> Multiplies the weight by s^m. Each factor of s has its principal root, which decides the cuts.
   pure subroutine take_root_power(family, m, x, weight)
      integer, intent(in) :: family
      real(dp), intent(in) :: m(lanes)
      type(num), intent(in) :: x
      type(factor), intent(inout) :: weight
      type(num) :: first, second, square, root
      type(scaled) :: even_part
      type(pair) :: near
      real(dp) :: odd(lanes), size(lanes)

      first = x + (-1.0_dp)
      if (family == family_ferrers) first = -first
      second = x + 1.0_dp
      square = first*second
      odd = parity_of(m)
      even_part = whole_power(exact(square), (m - odd)/2)
      root = one
      if (some(when(odd > 0))) then
         if (is_complex) then
            root = square_root(first)*square_root(second)
         else
            near = approximate(second)
            root = square_root(square)*sign(1.0_dp, near%re)
         end if
      end if
      weight%value = weight%value*even_part%mantissa%value &
                              *choose(when(odd > 0), root, one)
      weight%power = weight%power + even_part%power
      size = as_double(magnitude(square))
      call require(when(m <= 0) .or. (when(size > least) .and. when(size < most)), weight%change)
   end subroutine take_root_power

   pure subroutine require(condition, error)
      type(flag), intent(in) :: condition(:)
      type(bound), intent(inout) :: error
      error = choose(condition, error, plain_bound(infinity))
   end subroutine require

   !> 0 or 1, for whole n.
   elemental real(dp) function parity_of(n)
      real(dp), intent(in) :: n
      parity_of = abs(n - 2*nearest_integer(n/2))
   end function parity_of
end module pyhyp_polynomials_VARIANT
