!> The precision of each rung, and what work on it costs.
!>
!> Work is counted, never timed, so that results do not depend on the machine or its load. The
!> unit is about a nanosecond of a recent core.
module pyhyp_rungs
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request, rung_double
   use pyhyp_outcome, only: effort
   use pyhyp_route, only: form_one, route
   use pyhyp_answer, only: tolerance
   implicit none (type, external)
   private
   public :: effort_on, is_tired

   integer, parameter, public :: rungs = 9
   real(dp), parameter, public :: rung_bits(rungs) = [53, 101, 172, 349, 703, 1411, 2827, 5659, &
                                                      11323]
   !> One term of a series, for a point on its own.
   real(dp), parameter, public :: term_cost(rungs) = [10, 100, 700, 1200, 2500, 6000, 18000, &
                                                      60000, 220000]

   !> The work of one call.
   type, public :: ledger
      real(dp) :: spent = 0
      logical :: progress = .false.  !! some point has been answered
   end type ledger

   real(dp), parameter :: patience = 5.0e7_dp

contains

   pure type(effort) function effort_on(job, rung, way, terms) result(limits)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(route), intent(in) :: way
      real(dp), intent(in) :: terms

      limits = effort(tolerance(job)/1024, terms)
      ! Where sums cancel each other or the 1 of a logarithm, they need all the digits of the rung.
      if (rung > rung_double .and. (way%form >= form_one .or. way%stepped .or. job%logarithm)) then
         limits%goal = 0
      end if
   end function effort_on

   !> Whether to leave the remaining points as they are, deferred.
   pure logical function is_tired(job, account)
      type(request), intent(in) :: job
      type(ledger), intent(in) :: account
      is_tired = job%impatient .and. account%progress .and. account%spent > patience
   end function is_tired
end module pyhyp_rungs
