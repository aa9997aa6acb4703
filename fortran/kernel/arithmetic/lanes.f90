!> The width of a kernel, and exact operations on doubles in forms that vectorise.
module pyhyp_lanes_VARIANT
   use pyhyp_kinds, only: dp, i8
   implicit none (type, external)
   private
   public :: nearest_integer, power_of_two, binary_exponent, rough_modulus, rounding_of_sum
   public :: upper_half

   integer, parameter, public :: lanes = LANE_COUNT

   !> A complex double in each lane.
   type, public :: pair
      real(dp) :: re(lanes), im(lanes)
   end type pair

   ! Doubles from here to twice this are whole, and hold their value in their low bits.
   real(dp), parameter :: whole = 2.0_dp**52

contains

   !> For |x| < 2^51.
   elemental real(dp) function nearest_integer(x)
      real(dp), intent(in) :: x
      nearest_integer = (x + 1.5_dp*whole) - 1.5_dp*whole
   end function nearest_integer

   !> 2^k for whole k: zero below the normal range, and infinite above it.
   elemental real(dp) function power_of_two(k)
      real(dp), intent(in) :: k
      real(dp) :: biased
      biased = min(max(k, -1023.0_dp), 1024.0_dp) + (1023 + whole)
      power_of_two = transfer(shiftl(transfer(biased, 0_i8), 52), k)
   end function power_of_two

   !> floor(log2 |x|), held to the range in which power_of_two of either sign is normal.
   elemental real(dp) function binary_exponent(x)
      real(dp), intent(in) :: x
      real(dp) :: biased
      biased = transfer(ior(shiftr(transfer(abs(x), 0_i8), 52), transfer(whole, 0_i8)), x)
      binary_exponent = min(max(biased - (1023 + whole), -1022.0_dp), 1022.0_dp)
   end function binary_exponent

   !> From |x + iy| to 2.4% above it, by two chords of sqrt(1 + t^2): no root and no overflow.
   elemental real(dp) function rough_modulus(x, y)
      real(dp), intent(in) :: x, y
      real(dp) :: long, short
      long = max(abs(x), abs(y))
      short = min(abs(x), abs(y))
      rough_modulus = max(long + 0.215_dp*short, 0.837_dp*long + 0.578_dp*short)
   end function rough_modulus

   !> What rounding takes from x + y, exactly (Knuth's two-sum).
   elemental real(dp) function rounding_of_sum(x, y)
      real(dp), intent(in) :: x, y
      real(dp) :: total, y_kept
      total = x + y
      y_kept = total - x
      rounding_of_sum = (x - (total - y_kept)) + (y - y_kept)
   end function rounding_of_sum

   !> x rounded to 26 bits. Unlike Veltkamp's product, it overflows only with x.
   elemental real(dp) function upper_half(x)
      real(dp), intent(in) :: x
      upper_half = transfer(iand(transfer(x, 0_i8) + 2_i8**26, -2_i8**27), x)
   end function upper_half
end module pyhyp_lanes_VARIANT
