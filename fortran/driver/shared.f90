!> The first rung for many z with one a, b and c: a table for each zone, and Horner's rule.
module pyhyp_shared
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_status, only: status_deferred, status_inaccurate
   use pyhyp_request, only: method_automatic, request, rung_double
   use pyhyp_outcome, only: outcome
   use pyhyp_route, only: endless, task, zones
   use pyhyp_table, only: rings, table, zoning
   use pyhyp_tabulate_wide, only: tabulate
   use pyhyp_answer, only: answer, settle, tolerance
   use pyhyp_routes, only: zone_route
   use pyhyp_classify, only: is_rational, read_parameters
   use pyhyp_rungs, only: ledger
   use pyhyp_dispatch, only: dispatch_survey, dispatch_table
   use pyhyp_batch, only: sort_by_key
   use pyhyp_ladder, only: is_ordinary
   implicit none (type, external)
   private
   public :: share_parameters

   !> Fewer points than this do not repay a table.
   integer, parameter, public :: least_share = 64
   real(dp), parameter :: conformal_reach = 0.7_dp
   integer, parameter :: run = 256

contains

   !> Answers what it can, and leaves the rest as it found them, with a note of the rung if tried.
   pure subroutine share_parameters(job, a, b, c, z, answers, account)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c
      complex(dp), intent(in), contiguous :: z(:)
      type(answer), intent(inout), contiguous :: answers(:)
      type(ledger), intent(inout) :: account
      type(task) :: model, local
      type(answer) :: decided
      type(zoning) :: rules
      type(table), allocatable :: made
      integer, allocatable :: key(:), order(:)
      integer :: ends(0:2*rings*zones + 1), zone, part, first
      real(dp) :: reach(zones)

      call read_parameters(job, a, b, c, model, decided)
      if (decided%status /= status_deferred .or. job%method /= method_automatic) return
      if (.not. is_ordinary(model) .or. (job%real_only .and. .not. model%real_valued)) return
      allocate (made, key(size(z)), order(size(z)))
      rules = zoning(merge(1, 0, job%complement), merge(infinity, 0.0_dp, model%degree < endless), &
                     conformal_reach, job%above .or. job%real_only, job%real_only)
      if (model%real_valued) rules%avoid_cut = rules%avoid_cut .or. is_rational(job, model)
      call dispatch_survey(job, rules, z, key, reach)
      call sort_by_key(key, order, ends)

      do zone = 1, zones
         first = 2*rings*(zone - 1)
         if (ends(first + 2*rings) - ends(first) < least_share) cycle
         model%way = zone_route(job, model, zone, reach(zone)*(1 + 1.0e-6_dp))
         call tabulate(job, tolerance(job)/4096, model, made)
         if (.not. made%usable) cycle
         do part = 0, 1
            local = model
            local%real_steps = model%real_steps .and. part == 1
            local%real_valued = model%real_valued .and. part == 1
            call apply(job, made, local, z, &
                       order(ends(first + part*rings) + 1:ends(first + (part + 1)*rings)), answers, &
                       account)
         end do
      end do
   end subroutine share_parameters

   pure subroutine apply(job, made, model, z, chosen, answers, account)
      type(request), intent(in) :: job
      type(table), intent(in) :: made
      type(task), intent(in) :: model
      complex(dp), intent(in), contiguous :: z(:)
      integer, intent(in), contiguous :: chosen(:)
      type(answer), intent(inout), contiguous :: answers(:)
      type(ledger), intent(inout) :: account
      type(outcome) :: outcomes(run)
      integer :: start, count, i

      do start = 0, size(chosen) - 1, run
         count = min(run, size(chosen) - start)
         call dispatch_table(job, made, model%real_steps, model%real_valued, z, &
                             chosen(start + 1:start + count), outcomes)
         do i = 1, count
            associate (result => answers(chosen(start + i)))
               call settle(job, model, outcomes(i), rung_double, result)
               if (result%status == status_inaccurate .and. job%top_rung > rung_double) then
                  result%status = status_deferred
               else
                  account%progress = .true.
               end if
            end associate
         end do
      end do
   end subroutine apply
end module pyhyp_shared
