!> Real numbers of many limbs, with an exponent that never overflows in practice.
!>
!> Results are truncated. Trailing zero limbs are not stored, so a product with a number that came
!> from a few doubles costs time in proportion to the precision, not to its square.
module pyhyp_limbs_VARIANT
   use pyhyp_kinds, only: dp, i8
   implicit none (type, external)
   private
   public :: from_double, leading_part, signed_sum, sum_is_exact, times, reciprocal, shifted

   integer, parameter, public :: limbs = LIMB_COUNT
   ! 512 products of two limbs add up within 127 bits.
   integer, parameter, public :: limb_bits = 59
   integer, parameter :: i16 = selected_int_kind(38)
   integer(i8), parameter :: limb_mask = 2_i8**limb_bits - 1
   real(dp), parameter :: base = 2.0_dp**limb_bits

   !> sign * (sum of limb(i) base^(power - i) to i = used). Zero has no limbs.
   type, public :: long_real
      integer :: sign, used
      integer(i8) :: power
      integer(i8) :: limb(limbs)
   end type long_real

   type(long_real), parameter, public :: long_zero = long_real(0, 0, 0, 0)
   type(long_real), parameter, public :: long_one = &
      long_real(1, 1, 1, reshape([1_i8], [limbs], [0_i8]))

contains

   !> The number whose digit(i) stands at base^(power - i).
   pure subroutine pack_digits(sign, power, count, digit, x)
      integer, intent(in) :: sign, count
      integer(i8), intent(in) :: power, digit(count)
      type(long_real), intent(out) :: x
      integer :: first, last, i

      do first = 1, count
         if (digit(first) /= 0) exit
      end do
      do last = min(count, first + limbs - 1), first, -1
         if (digit(last) /= 0) exit
      end do
      x%used = max(last - first + 1, 0)
      x%sign = merge(sign, 0, x%used > 0)
      x%power = power - (first - 1)
      do i = 1, x%used
         x%limb(i) = digit(first + i - 1)
      end do
   end subroutine pack_digits

   !> Exact. What is not finite becomes zero: the error bound beside it carries the news.
   pure type(long_real) function from_double(value) result(x)
      real(dp), intent(in) :: value
      integer(i8) :: pattern, field, significand, digit(2)
      integer :: shift

      pattern = transfer(value, pattern)
      field = ibits(pattern, 52, 11)
      significand = ibits(pattern, 0, 52) + merge(2_i8**52, 0_i8, field > 0)
      if (field == 2047) significand = 0
      field = max(field, 1_i8) - 1075
      shift = int(modulo(field, int(limb_bits, i8)))
      digit = [shiftr(significand, limb_bits - shift), iand(shiftl(significand, shift), limb_mask)]
      call pack_digits(merge(-1, 1, pattern < 0), (field - shift)/limb_bits + 2, 2, digit, x)
   end function from_double

   !> x = value * 2^power to within half a unit or so in the last place of value.
   pure subroutine leading_part(x, value, power)
      type(long_real), intent(in) :: x
      real(dp), intent(out) :: value, power
      integer(i16) :: top

      value = 0
      power = -1.0e15_dp
      if (x%used == 0) return
      top = shiftl(int(x%limb(1), i16), limb_bits)
      if (x%used > 1) top = top + x%limb(2)
      value = x%sign*real(top, dp)
      power = real(limb_bits*(x%power - 2), dp)
   end subroutine leading_part

   !> x + sign*y.
   pure type(long_real) function signed_sum(x, sign, y) result(z)
      type(long_real), intent(in) :: x, y
      integer, intent(in) :: sign
      integer(i8) :: digit(0:limbs + 1), top
      integer :: count, result_sign

      if (y%used == 0) then
         z = x
      else if (x%used == 0) then
         z = y
         z%sign = sign*y%sign
      else
         top = max(x%power, y%power)
         count = int(min(span(x, y), limbs + 1_i8))
         result_sign = merge(x%sign, sign*y%sign, x%power > y%power &
                             .or. (x%power == y%power .and. x%limb(1) >= y%limb(1)))
         digit(0:count) = 0
         call deposit(x, x%sign*result_sign, top, digit(1:count))
         call deposit(y, sign*y%sign*result_sign, top, digit(1:count))
         call carry(digit(0:count))
         if (digit(0) < 0) then
            result_sign = -result_sign
            digit(0:count) = -digit(0:count)
            call carry(digit(0:count))
         end if
         call pack_digits(result_sign, top + 1, count + 1, digit, z)
      end if
   end function signed_sum

   pure subroutine deposit(x, sign, top, digit)
      type(long_real), intent(in) :: x
      integer, intent(in) :: sign
      integer(i8), intent(in) :: top
      integer(i8), intent(inout) :: digit(:)
      integer :: offset, i
      offset = int(min(top - x%power, size(digit, kind=i8)))
      do i = 1, min(x%used, size(digit) - offset)
         digit(offset + i) = digit(offset + i) + sign*x%limb(i)
      end do
   end subroutine deposit

   pure subroutine carry(digit)
      integer(i8), intent(inout) :: digit(:)
      integer :: i
      do i = size(digit), 2, -1
         digit(i - 1) = digit(i - 1) + shifta(digit(i), limb_bits)
         digit(i) = iand(digit(i), limb_mask)
      end do
   end subroutine carry

   !> The places from the first limb of either number to the last.
   pure integer(i8) function span(x, y)
      type(long_real), intent(in) :: x, y
      span = max(x%power, y%power) - min(x%power - x%used, y%power - y%used)
   end function span

   pure logical function sum_is_exact(x, y)
      type(long_real), intent(in) :: x, y
      sum_is_exact = x%used == 0 .or. y%used == 0 .or. span(x, y) < limbs
   end function sum_is_exact

   pure type(long_real) function times(x, y) result(z)
      type(long_real), intent(in) :: x, y
      integer(i8) :: digit(limbs + 3)
      integer(i16) :: column
      integer :: count, k, i

      count = 0
      if (x%used > 0 .and. y%used > 0) count = min(x%used + y%used, limbs + 3)
      column = 0
      do k = count, 1, -1
         do i = max(1, k - y%used), min(x%used, k - 1)
            column = column + int(x%limb(i), i16)*y%limb(k - i)
         end do
         digit(k) = int(iand(column, int(limb_mask, i16)), i8)
         column = shifta(column, limb_bits)
      end do
      call pack_digits(x%sign*y%sign, x%power + y%power, count, digit, z)
   end function times

   !> x * 2^power, for whole power.
   pure type(long_real) function shifted(x, power) result(z)
      type(long_real), intent(in) :: x
      real(dp), intent(in) :: power
      integer(i8) :: places, shift

      places = 0
      if (abs(power) < 1.0e17_dp) places = int(power, i8)
      shift = modulo(places, int(limb_bits, i8))
      z = x
      if (shift > 0) z = times(x, from_double(real(shiftl(1_i8, int(shift)), dp)))
      z%power = z%power + (places - shift)/limb_bits
   end function shifted

   !> Newton's method, keeping at each step only the limbs that are right. 1/0 is 0.
   pure type(long_real) function reciprocal(x) result(z)
      type(long_real), intent(in) :: x
      type(long_real) :: defect
      real(dp) :: value, power
      integer :: right

      call leading_part(x, value, power)
      z = from_double(base**2/value)
      z%power = z%power - x%power
      right = 52
      do while (right < limb_bits*(limbs - 1))
         defect = signed_sum(long_one, -1, times(x, z))
         defect%used = min(defect%used, right/limb_bits + 3)
         z = signed_sum(z, 1, times(z, defect))
         right = 2*right - 1
         z%used = min(z%used, right/limb_bits + 3)
      end do
   end function reciprocal
end module pyhyp_limbs_VARIANT
