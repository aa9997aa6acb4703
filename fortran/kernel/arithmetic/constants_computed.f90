!> The interface of constants_stored.f90 at any precision, with nothing stored.
module pyhyp_constants_VARIANT
   use pyhyp_kinds, only: dp, i8, ln2
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_bound_VARIANT, only: exponent_of
   use pyhyp_limbs_VARIANT, only: i16, limb_bits, low_limb, pack_digits
   use pyhyp_arithmetic_VARIANT, only: divide
   use pyhyp_number_VARIANT, only: bits, inverse, magnitude, num, one, rescale, zero, operator(+), &
                                   operator(-), operator(*)
   implicit none (type, external)
   private
   public :: log_of_two, reduce_exponent, stirling_coefficients

   ! Term k of Stirling's series is about (k/(pi e w))^(2k): with w > bits/3 and k = bits/9 + 1
   ! that is below 2^-bits.
   integer, parameter, public :: stirling_base = 2**exponent(bits/3.0_dp)
   integer, parameter, public :: stirling_terms = int(bits/9.0_dp) + 1

contains

   !> 2 artanh(1/3).
   pure type(num) function log_of_two() result(total)
      type(num) :: ninth
      integer :: k
      ninth = inverse(one*9.0_dp)
      total = zero
      do k = int(bits/3.0_dp), 0, -1
         total = total*ninth + inverse(one*real(2*k + 1, dp))
      end do
      total = total*ninth*6.0_dp
   end function log_of_two

   !> By halving alone, which needs neither pi nor ln 2 and loses no more than rounding x does.
   pure subroutine reduce_exponent(x, rest, unit, power, squarings)
      type(num), intent(in) :: x
      type(num), intent(out) :: rest, unit
      real(dp), intent(out) :: power(lanes)
      integer, intent(out) :: squarings

      power = min(max(exponent_of(magnitude(x)) + 2, 0.0_dp), 60.0_dp)
      squarings = int(power(1))
      rest = rescale(x, -power)
      unit = one
      power = 0
   end subroutine reduce_exponent

   !> From the tangent numbers: B(2k)/(2k (2k-1)) = (-1)^(k-1) T(k)/((2k-1) 4^k (4^k - 1)).
   pure subroutine stirling_coefficients(coefficient)
      type(num), intent(out) :: coefficient(stirling_terms)
      type(num) :: four_to_k
      integer :: k

      call tangent_numbers(coefficient)
      four_to_k = one
      do k = 1, stirling_terms
         four_to_k = four_to_k*4.0_dp
         coefficient(k) = divide(coefficient(k), four_to_k*(four_to_k + (-1.0_dp)) &
                                 *real((-1)**(k - 1)*(2*k - 1), dp))
      end do
   end subroutine stirling_coefficients

   !> By the recurrence of Brent and Harvey, on whole numbers of any length: its steps are many.
   pure subroutine tangent_numbers(tangent)
      type(num), intent(out) :: tangent(stirling_terms)
      ! T(k) < (2k)!
      integer, parameter :: most = int(log_gamma(2*stirling_terms + 1.0_dp)/ln2)/limb_bits + 2
      integer(i8), allocatable :: digit(:, :)  ! the lowest first
      integer(i16) :: column
      integer(i8) :: before, own
      integer :: used(stirling_terms), i, j, k

      allocate (digit(most, stirling_terms), source=0_i8)
      digit(1, 1) = 1
      used = 1
      do k = 1, stirling_terms
         ! The first pass leaves (j-1)! in place j.
         do j = max(k, 2), stirling_terms
            before = j - k
            own = j - k + 2
            used(j) = max(used(j), used(j - 1))
            column = 0
            do i = 1, used(j)
               column = column + (int(digit(i, j - 1), i16)*before + int(digit(i, j), i16)*own)
               digit(i, j) = low_limb(column)
               column = shifta(column, limb_bits)
            end do
            if (column == 0) cycle
            used(j) = used(j) + 1
            digit(used(j), j) = int(column, i8)
         end do
         tangent(k) = zero
         call pack_digits(1, int(used(k), i8), used(k), digit(used(k):1:-1, k), tangent(k)%re)
      end do
   end subroutine tangent_numbers
end module pyhyp_constants_VARIANT
