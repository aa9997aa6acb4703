!> The precision of each rung, and what work on it costs.
!>
!> Work is counted, never timed, so that results do not depend on the machine or its load. The
!> unit is about a nanosecond of a recent core.
module pyhyp_rungs
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double, rung_double_double
   use pyhyp_outcome, only: effort
   use pyhyp_route, only: asymptotic, descending, form_one, ill_conditioned, longest, recurrent, &
                          route, stepped
   use pyhyp_route_code_driver, only: form_of, has
   use pyhyp_lanes_driver, only: binary_exponent
   use pyhyp_answer, only: tolerance
   implicit none (type, external)
   private
   public :: first_rung, effort_on, length_of, charge, should_yield

   integer, parameter, public :: rungs = 9
   real(dp), parameter, public :: rung_bits(rungs) = [53, 101, 172, 349, 703, 1411, 2827, 5659, &
                                                      11323]
   !> One term of a series, for a point on its own. On limbs, a complex term with a long variable.
   real(dp), parameter, public :: term_cost(rungs) = [10, 100, 450, 600, 1000, 2300, 6400, &
                                                      23000, 110000]

   !> No point of a shared batch needs more terms than this, by any sensible route.
   real(dp), parameter, public :: batch_terms = 1.0e5_dp

   !> The work of one call.
   type, public :: work_count
      real(dp) :: spent = 0
      logical :: progress = .false.  !! some point has been answered
   end type work_count

   ! An asymptotic series that has not ended by then has passed its least term.
   real(dp), parameter :: asymptotic_terms = 400
   real(dp), parameter :: work_before_yield = 5.0e7_dp

contains

   pure integer function first_rung(job, way)
      type(request), intent(in) :: job
      type(route), intent(in) :: way
      first_rung = rung_double
      if (.not. has(way, ill_conditioned)) return
      if (job%rtol < 1.0e-11_dp) first_rung = min(rung_double_double, job%top_rung)
   end function first_rung

   pure type(effort) function effort_on(job, rung, way, terms) result(limits)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(route), intent(in) :: way
      real(dp), intent(in) :: terms

      limits = effort(tolerance(job)/1024, terms)
      if (has(way, asymptotic) .and. rung <= rung_double_double) then
         limits%terms = min(terms, asymptotic_terms)
      end if
      ! Where sums cancel each other or the 1 of a logarithm, they need all the digits of the rung.
      if (rung == rung_double) return
      if (form_of(way) >= form_one .or. has(way, stepped + recurrent + descending) &
          .or. job%logarithm) limits%goal = 0
      ! A recurrence that is stable loses few digits, unless it ends beside a zero.
      if (has(way, recurrent + descending) .and. form_of(way) < form_one &
          .and. rung == rung_double_double .and. .not. job%logarithm) then
         limits%goal = tolerance(job)*2.0_dp**(-28)
      end if
   end function effort_on

   !> The class of length of a sum, by quarter octaves.
   elemental integer function length_of(terms)
      real(dp), intent(in) :: terms
      length_of = int(min(binary_exponent((1 + terms/16)**4), real(longest, dp)))
   end function length_of

   !> Counts the terms of points that have shared the lanes.
   pure subroutine charge(rung, terms, points, work)
      integer, intent(in) :: rung, points
      real(dp), intent(in) :: terms
      type(work_count), intent(inout) :: work
      ! About this many points cost, in the lanes, what one costs alone.
      integer, parameter :: sharing = 5
      work%spent = work%spent + terms*term_cost(rung) &
                      /min(points, merge(sharing, 1, rung <= rung_double_double))
   end subroutine charge

   !> Whether to leave the remaining points as they are, deferred.
   pure logical function should_yield(job, work)
      type(request), intent(in) :: job
      type(work_count), intent(in) :: work
      should_yield = job%interruptible .and. work%progress .and. work%spent > work_before_yield
   end function should_yield
end module pyhyp_rungs
