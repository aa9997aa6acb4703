!> Taylor polynomials on patches of the real axis, for many x < 1 with one real a, b and c.
!>
!> The patches are half octaves of -x, of x and of 1-x, so that the bits of a point name its patch.
!> Each lies well inside the circle about its centre that reaches to 0 or 1.
module pyhyp_taylor_patches_VARIANT
   use pyhyp_kinds, only: dp, i8, infinity
   use pyhyp_outcome, only: effort, last_rounding
   use pyhyp_formula, only: formula, most_parameters
   use pyhyp_patch, only: first_inward, first_outward, half_octave_bit, left_patches, &
                          middle_patches, no_patch, patch_set, patch_terms, right_patches
   use pyhyp_lanes_VARIANT, only: lanes, pair, power_of_two
   use pyhyp_flag_VARIANT, only: every, flag, holds, when
   use pyhyp_bound_VARIANT, only: as_double, to_bound
   use pyhyp_number_VARIANT, only: num
   use pyhyp_ball_VARIANT, only: ball, exact, inexact
   use pyhyp_scaled_VARIANT, only: scaled
   use pyhyp_summation_VARIANT, only: summation
   use pyhyp_taylor_step_VARIANT, only: taylor_step
   use pyhyp_weight_VARIANT, only: read_parameters
   implicit none (type, external)
   private
   public :: find_patches, expand_patches, sum_patches

contains

   !> See type(instance).
   pure subroutine find_patches(x, place, occupied)
      real(dp), intent(in), contiguous :: x(:)
      integer, intent(out), contiguous :: place(:)
      logical, intent(out) :: occupied(0:no_patch)
      integer :: i

      place = patch_of(x)
      occupied = .false.
      do i = 1, size(x)
         occupied(place(i)) = .true.
      end do
   end subroutine find_patches

   !> Without a branch, so that it vectorises.
   elemental integer function patch_of(x) result(j)
      real(dp), intent(in) :: x
      integer, parameter :: negative = 2**(63 - half_octave_bit), of_one = 2*1023
      integer :: of_x, outward, inward

      of_x = int(shiftr(transfer(x, 0_i8), half_octave_bit))
      outward = max(iand(of_x, negative - 1) - first_outward + 1, 0)
      ! Each half octave of 1-x includes its upper end, so that 1/2 has a patch.
      inward = first_inward + 1 - int(shiftr(transfer(1 - x, 0_i8) - 1, half_octave_bit))
      j = merge(left_patches + outward, 0, outward > 0)
      j = merge(left_patches + middle_patches + min(inward, right_patches + 1), j, inward > 0)
      j = merge(no_patch, j, of_x >= of_one)
      j = merge(merge(no_patch, outward, outward > left_patches), j, of_x >= negative)
   end function patch_of

   !> See type(instance).
   pure subroutine expand_patches(f, p, goal, chosen, start, start_error, set)
      type(formula), intent(in) :: f
      complex(dp), intent(in) :: p(:)
      real(dp), intent(in) :: goal
      integer, intent(in) :: chosen(:)
      real(dp), intent(in) :: start(:, 0:), start_error(:, 0:)
      type(patch_set), intent(inout) :: set
      type(pair) :: parameters(most_parameters)
      type(ball) :: a, b, c
      type(scaled) :: given(0:1), edge
      type(summation) :: at
      type(num) :: terms(0:patch_terms - 1)
      real(dp) :: error(lanes)
      integer :: row(lanes), first, i, k

      do k = 1, f%parameters
         parameters(k) = pair(p(k)%re, 0.0_dp)
      end do
      call read_parameters(f, 1, parameters, 0, a, b, c)
      at%limits = effort(goal, 4*(patch_terms - 2))
      do first = 1, size(chosen), lanes
         do i = 1, lanes
            row(i) = min(first + i - 1, size(chosen))
         end do
         do k = 0, 1
            given(k) = scaled(inexact(num(start(row, k)), to_bound(start_error(row, k))), 0.0_dp)
         end do
         at%x = exact(num(set%radius(chosen(row))))
         call taylor_step(a, b, c, exact(num(set%centre(chosen(row)))), given(0), &
                          given(1), at, edge, terms)
         error = as_double(edge%mantissa%error)
         do k = 0, patch_terms - 1
            error = error + abs(terms(k)%re)*((3 + k)*epsilon(goal)/2)  ! the rounding of the sum
            terms(k)%re = terms(k)%re*power_of_two(edge%power)
         end do
         error = merge(error*power_of_two(edge%power), infinity, abs(edge%power) < 600)
         do i = 1, min(lanes, size(chosen) - first + 1)
            set%coefficient(:, chosen(row(i))) = terms%re(i)
            set%error(chosen(row(i))) = error(i)
         end do
      end do
   end subroutine expand_patches

   !> See type(instance).
   pure subroutine sum_patches(set, allowed, x, place, f, left, count, error)
      type(patch_set), intent(in) :: set
      real(dp), intent(in) :: allowed
      real(dp), intent(in), contiguous :: x(:)
      integer, intent(in), contiguous :: place(:)
      real(dp), intent(out), contiguous :: f(:)
      integer, intent(out), contiguous :: left(:)
      integer, intent(out) :: count
      real(dp), intent(out), contiguous, optional :: error(:)
      integer, parameter :: run = 64
      real(dp) :: s(run), errors(run), chains(0:3, run), sums(0:3), fourth
      type(flag) :: good(run)
      integer :: before, n, i, j, k

      count = 0
      do before = 0, size(x) - 1, run
         n = min(run, size(x) - before)
         ! The lanes are four sums of one point, in s^4. Lanes of points would gather every term.
         !GCC$ novector
         do i = 1, n
            j = place(before + i)
            s(i) = (x(before + i) - set%centre(j))*set%over_radius(j)  ! exact
            fourth = (s(i)**2)**2
            sums = set%coefficient(patch_terms - 4:, j)
            !GCC$ unroll 8
            do k = patch_terms - 8, 0, -4
               sums = sums*fourth + set%coefficient(k:k + 3, j)
            end do
            chains(:, i) = sums
            errors(i) = set%error(j)
         end do
         do i = 1, n
            f(before + i) = chains(0, i) + s(i)*(chains(1, i) + s(i)*chains(2, i) &
                                                 + s(i)**2*chains(3, i))
         end do
         good(:n) = when(errors(:n) < allowed*abs(f(before + 1:before + n)))
         if (every(good(:n))) cycle
         do i = 1, n
            if (holds(good(i))) cycle
            count = count + 1
            left(count) = before + i
         end do
      end do
      if (present(error)) error(:size(x)) = set%error(place)/abs(f)*1.01_dp + last_rounding
   end subroutine sum_patches
end module pyhyp_taylor_patches_VARIANT
