!> F along a whole route: an expansion, and then any method that carries its values to the point.
module pyhyp_continuation_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_outcome, only: effort
   use pyhyp_method, only: at_infinity, method_descent, method_recurrence, method_taylor
   use pyhyp_route, only: route
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: every, flag, pick, when, operator(.and.)
   use pyhyp_route_code_VARIANT, only: about, carrier_of
   use pyhyp_bound_VARIANT, only: choose, nothing, operator(+), operator(<=)
   use pyhyp_number_VARIANT, only: approximate, bits, has_partials, to_num
   use pyhyp_ball_VARIANT, only: ball, choose, exact, plain_bound, reciprocal, whole, operator(+), &
                                 operator(-), operator(*)
   use pyhyp_scaled_VARIANT, only: normalized, scaled, operator(*)
   use pyhyp_zones_VARIANT, only: degree_steps
   use pyhyp_gamma_VARIANT, only: stirling_data
   use pyhyp_summation_VARIANT, only: summation
   use pyhyp_connection_formula_VARIANT, only: parameters
   use pyhyp_expansion_VARIANT, only: assemble, expansion, follow, locate, raise, site, transform
   use pyhyp_taylor_step_VARIANT, only: taylor_step
   use pyhyp_degree_recurrence_VARIANT, only: degree_plan, plan_polynomial, plan_steps, &
                                              raise_degree, raise_polynomial
   use pyhyp_contiguous_recurrence_VARIANT, only: sum_by_descent
   implicit none (type, external)
   private
   public :: follow_route

   !> What one vector of points leaves for the next, if their parameters are fixed.
   type, public :: shared_work
      logical :: fixed
      type(degree_plan), allocatable :: recurrence
   end type shared_work

contains

   pure subroutine follow_route(data, limits, way, code, shared, a, b, c, z, one_minus_z, f, terms)
      type(stirling_data), intent(in) :: data
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      integer(i8), intent(in) :: code(lanes)  !! each lane's own
      type(shared_work), intent(inout) :: shared
      type(ball), intent(in) :: a, b, c, z, one_minus_z
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)

      ! Dual numbers are spared the code of the methods that do not hold for them.
      if (carrier_of(way) == method_recurrence) then
         call step_in_degree(data, limits, way, code, shared, a, b, c, z, one_minus_z, f, terms)
      else if (carrier_of(way) == method_taylor .and. .not. has_partials) then
         call step_from_centre(data, limits, way, code, a, b, c, z, f, terms)
      else if (carrier_of(way) == method_descent .and. .not. has_partials) then
         call descend(limits, way, code, a, b, c, z, one_minus_z, f, terms)
      else
         call follow(data, limits, way, code, a, b, c, z, one_minus_z, f, terms)
      end if
   end subroutine follow_route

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
      stretch = merge(1.1_dp, 0.9_dp, about(way) == at_infinity)/sqrt(near%re**2 + near%im**2)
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
   pure subroutine step_in_degree(data, limits, way, code, shared, a, b, c, z, one_minus_z, &
                                  f, terms)
      type(stirling_data), intent(in) :: data
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      integer(i8), intent(in) :: code(lanes)
      type(shared_work), intent(inout) :: shared
      type(ball), intent(in) :: a, b, c, z, one_minus_z
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)
      ! A step costs about as much as this many terms of a series.
      real(dp), parameter :: step_cost = 1
      type(pair) :: near_a, near_b
      type(ball) :: falling, growing, p, q
      type(scaled) :: start(0:1)
      type(flag), dimension(lanes) :: possible, a_falls
      real(dp), dimension(lanes) :: steps, shift
      integer :: k
      logical :: polynomial, planned

      near_a = approximate(a%value)
      near_b = approximate(b%value)
      a_falls = when(near_a%re < near_b%re)
      steps = degree_steps(near_a%re, near_b%re)
      possible = when(steps >= 1) .and. when(steps <= limits%terms)
      steps = pick(possible, steps, 1.0_dp)
      falling = choose(a_falls, a, b) + whole(steps)
      growing = choose(a_falls, b, a) - whole(steps - 1)
      ! A polynomial needs no series to start from. Only in plain doubles would it show in a lane's
      ! last digit that its neighbours are polynomials too.
      polynomial = bits > 53 .and. .not. has_partials
      if (polynomial) polynomial = every(falling%size + falling%error <= nothing)
      planned = allocated(shared%recurrence)
      if (.not. planned) allocate (shared%recurrence)
      planned = planned .and. shared%fixed
      if (polynomial) then
         if (.not. planned) call plan_polynomial(steps, growing, c, shared%fixed, shared%recurrence)
         call raise_polynomial(shared%recurrence, z, f)
      else
         do k = 0, 1
            shift = pick(a_falls, steps - k, k - steps)
            p = a + whole(shift)
            q = b - whole(shift)
            call follow(data, limits, way, code, p, q, c, z, one_minus_z, start(k), terms)
         end do
         if (.not. planned) then
            call plan_steps(choose(a_falls, p, q), growing, c, steps - 1, shared%fixed, &
                            shared%recurrence)
         end if
         call raise_degree(shared%recurrence, z, start(0), start(1), f)
      end if
      f%mantissa%error = choose(possible, f%mantissa%error, plain_bound(infinity))
      terms = terms + step_cost*steps
   end subroutine step_in_degree

   !> The descent takes the place of the series that `code` transforms F to.
   pure subroutine descend(limits, way, code, a, b, c, z, one_minus_z, f, terms)
      type(effort), intent(in) :: limits
      type(route), intent(in) :: way
      integer(i8), intent(in) :: code(lanes)
      type(ball), intent(in) :: a, b, c, z, one_minus_z
      type(scaled), intent(out) :: f
      real(dp), intent(inout) :: terms(lanes)
      type(parameters) :: abc
      type(expansion) :: plan
      type(site) :: place
      type(summation) :: at
      type(scaled) :: sums(3)

      call transform(a, b, c, way, code, abc, plan)
      call locate(plan, z, one_minus_z, place)
      at%x = place%x
      at%limits = limits
      call sum_by_descent(abc%a, abc%b, abc%c, at, sums(1))
      call raise(plan, place)
      call assemble(plan, place, sums, f)
      terms = terms + at%terms
   end subroutine descend
end module pyhyp_continuation_VARIANT
