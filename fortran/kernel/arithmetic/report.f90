!> Rounds the numbers in the lanes to outcomes. Dual numbers have dual/dual_report.f90 instead.
module pyhyp_report_VARIANT
   use pyhyp_kinds, only: dp, i8, nan
   use pyhyp_request, only: request
   use pyhyp_formula, only: formula
   use pyhyp_outcome, only: on_axis, outcome
   use pyhyp_route, only: real_valued
   use pyhyp_lanes_VARIANT, only: lanes, pair
   use pyhyp_flag_VARIANT, only: includes, pick, when
   use pyhyp_bound_VARIANT, only: as_double, exponent_of
   use pyhyp_number_VARIANT, only: approximate
   use pyhyp_ball_VARIANT, only: ball, rescale
   use pyhyp_scaled_VARIANT, only: choose, estimates, in_lane, log, scaled, to_estimates, &
                                   operator(-)
   implicit none (type, external)
   private
   public :: report

   ! No precision can show that a number is real. One that is to this many bits is taken to be,
   ! unless the driver knows better: see branch.f90.
   real(dp), parameter :: axis_bits = 2400

contains

   !> Lane i goes to outcomes(rows(i)).
   pure subroutine report(job, source, f, code, rows, outcomes)
      type(request), intent(in) :: job
      type(formula), intent(in) :: source
      type(scaled), intent(in) :: f
      integer(i8), intent(in) :: code(lanes)
      integer, intent(in), contiguous :: rows(:)
      type(outcome), intent(inout) :: outcomes(:)
      type(estimates) :: each
      real(dp) :: half_turns(lanes)
      integer :: i

      each = to_estimates(f)
      do i = 1, size(rows)
         outcomes(rows(i))%value = in_lane(each, i)
      end do
      if (.not. job%logarithm) return
      call take_logarithm(f, merge(nan, 1.0_dp, source%principal), code, each, half_turns)
      do i = 1, size(rows)
         outcomes(rows(i))%logarithm = in_lane(each, i)
         outcomes(rows(i))%half_turns = half_turns(i)
      end do
   end subroutine report

   !> log f = logarithm + i pi half_turns. The turns are `undecided` where f may lie on either side.
   pure subroutine take_logarithm(f, undecided, code, logarithm, half_turns)
      type(scaled), intent(in) :: f
      real(dp), intent(in) :: undecided
      integer(i8), intent(in) :: code(lanes)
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
      half_turns = merge(on_axis, undecided, depth > axis_bits)
      half_turns = merge(sign(1.0_dp, near%im), half_turns, &
                         abs(near%im) > max(as_double(unit%error), 1.0e-300_dp))
      half_turns = pick(includes(code, real_valued), on_axis, half_turns)
      half_turns = merge(half_turns, 0.0_dp, near%re < 0)
      logarithm = to_estimates(scaled(log(choose(when(near%re < 0), -f, f)), 0.0_dp))
   end subroutine take_logarithm
end module pyhyp_report_VARIANT
