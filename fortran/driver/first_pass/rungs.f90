!> The precision of each rung, and what work on it costs.
!>
!> Work is counted, never timed, so that results do not depend on the machine or its load. The
!> unit is about a nanosecond of a recent core.
module pyhyp_rungs
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double, rung_double_double
   use pyhyp_formula, only: formula
   use pyhyp_outcome, only: effort
   use pyhyp_method, only: method_traits
   use pyhyp_route, only: ill_conditioned, longest, route
   use pyhyp_route_code_driver, only: connects, has, traits_of
   use pyhyp_instances, only: dual_rungs
   use pyhyp_lanes_driver, only: binary_exponent
   use pyhyp_answer, only: tolerance
   implicit none (type, external)
   private
   public :: first_rung, top_rung, term_cost, effort_on, length_of, charge, should_yield

   integer, parameter, public :: rungs = 9
   real(dp), parameter, public :: rung_bits(rungs) = [53, 101, 172, 349, 703, 1411, 2827, 5659, &
                                                      11323]
   !> One term of a series, for a point on its own. On limbs, a complex term with a long variable.
   real(dp), parameter :: plain_cost(rungs) = [10, 100, 450, 600, 1000, 2300, 6400, 23000, 110000]
   real(dp), parameter :: dual_cost = 4  !! what partials multiply that by

   !> No point of a shared batch needs more terms than this, by any sensible route.
   real(dp), parameter, public :: batch_terms = 1.0e5_dp

   !> The work of one call.
   type, public :: work_count
      real(dp) :: spent = 0
      logical :: progress = .false.  !! some point has been answered
   end type work_count

   real(dp), parameter :: work_before_yield = 5.0e7_dp

contains

   pure integer function first_rung(job, way)
      type(request), intent(in) :: job
      type(route), intent(in) :: way
      first_rung = rung_double
      if (.not. has(way, ill_conditioned)) return
      if (job%rtol < 1.0e-11_dp) first_rung = min(rung_double_double, job%top_rung)
   end function first_rung

   pure integer function top_rung(job)
      type(request), intent(in) :: job
      top_rung = min(job%top_rung, merge(rungs, dual_rungs, job%partials == 0))
   end function top_rung

   pure real(dp) function term_cost(job, rung)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      term_cost = plain_cost(rung)*merge(1.0_dp, dual_cost, job%partials == 0)
   end function term_cost

   !> For a formula. On a first try, hard points are left to a second.
   pure type(effort) function effort_on(job, rung, f, way, terms, first_try) result(limits)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(formula), intent(in) :: f
      type(route), intent(in) :: way  !! to its first term
      real(dp), intent(in) :: terms
      logical, intent(in) :: first_try
      ! The share of the tolerance for sums that lose some digits, but not as many as the rung has.
      real(dp), parameter :: few_lost = 2.0_dp**(-28)
      real(dp), parameter :: longest_joined = 6000
      type(method_traits) :: last
      logical :: joined

      last = traits_of(way)
      limits = effort(tolerance(job)/1024, terms)
      if (rung <= rung_double_double .and. f%terms == 1) limits%terms = min(terms, last%longest)
      ! A sum is judged beside its largest partial, but the result beside each.
      if (job%partials /= 0) limits%goal = limits%goal/16
      if (rung == rung_double) return

      ! A logarithm may be far smaller than 1, and sums that cancel need all the digits of the rung.
      if (job%logarithm) limits%goal = merge(limits%goal/1024, 0.0_dp, first_try)
      joined = f%terms > 1 .or. f%term(1)%real_part
      if (connects(way) .or. last%carries .or. joined) limits%goal = 0
      ! On the unit circle a series may reach the tolerance soon, and those digits never.
      if (joined .and. rung == rung_double_double .and. .not. last%carries) then
         limits%terms = min(limits%terms, longest_joined)
      end if
      ! A recurrence that is stable loses few digits, unless it ends beside a zero. So do the terms
      ! that a function has chosen.
      if (merge(first_try, last%stable, joined) .and. rung == rung_double_double &
          .and. .not. (connects(way) .or. job%logarithm)) limits%goal = tolerance(job)*few_lost
      ! A partial of a product can be far smaller than those of its factors. Most miss narrowly.
      if (job%partials /= 0) limits%goal = merge(tolerance(job)*2.0_dp**(-16), 0.0_dp, first_try)
   end function effort_on

   !> The class of length of a sum, by quarter octaves.
   elemental integer function length_of(terms)
      real(dp), intent(in) :: terms
      length_of = int(min(binary_exponent((1 + terms/16)**4), real(longest, dp)))
   end function length_of

   !> Counts the terms of points that have shared the lanes.
   pure subroutine charge(job, rung, terms, points, work)
      type(request), intent(in) :: job
      integer, intent(in) :: rung, points
      real(dp), intent(in) :: terms
      type(work_count), intent(inout) :: work
      ! About this many points cost, in the lanes, what one costs alone.
      integer, parameter :: sharing = 5
      work%spent = work%spent + terms*term_cost(job, rung) &
                      /min(points, merge(sharing, 1, rung <= rung_double_double))
   end subroutine charge

   !> Whether to leave the remaining points as they are, deferred.
   pure logical function should_yield(job, work)
      type(request), intent(in) :: job
      type(work_count), intent(in) :: work
      should_yield = job%interruptible .and. work%progress .and. work%spent > work_before_yield
   end function should_yield
end module pyhyp_rungs
