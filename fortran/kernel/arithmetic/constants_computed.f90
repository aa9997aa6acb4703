!> The interface of constants_stored.f90 at any precision, with nothing stored.
module pyhyp_constants_VARIANT
   use pyhyp_kinds, only: dp
   use pyhyp_lanes_VARIANT, only: lanes
   use pyhyp_bound_VARIANT, only: exponent_of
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

   !> From the tangent numbers T(k), by the recurrence of Brent and Harvey, which only adds
   !> positive terms: B(2k)/(2k (2k-1)) = (-1)^(k-1) T(k)/((2k-1) 4^k (4^k - 1)).
   pure subroutine stirling_coefficients(coefficient)
      type(num), intent(out) :: coefficient(stirling_terms)
      type(num) :: four_to_k
      integer :: j, k

      coefficient(1) = one
      do k = 2, stirling_terms
         coefficient(k) = coefficient(k - 1)*real(k - 1, dp)
      end do
      do k = 2, stirling_terms
         coefficient(k) = coefficient(k)*2.0_dp
         do j = k + 1, stirling_terms
            coefficient(j) = coefficient(j - 1)*real(j - k, dp) + coefficient(j)*real(j - k + 2, dp)
         end do
      end do
      four_to_k = one
      do k = 1, stirling_terms
         four_to_k = four_to_k*4.0_dp
         coefficient(k) = coefficient(k)*inverse(four_to_k*(four_to_k + (-1.0_dp)) &
                                                 *real((-1)**(k - 1)*(2*k - 1), dp))
      end do
   end subroutine stirling_coefficients
end module pyhyp_constants_VARIANT
