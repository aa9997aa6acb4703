!> Makes the table of a route. It is compiled for double-doubles, and all lanes hold the same.
module pyhyp_tabulate_VARIANT
   use pyhyp_kinds, only: dp, i8
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, modest_power, vanishing_power
   use pyhyp_formula, only: formula, most_parameters
   use pyhyp_route, only: near_integer, route
   use pyhyp_table, only: longest_table, polynomial, rings, stored, table
   use pyhyp_lanes_VARIANT, only: lanes, pair, rough_modulus
   use pyhyp_route_code_VARIANT, only: has, series_of
   use pyhyp_bound_VARIANT, only: as_double
   use pyhyp_number_VARIANT, only: approximate, num, one, to_num, zero, operator(+), operator(-), &
                                   operator(*)
   use pyhyp_parts_VARIANT, only: part_of, parts, sizes_of
   use pyhyp_ball_VARIANT, only: ball, exact, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: normalized, scaled, unscaled
   use pyhyp_gamma_VARIANT, only: prepare_stirling, stirling_data
   use pyhyp_summation_VARIANT, only: summation
   use pyhyp_connection_formula_VARIANT, only: parameters
   use pyhyp_expansion_VARIANT, only: expand, expansion, transform
   use pyhyp_weight_VARIANT, only: constant_weight, has_constant, has_gamma, read_parameters
   implicit none (type, external)
   private
   public :: tabulate

   ! Each derivative holds in a disc smaller by this factor. There, Cauchy's bound on how much more
   ! it errs is the largest n margin^-n.
   real(dp), parameter :: margin = 1.025_dp, cauchy = 1/(exp(1.0_dp)*log(margin))

contains

   !> For a formula of one term, out to the rate of the route. The goal is an absolute error.
   !> Up to two derivatives are offered, for the series in z and the expansion in 1-z.
   !> c is not a pole.
   pure subroutine tabulate(job, goal, f, p, way, derivatives, made)
      type(request), intent(in) :: job
      real(dp), intent(in) :: goal
      type(formula), intent(in) :: f
      complex(dp), intent(in) :: p(:)
      type(route), intent(in) :: way
      integer, intent(in) :: derivatives
      type(table), intent(out) :: made
      type(stirling_data) :: data
      type(pair) :: given(most_parameters)
      type(ball) :: a, b, c
      type(parameters) :: abc
      type(expansion) :: plan
      type(summation) :: at(3)
      type(scaled) :: sums(3)
      real(dp) :: error(3, 0:1)
      integer :: k, order, part

      made%way = way
      made%derivatives = derivatives
      made%weighted = has_constant(f%term(1))
      made%count = series_of(way)
      if (made%count > 1 .or. has_gamma(f%term(1))) call prepare_stirling(data)
      do k = 1, f%parameters
         given(k) = pair(p(k)%re, p(k)%im)
      end do
      call read_parameters(f, 1, given, job%partials, a, b, c)
      if (made%weighted) made%factor = rounded(constant_weight(data, f%term(1), given, &
                                                               job%partials))

      call transform(a, b, c, way, spread(int(way%code, i8), 1, lanes), abc, plan)
      do k = 1, made%count
         at(k)%x = exact(one)
         at(k)%limits = effort(goal/300.0_dp**derivatives, longest_table)
         at(k)%reach = made%way%rate*margin**derivatives
         allocate (at(k)%coefficient(0:longest_table))
      end do
      call expand(data, abc, at, plan, sums)

      made%outer = rounded(scaled(plan%outer, 0.0_dp))
      made%inner = rounded(scaled(plan%inner, 0.0_dp))
      if (made%count > 1) then
         made%gap = rounded(scaled(plan%gap, 0.0_dp))
         made%eps = rounded(scaled(plan%eps, 0.0_dp))
         do k = 1, 2*made%count - 2
            made%weight(k) = rounded(plan%weight(k))
         end do
      end if
      made%usable = .true.
      do k = 1, made%count
         error(k, :) = sizes_of(sums(k)%mantissa%error)
         ! Beyond radius 1, a coefficient that has underflowed could still count.
         made%usable = made%usable .and. all(error(k, :) < 0.5_dp) &
                       .and. all(sums(k)%power < 1) .and. at(k)%recorded*log(at(k)%reach) < 400
      end do
      if (.not. made%usable) return

      allocate (made%series(0:derivatives + parts, made%count))
      do order = 0, derivatives
         if (order > 0 .and. made%count == 1) call differentiate_at_zero(at(1), error(1, 0))
         if (order > 0 .and. made%count > 1) call differentiate_at_one(plan, order, at, error(:, 0))
         do k = 1, made%count
            do part = 0, parts
               call cut_off(at(k), part, way%rate, goal, made%series(order + part, k))
               made%series(order + part, k)%error = goal + error(k, min(part, 1))
            end do
         end do
      end do
   end subroutine tabulate

   pure subroutine differentiate_at_zero(at, error)
      type(summation), intent(inout) :: at
      real(dp), intent(inout) :: error
      integer :: n

      do n = 1, at%recorded
         at%coefficient(n - 1) = at%coefficient(n)*real(n, dp)
      end do
      at%coefficient(at%recorded) = zero
      error = error*cauchy*margin**2/at%reach
   end subroutine differentiate_at_zero

   !> The factor order - 1 - x d/dx, with x = 1-z, keeps the form of the connection formula: each
   !> term is multiplied by a number, and the slope of E moves terms into the quotient series.
   pure subroutine differentiate_at_one(plan, order, at, error)
      type(expansion), intent(in) :: plan
      integer, intent(in) :: order
      type(summation), intent(inout) :: at(3)
      real(dp), intent(inout) :: error(3)
      type(ball) :: lead(3)
      integer :: k, n

      lead(1) = -plan%outer + real(order - 1, dp)
      lead(2:3) = lead(1) - plan%gap
      if (has(plan%way, near_integer)) lead(2) = lead(2) - plan%eps
      do k = series_of(plan%way), 1, -1
         do n = 0, at(k)%recorded
            at(k)%coefficient(n) = at(k)%coefficient(n)*(lead(k)%value + real(-n, dp))
         end do
         error(k) = error(k)*(1 + cauchy + 2*maxval(as_double(lead(k)%size)))
         if (k < 3) cycle
         at(3)%coefficient(at(3)%recorded + 1:at(2)%recorded) = zero
         at(3)%recorded = max(at(2)%recorded, at(3)%recorded)
         do n = 0, at(2)%recorded
            at(3)%coefficient(n) = at(3)%coefficient(n) + at(2)%coefficient(n)
         end do
         error(3) = error(3) + error(2)
      end do
   end subroutine differentiate_at_one

   pure type(stored) function rounded(x)
      type(scaled), intent(in) :: x
      type(scaled) :: y
      integer :: k

      y = normalized(x)
      if (abs(y%power(1)) < modest_power .or. y%power(1) <= vanishing_power) then
         y = scaled(unscaled(y), merge(y%power, 0.0_dp, y%power <= vanishing_power))
      end if
      do k = 0, parts
         call split(part_of(y%mantissa%value, k), rounded%high(k), rounded%low(k))
      end do
      rounded%error = sizes_of(y%mantissa%error)
      rounded%power = y%power(1)
   end function rounded

   pure subroutine split(x, high, low)
      type(num), intent(in) :: x
      complex(dp), intent(out) :: high, low
      type(pair) :: near

      near = approximate(x)
      high = cmplx(near%re(1), near%im(1), dp)
      near = approximate(x - to_num(near))
      low = cmplx(near%re(1), near%im(1), dp)
   end subroutine split

   !> Stores the coefficients, and finds in each ring the degree that leaves a tail below the goal.
   pure subroutine cut_off(at, part, reach, goal, series)
      type(summation), intent(in) :: at
      integer, intent(in) :: part
      real(dp), intent(in) :: reach, goal
      type(polynomial), intent(out) :: series
      real(dp) :: slight
      real(dp), dimension(rings) :: radius, power, tail, tails, degree, measured
      real(dp) :: term(rings, 0:at%recorded)
      integer :: n

      ! Beside the first term, which is 1 or so, a bound this small takes a few hundredths of rtol.
      slight = min(max(0.03_dp, 25*goal/epsilon(goal)), 3.0_dp)
      radius = [(reach*n/rings, n=1, rings)]
      power = 1
      do n = 0, at%recorded
         call split(part_of(at%coefficient(n), part), series%high(n), series%low(n))
         term(:, n) = rough_modulus(series%high(n)%re, series%high(n)%im)*power
         ! The floor keeps slow subnormal numbers away.
         power = max(power*radius, 1.0e-200_dp)
      end do
      tail = 0
      tails = 0
      degree = 0
      measured = 0
      series%tails = 0
      do n = at%recorded, 1, -1
         tail = tail + term(:, n)
         tails = tails + tail
         degree = degree + merge(0.0_dp, 1.0_dp, tail <= goal)
         measured = measured + merge(0.0_dp, 1.0_dp, tails <= slight)
         series%tails = merge(tails, series%tails, tails <= slight)
      end do
      series%degree = int(degree)
      series%measured = int(min(measured, degree))
      series%tails = series%tails/radius
   end subroutine cut_off
end module pyhyp_tabulate_VARIANT
