!> The first two rungs for many z with one a, b and c: a table for each zone, and Horner's rule.
module pyhyp_shared
   use pyhyp_kinds, only: dp, infinity
   use pyhyp_status, only: status_deferred, status_inaccurate, status_ok
   use pyhyp_request, only: method_automatic, request, rung_double, rung_double_double
   use pyhyp_outcome, only: outcome
   use pyhyp_route, only: endless, task, zone_origin, zones
   use pyhyp_table, only: rings, table, zoning
   use pyhyp_answer, only: answer, enter, last_rounding, settle, sheet, tolerance
   use pyhyp_routes, only: zone_route
   use pyhyp_classify, only: is_rational, read_parameters
   use pyhyp_rungs, only: ledger
   use pyhyp_dispatch, only: dispatch_survey, dispatch_table, tabulate
   use pyhyp_batch, only: sort_by_key
   use pyhyp_ladder, only: is_ordinary
   implicit none (type, external)
   private
   public :: share_parameters, table_goal

   !> Fewer points than this do not repay a table, on each rung.
   integer, parameter, public :: least_share(rung_double:rung_double_double) = [24, 6]
   !> Points handed to a kernel at once.
   integer, parameter, public :: run = 256
   real(dp), parameter :: conformal_reach = 0.7_dp

contains

   !> The absolute error allowed in a series. Halves that cancel in double-double need far less.
   pure real(dp) function table_goal(job, rung)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      table_goal = tolerance(job)*merge(2.0_dp**(-12), 2.0_dp**(-44), rung == rung_double)
   end function table_goal

   !> Answers what it can, and leaves the rest as it found them, with a note of the rung if tried.
   pure subroutine share_parameters(job, a, b, c, z, f, rest, account)
      type(request), intent(in) :: job
      complex(dp), intent(in) :: a, b, c
      complex(dp), intent(in), contiguous :: z(:)
      complex(dp), intent(inout), contiguous :: f(:)
      type(sheet), intent(inout) :: rest
      type(ledger), intent(inout) :: account
      type(task) :: model, local
      type(answer) :: decided
      type(zoning) :: rules
      type(table) :: made
      integer, allocatable :: key(:), order(:)
      integer :: ends(0:2*rings*zones + 1), first(0:1), left(0:1), zone, rung, tried, part
      real(dp) :: farthest, reach

      call read_parameters(job, a, b, c, model, decided)
      if (decided%status /= status_deferred .or. job%method /= method_automatic) return
      if (.not. is_ordinary(model) .or. (job%real_only .and. .not. model%real_valued)) return
      allocate (key(size(z)), order(size(z)))
      rules = zoning(merge(1, 0, job%complement), merge(infinity, 0.0_dp, model%degree < endless), &
                     conformal_reach, job%above .or. job%real_only, job%real_only)
      if (model%real_valued) rules%avoid_cut = rules%avoid_cut .or. is_rational(job, model)
      call dispatch_survey(job, rules, z, key, farthest)
      call sort_by_key(key, order, ends)
      ! Nearly all points will end so, and it is cheaper to mark the others.
      rest%status(:size(z)) = status_ok
      rest%rung(:size(z)) = rung_double
      call defer(order(ends(2*rings*zones) + 1:), 0, rest)

      do zone = 1, zones
         first = ends(2*rings*(zone - 1) + [0, rings])
         left = ends(2*rings*zone - [rings, 0]) - first
         if (sum(left) == 0) cycle
         reach = farthest
         if (zone /= zone_origin) then
            reach = conformal_reach*outer_ring(ends(2*rings*(zone - 1):))/rings
         end if
         model%way = zone_route(job, model, zone, reach*(1 + 1.0e-6_dp))
         tried = 0
         do rung = rung_double, min(rung_double_double, job%top_rung)
            if (sum(left) < least_share(rung)) exit
            call tabulate(job, table_goal(job, rung), model, 0, made)
            if (.not. made%usable) exit
            do part = 0, 1
               local = model
               local%real_steps = model%real_steps .and. part == 1
               local%real_valued = model%real_valued .and. part == 1
               call apply(job, rung, made, local, z, order(first(part) + 1:), left(part), f, rest)
            end do
            tried = rung_double
         end do
         if (sum(left) < ends(2*rings*zone) - first(0)) account%progress = .true.
         do part = 0, 1
            call defer(order(first(part) + 1:first(part) + left(part)), tried, rest)
         end do
      end do
   end subroutine share_parameters

   !> The last ring of a zone that has a point, on the axis or off it.
   pure integer function outer_ring(ends) result(ring)
      integer, intent(in) :: ends(0:)
      do ring = rings, 2, -1
         if (ends(ring) > ends(ring - 1) .or. ends(rings + ring) > ends(rings + ring - 1)) exit
      end do
   end function outer_ring

   pure subroutine defer(chosen, tried, rest)
      integer, intent(in) :: chosen(:), tried
      type(sheet), intent(inout) :: rest
      rest%status(chosen) = status_deferred
      rest%rung(chosen) = tried
   end subroutine defer

   !> Works on chosen(:left), and leaves there the points that it cannot answer.
   pure subroutine apply(job, rung, made, model, z, chosen, left, f, rest)
      type(request), intent(in) :: job
      integer, intent(in) :: rung
      type(table), intent(in) :: made
      type(task), intent(in) :: model
      complex(dp), intent(in), contiguous :: z(:)
      integer, intent(inout), contiguous :: chosen(:)
      integer, intent(inout) :: left
      complex(dp), intent(inout), contiguous :: f(:)
      type(sheet), intent(inout) :: rest
      type(outcome) :: outcomes(run)
      type(answer) :: result
      integer :: total, start, count, i
      real(dp) :: allowed

      ! The short way leaves the status and the rung as they were set, and gives no error.
      allowed = tolerance(job) - last_rounding
      if (rung > rung_double .or. rest%detailed .or. job%logarithm) allowed = -1
      total = left
      left = 0
      do start = 0, total - 1, run
         call dispatch_table(job, rung, made, model%real_steps, model%real_valued, z, &
                             chosen(start + 1:min(start + run, total)), count, outcomes, allowed, f)
         do i = 1, count
            call settle(job, model, outcomes(i), rung, result)
            if (result%status /= status_inaccurate .or. rung == job%top_rung) then
               call enter(result, chosen(start + i), f, rest)
            else
               left = left + 1
               chosen(left) = chosen(start + i)
            end if
         end do
      end do
   end subroutine apply
end module pyhyp_shared
