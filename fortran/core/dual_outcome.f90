!> What a kernel of dual numbers hands back, and its entry.
module pyhyp_dual_outcome
   use pyhyp_kinds, only: dp
   use pyhyp_outcome, only: effort, estimate
   implicit none (type, external)
   private
   public :: run_partials

   !> The partials in a, b and c, as in type(estimate). Both errors hold for each of the three, and
   !> the relative one is measured against the largest.
   type, public :: partials
      complex(dp) :: mantissa(3)
      real(dp) :: error, power, relative
   end type partials

   type, public :: dual_outcome
      type(estimate) :: value
      type(partials) :: slope
      real(dp) :: terms
   end type dual_outcome

   abstract interface
      !> Sets found(chosen). x(:, row) is a, b, c and z, and the codes are routes of one kind.
      pure subroutine run_partials(limits, frozen, together, x, codes, chosen, found)
         import :: dp, dual_outcome, effort
         implicit none (type, external)
         type(effort), intent(in) :: limits
         integer, intent(in) :: frozen  !! the parameter that is held constant, or 0
         logical, intent(in) :: together  !! all rows have one a, b, c and code, and share work
         complex(dp), intent(in), contiguous :: x(:, :)
         integer, intent(in), contiguous :: codes(:)
         integer, intent(in), contiguous :: chosen(:)
         type(dual_outcome), intent(inout), contiguous :: found(:)
      end subroutine run_partials
   end interface
end module pyhyp_dual_outcome
