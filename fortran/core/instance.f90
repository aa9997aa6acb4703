!> The entries of one instance of the kernel: the methods in one arithmetic and number of lanes.
module pyhyp_instance
   use pyhyp_kinds, only: dp
   use pyhyp_request, only: request
   use pyhyp_outcome, only: effort, outcome
   use pyhyp_route, only: route
   use pyhyp_formula, only: formula
   use pyhyp_batch, only: batch
   use pyhyp_table, only: table
   use pyhyp_patch, only: no_patch, patch_set
   implicit none (type, external)
   private
   public :: entries_of

   type, public :: instance
      procedure(run_route), pointer, nopass :: run_route
      procedure(run_table), pointer, nopass :: run_table        !! only with many lanes
      procedure(tabulate), pointer, nopass :: tabulate          !! only double-doubles
      procedure(choose_routes), pointer, nopass :: choose_routes  !! only real doubles
      ! Only many lanes of real doubles.
      procedure(find_patches), pointer, nopass :: find_patches
      procedure(expand_patches), pointer, nopass :: expand_patches
      procedure(sum_patches), pointer, nopass :: sum_patches
   end type instance

   abstract interface
      !> Evaluates the rows `chosen`, which are of one kind. A value that is in range and within
      !> `allowed` goes to the batch. The other rows are moved to chosen(:left), and get outcomes.
      pure subroutine run_route(job, limits, allowed, points, chosen, left, outcomes, terms)
         import :: batch, dp, effort, outcome, request
         implicit none (type, external)
         type(request), intent(in) :: job
         type(effort), intent(in) :: limits
         real(dp), intent(in) :: allowed
         type(batch), intent(inout) :: points
         integer, intent(inout), contiguous :: chosen(:)
         integer, intent(out) :: left
         type(outcome), intent(inout) :: outcomes(*)
         real(dp), intent(out) :: terms  !! of all the rows together
      end subroutine run_route

      !> The same from a table. One with derivatives gives outcomes(order, row) for every row.
      pure subroutine run_table(job, made, allowed, points, chosen, left, outcomes)
         import :: batch, dp, outcome, request, table
         implicit none (type, external)
         type(request), intent(in) :: job
         type(table), intent(in) :: made
         real(dp), intent(in) :: allowed
         type(batch), intent(inout) :: points
         integer, intent(inout), contiguous :: chosen(:)
         integer, intent(out) :: left
         type(outcome), intent(inout) :: outcomes(0:made%derivatives, *)
      end subroutine run_table

      pure subroutine tabulate(job, goal, f, p, way, derivatives, made)
         import :: dp, formula, request, route, table
         implicit none (type, external)
         type(request), intent(in) :: job
         real(dp), intent(in) :: goal
         type(formula), intent(in) :: f
         complex(dp), intent(in) :: p(:)
         type(route), intent(in) :: way
         integer, intent(in) :: derivatives
         type(table), intent(out) :: made
      end subroutine tabulate

      !> Gives every row its first route. Keys count from 1, and sort by kind and then by length.
      pure subroutine choose_routes(job, conformal_reach, points, key, kinds)
         import :: batch, dp, request
         implicit none (type, external)
         type(request), intent(in) :: job
         real(dp), intent(in) :: conformal_reach
         type(batch), intent(inout) :: points
         integer, intent(out) :: key(*), kinds
      end subroutine choose_routes

      !> The patch of each x, and which patches hold any.
      pure subroutine find_patches(x, place, occupied)
         import :: dp, no_patch
         implicit none (type, external)
         real(dp), intent(in), contiguous :: x(:)
         integer, intent(out), contiguous :: place(:)
         logical, intent(out) :: occupied(0:no_patch)
      end subroutine find_patches

      !> The polynomials of the chosen patches, for a multiple of the F(a, b; c; x) of a formula.
      pure subroutine expand_patches(f, p, goal, chosen, start, start_error, set)
         import :: dp, formula, patch_set
         implicit none (type, external)
         type(formula), intent(in) :: f
         complex(dp), intent(in) :: p(:)
         real(dp), intent(in) :: goal
         integer, intent(in) :: chosen(:)
         real(dp), intent(in) :: start(:, 0:), start_error(:, 0:)  !! value and slope at each centre
         type(patch_set), intent(inout) :: set
      end subroutine expand_patches

      !> x(i) lies in patch place(i). The points not within `allowed` are left(:count).
      pure subroutine sum_patches(set, allowed, x, place, f, left, count, error)
         import :: dp, patch_set
         implicit none (type, external)
         type(patch_set), intent(in) :: set
         real(dp), intent(in) :: allowed
         real(dp), intent(in), contiguous :: x(:)
         integer, intent(in), contiguous :: place(:)
         real(dp), intent(out), contiguous :: f(:)
         integer, intent(out), contiguous :: left(:)
         integer, intent(out) :: count
         real(dp), intent(out), contiguous, optional :: error(:)
      end subroutine sum_patches

      !> Each instance has one external procedure of this form, so that its modules stay its own.
      pure subroutine entries_of(entries)
         import :: instance
         implicit none (type, external)
         type(instance), intent(out) :: entries
      end subroutine entries_of
   end interface
end module pyhyp_instance
