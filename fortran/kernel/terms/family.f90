!> What turns 2F1 into its derivative, its regularized form and its logarithm.
!>
!> With n the order, k the skipped terms and c' = c + n + 2k, the value is
!>    (a)_(n+k) (b)_(n+k) z^k F(a+n+k, b+n+k; c'; z)   over   (c)_n, or Gamma(c') if regularized.
module pyhyp_family_VARIANT
   use pyhyp_kinds, only: dp, nan
   use pyhyp_request, only: request
   use pyhyp_outcome, only: on_axis
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: some, when
   use pyhyp_bound_VARIANT, only: as_double, exponent_of
   use pyhyp_number_VARIANT, only: approximate, constant, to_num
   use pyhyp_ball_VARIANT, only: ball, exact, rescale, whole, operator(+), operator(-)
   use pyhyp_scaled_VARIANT, only: choose, estimates, log, normalized, scaled, to_estimates, &
                                   operator(-), operator(*), operator(/)
   use pyhyp_gamma_VARIANT, only: rgamma, rising, stirling_data
   implicit none (type, external)
   private
   public :: is_weighted, read_parameter, read_argument, shift_parameters, restore_skipped
   public :: take_logarithm

   ! No precision can show that a number is real. One that is to this many bits is taken to be,
   ! unless the driver knows better: see jump.f90.
   real(dp), parameter :: axis_bits = 2400

contains

   pure logical function is_weighted(job)
      type(request), intent(in) :: job
      is_weighted = job%regularized .or. job%order > 0
   end function is_weighted

   pure type(ball) function read_parameter(high, low) result(x)
      type(pair), intent(in) :: high
      complex(dp), intent(in) :: low
      x = exact(to_num(high))
      if (abs(low%re) + abs(low%im) > 0) x = x + exact(constant(low))
   end function read_parameter

   pure subroutine read_argument(job, given, z, one_minus_z)
      type(request), intent(in) :: job
      type(pair), intent(in) :: given
      type(ball), intent(out) :: z, one_minus_z
      if (job%complement) then
         one_minus_z = exact(to_num(given))
         z = -one_minus_z + 1.0_dp
      else
         z = exact(to_num(given))
         one_minus_z = -z + 1.0_dp
      end if
   end subroutine read_argument

   pure subroutine shift_parameters(job, data, skipped, a, b, c, factor)
      type(request), intent(in) :: job
      type(stirling_data), intent(in) :: data
      real(dp), intent(in) :: skipped(lanes)
      type(ball), intent(inout) :: a, b, c
      type(scaled), intent(out) :: factor
      real(dp) :: shift(lanes)

      shift = job%order + skipped
      factor = rising(a, shift)*rising(b, shift)
      if (.not. job%regularized) factor = factor/rising(c, shift)
      a = a + whole(shift)
      b = b + whole(shift)
      c = c + whole(shift + skipped)
      if (job%regularized) factor = factor*rgamma(data, c)
   end subroutine shift_parameters

   !> f z^skipped, by squaring.
   pure subroutine restore_skipped(z, skipped, f)
      type(ball), intent(in) :: z
      real(dp), intent(in) :: skipped(lanes)
      type(scaled), intent(inout) :: f
      type(scaled) :: square
      real(dp) :: left(lanes)

      left = skipped
      square = scaled(z, 0.0_dp)
      do while (some(when(left > 0)))
         square = normalized(square)
         f = choose(when(left/2 > aint(left/2)), normalized(f)*square, f)
         square = square*square
         left = aint(left/2)
      end do
   end subroutine restore_skipped

   !> log f = logarithm + i pi half_turns, with the turns NaN where f may lie on either side.
   pure subroutine take_logarithm(f, real_valued, logarithm, half_turns)
      type(scaled), intent(in) :: f
      logical, intent(in) :: real_valued(lanes)
      type(estimates), intent(out) :: logarithm
      real(dp), intent(out) :: half_turns(lanes)
      type(ball) :: unit
      type(pair) :: near
      real(dp) :: depth(lanes)

      ! Scaled so that the error cannot underflow. The real part may overflow, but keeps its sign.
      unit = rescale(f%mantissa, -exponent_of(f%mantissa%size))
      depth = min(max(-exponent_of(unit%error), 0.0_dp), 2*axis_bits)
      unit = rescale(unit, depth)
      near = approximate(unit%value)
      half_turns = merge(on_axis, nan, depth > axis_bits)
      half_turns = merge(sign(1.0_dp, near%im), half_turns, &
                         abs(near%im) > max(as_double(unit%error), 1.0e-300_dp))
      half_turns = merge(on_axis, half_turns, real_valued)
      half_turns = merge(half_turns, 0.0_dp, near%re < 0)
      logarithm = to_estimates(scaled(log(choose(when(near%re < 0), -f, f)), 0.0_dp))
   end subroutine take_logarithm
end module pyhyp_family_VARIANT
